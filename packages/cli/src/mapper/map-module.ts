import type { SourceMap } from '@gaur/core'
import { findOrigins, type Origin } from '../origins.js'

/** Start and length in the module, start and length in the grammar, and the kind. */
type Mapping = [number, number, number, number, number]

/** Start and length in the grammar, start and end in the module, and the policy. */
type Directive = [number, number, number, number, typeof IGNORE]

type Range = Pick<Origin, 'start' | 'end'>

/** A module, with where each part of it comes from and the parts whose errors are not to be shown. */
export interface MappedModule {
  readonly text: string
  readonly extension: '.ts'
  readonly mappings?: Mapping[]
  readonly diagnosticDirectives?: { unusedExpectDirectiveDiagnostics: []; directives: Directive[] }
}

const SPAN_KINDS = { copy: 0, derived: 1, alias: 2 }
const IGNORE = 0

/** Errors in the code of the file `other` are left to that file's own module. */
export function mapModule(
  code: string,
  map: SourceMap,
  filename: string,
  content: string,
  other?: string,
): MappedModule {
  const origins = findOrigins(code, map)
  const isOthers = ({ source }: Origin): boolean => map.sources[source] === other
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
