import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import type { Diagnostic, Options, SourceMap } from '@gaur/core'
import { generateFile, readSource, toJavaScript } from 'unplugin-gaur/compile'
import { findOrigins, type Origin } from '../check/origins.js'

/** The `options` of the mapper's entry in tsconfig.json: those of the plugin that bear on types. */
export type MapperOptions = Pick<Options, 'define' | 'dialect'>

/** Start and length in the module, start and length in the grammar, and the kind. */
type Mapping = [number, number, number, number, number]

/** Start and length in the grammar, start and end in the module, and the policy. */
type Directive = [number, number, number, number, typeof IGNORE]

type Range = Pick<Origin, 'start' | 'end'>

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

const EMPTY_MODULE: Transformed = { text: 'export {}\n', extension: '.ts' }

/** The TypeScript that a grammar or a scanner file stands for, and where each part of it comes from. */
export function transform(filename: string, content: string, options: MapperOptions): Transformed {
  return filename.endsWith('.l')
    ? transformScanner(filename, content, options)
    : transformGrammar(filename, content, options)
}

function transformGrammar(filename: string, content: string, options: MapperOptions): Transformed {
  const generated = generateFile({ text: content, diagnostics: [] }, { ...options, filename })
  const stripped = toJavaScript(generated)
  if (stripped.code === undefined) {
    const errors = stripped.diagnostics.filter(({ severity }) => severity === 'error')
    return {
      text: LOOSE_MODULE,
      extension: '.ts',
      diagnostics: errors.map((error) => convert(error, filename, content)),
    }
  }
  const scanner = generated.dependencies.find((path) => path === filename.replace(/\.y$/, '.l'))
  const module = mapModule(generated.code!, generated.map!, filename, content, scanner)
  // The import brings the scanner into the program, whatever the tsconfig includes.
  return scanner ? { ...module, text: `${module.text}\nimport ${JSON.stringify(`./${basename(scanner)}`)}\n` } : module
}

/**
 * The protocol knows one source for each module. So `calc.l` stands for a second copy of the parser of `calc.y`,
 * and each copy answers for the code of its own file. The grammar's copy reports what keeps both from being made.
 */
function transformScanner(scanner: string, content: string, options: MapperOptions): Transformed {
  const filename = scanner.replace(/\.l$/, '.y')
  if (!existsSync(filename)) return EMPTY_MODULE
  const readFile = (path: string) => (path === scanner ? content : undefined)
  const generated = generateFile(readSource(filename), { ...options, filename, readFile })
  if (!generated.dependencies.includes(scanner) || toJavaScript(generated).code === undefined) return EMPTY_MODULE
  return mapModule(generated.code!, generated.map!, scanner, content, filename)
}

/** Errors in the code of the file `other` are left to that file's own module. */
function mapModule(code: string, map: SourceMap, filename: string, content: string, other?: string): Transformed {
  const origins = findOrigins(code, map)
  const isOthers = ({ source }: Origin) => map.sources[source] === other
  const mappings = mappingsOf(origins.filter(({ source }) => map.sources[source] === filename))
  const directives = ignore([
    ...repeatedTags(mappings, content),
    ...linesOutside(
      origins.filter((origin) => !isOthers(origin)),
      code,
    ),
    ...origins.filter(isOthers),
  ])
  return {
    text: code,
    extension: '.ts',
    mappings,
    diagnosticDirectives: { unusedExpectDirectiveDiagnostics: [], directives },
  }
}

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
function repeatedTags(mappings: readonly Mapping[], content: string): Range[] {
  const seen = new Set<number>()
  return mappings.flatMap(([start, length, sourceStart, sourceLength, kind]): Range[] => {
    const isTag =
      kind === SPAN_KINDS.copy && content[sourceStart - 1] === '<' && content[sourceStart + sourceLength] === '>'
    if (!isTag) return []
    if (seen.has(sourceStart)) return [{ start, end: start + length }]
    seen.add(sourceStart)
    return []
  })
}

/** A project's own rules, such as `allowUnreachableCode`, are not for the lines in which the file had no part. */
function linesOutside(origins: readonly Origin[], code: string): Range[] {
  return [{ end: 0 }, ...origins].flatMap(({ end }, index): Range[] => {
    const gap = code.slice(end, origins[index]?.start)
    const [first, last] = [gap.indexOf('\n'), gap.lastIndexOf('\n')]
    return first < last ? [{ start: end + first, end: end + last }] : []
  })
}

/** Directives may not overlap. */
function ignore(ranges: readonly Range[]): Directive[] {
  const directives: Directive[] = []
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = directives.at(-1)
    if (last && start <= last[3]) last[3] = Math.max(last[3], end)
    else directives.push([0, 0, start, end, IGNORE])
  }
  return directives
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
