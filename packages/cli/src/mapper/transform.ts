import type { Diagnostic, Options, SourceMap } from '@gaur/core'
import { generateFile, toJavaScript } from 'unplugin-gaur/compile'
import { findOrigins } from '../check/origins.js'

/** The `options` of the mapper's entry in tsconfig.json: those of the plugin that bear on types. */
export type MapperOptions = Pick<Options, 'define' | 'dialect'>

/** Start and length in the module, start and length in the grammar, and the kind. */
type Mapping = [number, number, number, number, number]

interface Transformed {
  readonly text: string
  readonly extension: '.ts' | '.mts'
  readonly mappings?: Mapping[]
  readonly diagnostics?: { messageText: string; start: number; length: number; code: number }[]
}

const SPAN_KINDS = { copy: 0, derived: 1, alias: 2 }

/** Stands in for a grammar that has errors, so that its importers do not add errors of their own. */
const LOOSE_MODULE = `const loose: any = undefined
export { loose as default, loose as parse, loose as tryParse, loose as tokenize, loose as expectedAfter }
export { loose as Token, loose as ParseError }
`

/** The TypeScript that a grammar stands for, and where each part of it comes from. */
export function transform(filename: string, content: string, options: MapperOptions): Transformed {
  const generated = generateFile({ text: content, diagnostics: [] }, { ...options, filename })
  const stripped = toJavaScript(generated)
  if (stripped.code !== undefined) {
    return { text: generated.code!, extension: '.ts', mappings: mappingsOf(generated.code!, generated.map!, filename) }
  }
  const errors = stripped.diagnostics.filter(({ severity }) => severity === 'error')
  return { text: LOOSE_MODULE, extension: '.ts', diagnostics: errors.map((error) => convert(error, filename, content)) }
}

/** The protocol knows one source for each module, so the code of a separate scanner file stays unmapped. */
function mappingsOf(code: string, map: SourceMap, filename: string): Mapping[] {
  const mappings: Mapping[] = []
  for (const { start, end, source, sourceStart, sourceEnd, kind } of findOrigins(code, map)) {
    if (map.sources[source] !== filename) continue
    const last = mappings.at(-1)
    const continuesCopy =
      kind === 'copy' &&
      last?.[4] === SPAN_KINDS.copy &&
      last[0] + last[1] === start &&
      last[2] + last[3] === sourceStart
    if (continuesCopy) last[1] = last[3] = end - last[0]
    else mappings.push([start, end - start, sourceStart, sourceEnd - sourceStart, SPAN_KINDS[kind]])
  }
  return mappings
}

function convert(
  { file, location: { start, end }, message }: Diagnostic,
  filename: string,
  content: string,
): NonNullable<Transformed['diagnostics']>[number] {
  const isHere = file === filename && end.offset <= content.length
  if (isHere) return { messageText: message, start: start.offset, length: end.offset - start.offset, code: 1 }
  return { messageText: `${file}:${start.line}:${start.column}: ${message}`, start: 0, length: 0, code: 1 }
}
