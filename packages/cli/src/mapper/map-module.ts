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
  const notOthers = origins.filter((origin) => !isOthers(origin))
  const directives = ignore([
    ...repeatedTags(mappings, content),
    ...linesOutside(notOthers, code),
    ...origins.filter(isOthers),
  ])
  return {
    text: code,
    extension: '.ts',
    mappings,
    diagnosticDirectives: { unusedExpectDirectiveDiagnostics: [], directives },
  }
}

/** Copies that follow each other in both texts become one. */
function mappingsOf(origins: readonly Origin[]): Mapping[] {
  const joined: Origin[] = []
  for (const origin of origins) {
    const last = joined.at(-1)
    const follows = last?.end === origin.start && last.sourceEnd === origin.sourceStart
    if (follows && last.kind === 'copy' && origin.kind === 'copy') {
      joined[joined.length - 1] = { ...last, end: origin.end, sourceEnd: origin.sourceEnd }
    } else {
      joined.push(origin)
    }
  }
  return joined.map(({ start, end, sourceStart, sourceEnd, kind }) => {
    return [start, end - start, sourceStart, sourceEnd - sourceStart, SPAN_KINDS[kind]]
  })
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
