// The names of a scanner's definitions and start conditions, outside its code. Both dialects write
// them alike, and neither tree keeps their places, so they are found in the text.
import { textOf, type Span } from '#tools'
import { once } from '../once.js'
import { isIn, startOf } from '../positions.js'
import type { Draft, ScannerDraft } from './draft.js'
import type { Mention } from './mention.js'

const CONDITION_DECLARATION = /^%[sx]\w*[ \t]([^\r\n/]*)/dgim
const CONDITION_PREFIX = /^[ \t]*<([\w \t,-]+)>/dgm
const NAME = /([A-Za-z_][\w-]*)/dg
/**
 * Braces mean nothing after a backslash, in quotes or in a class, so those are matched only to be
 * passed over.
 */
const USE_OF_DEFINITION = /\\.|"(?:\\.|[^"\\])*"|\[\^?\]?(?:\\.|\[:\^?\w+:\]|[^\]\\])*\]|\{([A-Za-z_][\w-]*)\}/dg

export const scannerMentionsOf = once(({ scanner }: Draft): Mention[] => {
  if (!scanner) return []
  const definitions = [...scanner.definitions].map(([name, { file, start }]) => {
    const offset = file.text.lastIndexOf(name, start - name.length)
    return file.span(offset, offset + name.length)
  })
  const patterns = [...scanner.definitions.values(), ...scanner.rules.map(({ pattern }) => pattern)]
  const uses = patterns.flatMap((pattern) => capturesIn(pattern, USE_OF_DEFINITION))
  return [
    ...mentions('definition', 'definition', definitions),
    ...mentions('definition', 'use', uses),
    ...mentions('condition', 'definition', namesInLists(scanner, CONDITION_DECLARATION)),
    ...mentions('condition', 'use', namesInLists(scanner, CONDITION_PREFIX)),
  ]
})

export const conditionsOf = once((draft: Draft): ReadonlySet<string> => {
  const declared = scannerMentionsOf(draft).filter(({ kind, role }) => kind === 'condition' && role === 'definition')
  return new Set(draft.scanner ? ['INITIAL', ...declared.map(({ name }) => name)] : [])
})

function mentions(kind: Mention['kind'], role: Mention['role'], spans: readonly Span[]): Mention[] {
  return spans.map((span) => ({ kind, role, name: textOf(span), span }))
}

function namesInLists({ span, moduleCode, sharedCode, rules }: ScannerDraft, list: RegExp): Span[] {
  const code = [...moduleCode, ...sharedCode, ...rules.flatMap(({ action }) => action ?? [])]
  return capturesIn(span, list)
    .filter((found) => !code.some((piece) => isIn(piece.span, startOf(found))))
    .flatMap((found) => capturesIn(found, NAME))
}

/** Where the first group of a pattern matches. */
function capturesIn(span: Span, pattern: RegExp): Span[] {
  return [...textOf(span).matchAll(pattern)].flatMap(({ indices }) => {
    const range = indices![1]
    return range ? span.file.span(span.start + range[0], span.start + range[1]) : []
  })
}
