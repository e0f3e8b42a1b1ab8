import type { Diagnostic, Options, SourceMap } from '@gaur/core'
import { generateFile, toJavaScript } from 'unplugin-gaur/compile'
import { findOrigins, type Origin } from '../check/origins.js'

/** The `options` of the mapper's entry in tsconfig.json: those of the plugin that bear on types. */
export type MapperOptions = Pick<Options, 'define' | 'dialect'>

/** Start and length in the module, start and length in the grammar, and the kind. */
type Mapping = [number, number, number, number, number]

/** Start and length in the grammar, start and end in the module, and the policy. */
type Directive = [number, number, number, number, typeof IGNORE]

interface MapperError {
  readonly messageText: string
  readonly start: number
  readonly length: number
  readonly code: number
}

interface Transformed {
  readonly text: string
  readonly extension: '.ts' | '.mts'
  readonly mappings?: Mapping[]
  readonly diagnosticDirectives?: { unusedExpectDirectiveDiagnostics: []; directives: Directive[] }
  readonly diagnostics?: MapperError[]
}

const SPAN_KINDS = { copy: 0, derived: 1, alias: 2 }
const IGNORE = 0

/** Stands in for a grammar that has errors, so that its importers do not add errors of their own. */
const LOOSE_MODULE = `const loose: any = undefined
export { loose as default, loose as parse, loose as tryParse, loose as tokenize, loose as expectedAfter }
export { loose as Token, loose as ParseError }
`

/** The TypeScript that a grammar stands for, and where each part of it comes from. */
export function transform(filename: string, content: string, options: MapperOptions): Transformed {
  const generated = generateFile({ text: content, diagnostics: [] }, { ...options, filename })
  const stripped = toJavaScript(generated)
  if (stripped.code !== undefined) return mapModule(generated.code!, generated.map!, filename, content)
  const errors = stripped.diagnostics.filter(({ severity }) => severity === 'error')
  return { text: LOOSE_MODULE, extension: '.ts', diagnostics: errors.map((error) => convert(error, filename, content)) }
}

function mapModule(code: string, map: SourceMap, filename: string, content: string): Transformed {
  const origins = findOrigins(code, map)
  const mappings = mappingsOf(origins.filter(({ source }) => map.sources[source] === filename))
  const directives = [...silenceRepeatedTags(mappings, content), ...silenceGeneratedLines(origins, code)]
  directives.sort((a, b) => a[2] - b[2])
  return {
    text: code,
    extension: '.ts',
    mappings,
    diagnosticDirectives: { unusedExpectDirectiveDiagnostics: [], directives },
  }
}

/** The protocol knows one source for each module, so the code of a separate scanner file stays unmapped. */
function mappingsOf(origins: readonly Origin[]): Mapping[] {
  const mappings: Mapping[] = []
  for (const { start, end, sourceStart, sourceEnd, kind } of origins) {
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

/** A tag is copied to every use of its symbol. What is wrong with the tag itself need only be said of the first copy. */
function silenceRepeatedTags(mappings: readonly Mapping[], content: string): Directive[] {
  const seen = new Set<number>()
  return mappings.flatMap(([start, length, sourceStart, sourceLength, kind]): Directive[] => {
    const isTag =
      kind === SPAN_KINDS.copy && content[sourceStart - 1] === '<' && content[sourceStart + sourceLength] === '>'
    if (!isTag) return []
    if (seen.has(sourceStart)) return [[sourceStart, sourceLength, start, start + length, IGNORE]]
    seen.add(sourceStart)
    return []
  })
}

/** A project's own rules, such as `allowUnreachableCode`, are not for the lines in which the user had no part. */
function silenceGeneratedLines(origins: readonly Origin[], code: string): Directive[] {
  return [{ end: 0 }, ...origins].flatMap(({ end }, index): Directive[] => {
    const gap = code.slice(end, origins[index]?.start)
    const [first, last] = [gap.indexOf('\n'), gap.lastIndexOf('\n')]
    return first < last ? [[0, 0, end + first, end + last, IGNORE]] : []
  })
}

function convert(
  { file, location: { start, end }, message }: Diagnostic,
  filename: string,
  content: string,
): MapperError {
  const isHere = file === filename && end.offset <= content.length
  if (isHere) return { messageText: message, start: start.offset, length: end.offset - start.offset, code: 1 }
  return { messageText: `${file}:${start.line}:${start.column}: ${message}`, start: 0, length: 0, code: 1 }
}
