// Warns of what JavaScript's regular expressions mean one way and flex another. The pattern keeps
// flex's meaning. The warning's fix, if it has one, gives the meaning that was probably wanted.
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { textOf, type Span } from '../../diagnostics/source-file.js'
import {
  characterRange,
  differenceOf,
  hasCharacter,
  onlyCharacterOf,
  unionOf,
  type CharacterSet,
} from './character-set.js'
import { spellCharacter, spellClass } from './spelling.js'
import type { Pattern } from './tree.js'

/** Where a character stands. */
export type Surroundings = 'pattern' | 'class' | 'string'

/** A part of a sequence, with its repetitions. */
export interface Part {
  readonly span: Span
  readonly pattern: Pattern
  /** Its last repetition, if that ends in a `?` as a lazy one does. */
  readonly lazy?: Span | undefined
}

/** What JavaScript means by the escapes that, in flex, are only letters. */
const CLASS_ESCAPES = new Map<string, Partial<Record<Surroundings, string>>>([
  ['d', { pattern: '[0-9]', class: '[:digit:]' }],
  ['D', { pattern: '[^0-9]', class: '[:^digit:]' }],
  ['s', { pattern: '[[:space:]]', class: '[:space:]' }],
  ['S', { pattern: '[^[:space:]]', class: '[:^space:]' }],
  ['w', { pattern: '[[:alnum:]_]', class: '[:alnum:]_' }],
  ['W', { pattern: '[^[:alnum:]_]' }],
])

/** By what follows `(?`. Each of these is an error. */
const GROUP_ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^=/, 'for a lookahead at the end of a pattern, write r/s'],
  [/^!/, 'for a negative lookahead, write r/[^x], or add a rule for the longer text'],
  [/^<[=!]/, 'to look behind, use a start condition'],
  [/^</, 'groups capture nothing; take the part from yytext'],
]

/** A fix must be short enough to read, and a long pattern must not take quadratic time. */
const MOST_RANGES = 16
const MOST_PARTS = 8

/** `span` is that of a backslash and `letter`. */
export function checkEscape(span: Span, letter: string, where: Surroundings, diagnostics: Diagnostics): void {
  const meant = CLASS_ESCAPES.get(letter)
  if (!meant) return
  const replacement = meant[where]
  const message = `\\${letter} matches only the letter ${letter}; the class is ${meant.pattern}`
  diagnostics.warn('other', span, message, replacement ? { fix: { span, replacement } } : {})
}

export function adviceOnGroup(next: string): { message: string }[] {
  const advice = GROUP_ADVICE.find(([start]) => start.test(next))
  return advice ? [{ message: advice[1] }] : []
}

/** `endsRule`: nothing follows these parts in the rule's pattern. */
export function checkSequence(parts: readonly Part[], endsRule: boolean, diagnostics: Diagnostics): void {
  let followsGroup = false
  for (const [index, { span, lazy }] of parts.entries()) {
    const text = textOf(span)
    const knowsRest = endsRule && parts.length - index <= MOST_PARTS
    if (lazy) {
      warnOfLazy(parts[index], lazy, knowsRest ? parts.slice(index + 1) : [], diagnostics)
    } else if (text === '\\b' && parts.length > 1) {
      warnOfBoundary(parts, index, diagnostics)
    } else if (text === '\\B') {
      diagnostics.warn('other', span, '\\B matches only the letter B')
    } else if (followsGroup && /^\\[1-9]$/.test(text)) {
      const advice = 'write a rule for each case, or compare in the action; quote it if the character is meant'
      diagnostics.warn('other', span, `${text} is one character, not what a group has matched`, {
        notes: [{ message: advice }],
      })
    }
    followsGroup ||= text.startsWith('(')
  }
}

/** Warns of `(\n|$)` and `(\n|^)`. Beside other characters, a `$` or `^` is probably meant as one. */
export function checkChoice(options: readonly Span[], diagnostics: Diagnostics): void {
  if (!options.some((span) => /^[["]?(?:\\r\??)?\\n/.test(textOf(span)))) return
  for (const span of options) {
    const text = textOf(span)
    if (text !== '$' && text !== '^') continue
    const advice = text === '$' ? 'for the end of the text, write an <<EOF>> rule' : 'write a rule that begins with ^'
    diagnostics.warn('other', span, `inside a pattern, ${text} matches only itself; ${advice}`)
  }
}

function warnOfBoundary(parts: readonly Part[], index: number, diagnostics: Diagnostics): void {
  const { span } = parts[index]
  const isAtEdge = index === 0 || index === parts.length - 1
  const neighbour = parts[index === 0 ? 1 : index - 1]
  // Without the `\b` before or after it, one of these would mean something else.
  const canGo = isAtEdge && !/^(?:\\b|[<^$%])/.test(textOf(neighbour.span))
  diagnostics.warn('other', span, '\\b matches a backspace, not the edge of a word', {
    notes: [{ message: 'the longest match wins, so a word needs no edge; write "\\b" if a backspace is meant' }],
    ...(canGo && { fix: { span, replacement: '' } }),
  })
}

function warnOfLazy({ span, pattern }: Part, lazy: Span, rest: readonly Part[], diagnostics: Diagnostics): void {
  const replacement = untilFirst(pattern, textMatchedBy(rest.map((part) => part.pattern)))
  const advice = replacement
    ? `to stop as soon as the rest matches, write ${replacement}`
    : 'leave what should stop it out of the class, or use a start condition; if this is meant, write (r+)?'
  diagnostics.warn('other', lazy, `${textOf(lazy)} is not lazy: the longest match always wins`, {
    notes: [{ message: advice }],
    ...(replacement && { fix: { span, replacement } }),
  })
}

/**
 * A greedy pattern that can stand for the lazy `x*?` or `x+?` before the text `end`. One is offered
 * only where it is short: `end` must be one character, some number of times, and then perhaps
 * another. That covers `"`, `"""`, `?>` and `-->`.
 */
function untilFirst(optional: Pattern, end: readonly number[] | undefined): string | undefined {
  const repeat = optional.kind === 'repeat' ? optional.part : optional
  if (!end?.length || repeat.kind !== 'repeat') return undefined
  if (repeat.min > 1 || repeat.max < Infinity) return undefined
  const body = setMatchedBy(repeat.part)
  const [opener] = end
  const closer = end.at(-1)!
  const count = closer === opener ? end.length : end.length - 1
  if (!body?.length || body.length > 2 * MOST_RANGES) return undefined
  if (end.slice(0, count).some((code) => code !== opener)) return undefined
  if (!hasCharacter(body, opener)) return spellClass(body) + (repeat.min ? '+' : '*')

  const notOpener = differenceOf(body, characterRange(opener))
  const neither = differenceOf(notOpener, characterRange(closer))
  if (neither.length === 0) return undefined
  const first = repeat.min ? spellClass(body) : ''
  const open = `"${spellCharacter(opener, '"\\')}"`
  // Too few openers to make `end`, and then some other character.
  const tooFew = (count > 1 ? `${open}{0,${count - 1}}` : '') + spellClass(notOpener)
  if (closer === opener) return count > 1 ? `${first}(${tooFew})*` : `${first}${tooFew}*`
  // Enough openers, but no closer after them.
  const unclosed = `${open}${count > 1 ? `{${count},}` : '+'}${spellClass(neither)}`
  return `${first}(${tooFew}|${unclosed})*${open}*`
}

/** The set that a character, a class, or a choice among them such as `(.|\n)` matches. */
function setMatchedBy(pattern: Pattern): CharacterSet | undefined {
  const options = pattern.kind === 'choice' ? pattern.parts : [pattern]
  const sets = options.flatMap((option) => (option.kind === 'characters' ? [option.set] : []))
  return sets.length === options.length ? unionOf(sets) : undefined
}

/** The one text that these patterns match in a row, if they are all characters and strings. */
function textMatchedBy(patterns: readonly Pattern[]): number[] | undefined {
  const singles = patterns.flatMap((each) => (each.kind === 'sequence' ? each.parts : each))
  const text = singles.map((single) => {
    return single.kind === 'characters' ? onlyCharacterOf(single.set) : undefined
  })
  return text.every((code) => code !== undefined) ? text : undefined
}
