// flex matches bytes, so its scanners spell UTF-8 out. Here the same escapes are code points, and
// such a pattern would match something else without a word.
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { textOf, type Span } from '../../diagnostics/source-file.js'
import { characterRange, differenceOf, onlyCharacterOf, rangesOf, unionOf, type CharacterSet } from './character-set.js'
import { spellCharacter, spellClass } from './spelling.js'

/** One of a set of bytes beyond ASCII, some number of times. */
export interface ByteRun {
  readonly set: CharacterSet
  readonly min: number
  readonly max: number
}

/** A part of a sequence. It has `bytes` if it is nothing else, and nothing has been said of them yet. */
export interface BytePart {
  readonly span: Span
  readonly bytes?: readonly ByteRun[] | undefined
}

const NOT_BYTES = 'patterns match code points, not bytes'

const BYTE = String.raw`\\(?:[23][0-7]{2}|x[89a-fA-F][\da-fA-F])`
const ONE_BYTE = new RegExp(`^${BYTE}$`)
const BYTE_RANGE = new RegExp(`(${BYTE})(?:-(${BYTE}))?`, 'g')
const BYTE_CLASS = new RegExp(String.raw`^\[(?:${BYTE}(?:-${BYTE})?){1,128}\]$`)

const CONTINUATIONS = characterRange(0x80, 0xbf)
const HIGHEST_BYTE = 0xf4

/** UTF-8's first bytes, by how many bytes follow them, and the code points that they begin (RFC 3629). */
const ENCODINGS = [
  { following: 1, leads: [0xc0, 0xdf], codePoints: [0x80, 0x7ff] },
  { following: 2, leads: [0xe0, 0xef], codePoints: [0x800, 0xffff] },
  { following: 3, leads: [0xf0, 0xf7], codePoints: [0x10000, 0x10ffff] },
]

/** Classes that make sense only as UTF-8's kinds of byte. */
const TELLING_CLASSES = new Set(['80-bf', 'c0-df', 'c2-df', 'e0-ef', 'f0-f4', 'f0-f7'])

/** A fix with more ranges than this would be unreadable, so none is offered. */
const MOST_RANGES = 64
/** Definitions that each use the last one twice must not double the work each time. */
const MOST_RUNS = 256

/** The bytes of an escape such as `\xe2`, or of a class of nothing but those. */
export function bytesOfLeaf(span: Span): ByteRun[] | undefined {
  const text = textOf(span)
  if (!ONE_BYTE.test(text) && !BYTE_CLASS.test(text)) return undefined
  const ranges = Array.from(text.matchAll(BYTE_RANGE), ([, first, last = first]) => {
    return characterRange(valueOf(first), valueOf(last))
  })
  return [{ set: unionOf(ranges), min: 1, max: 1 }]
}

function valueOf(escape: string): number {
  return escape[1] === 'x' ? parseInt(escape.slice(2), 16) : parseInt(escape.slice(1), 8)
}

/** The bytes of a repetition, or of a choice, where each operand is a single byte. */
export function bytesOfAny(operands: readonly Pick<BytePart, 'bytes'>[], min = 1, max = 1): ByteRun[] | undefined {
  const sets = operands.flatMap(({ bytes }) => {
    return bytes?.length === 1 && isSingle(bytes[0]) ? [bytes[0].set] : []
  })
  return sets.length === operands.length ? [{ set: unionOf(sets), min, max }] : undefined
}

function isSingle({ min, max }: ByteRun): boolean {
  return min === 1 && max === 1
}

/** Warns of a range such as `\200-\377`, which lets in every character beyond ASCII only in flex. */
export function checkByteRange(range: Span, end: Span, first: number, last: number, diagnostics: Diagnostics): void {
  if (first > 0x80 || last < HIGHEST_BYTE || !ONE_BYTE.test(textOf(end))) return
  const codePoint = last.toString(16).toUpperCase().padStart(4, '0')
  const advice = `end it with \\u{10FFFF} for all beyond ASCII, or with \\u${codePoint} if this is meant`
  diagnostics.warn('other', range, `${NOT_BYTES}, so ${textOf(range)} ends at U+${codePoint}`, {
    notes: [{ message: advice }],
    fix: { span: end, replacement: '\\u{10FFFF}' },
  })
}

/**
 * Warns of the parts of a sequence that spell characters in UTF-8. If all are bytes but spell none,
 * it returns them, since the rest of the character may stand outside this group or definition.
 */
export function checkByteSequence(parts: readonly BytePart[], diagnostics: Diagnostics): ByteRun[] | undefined {
  // Each round takes a longest stretch of parts that are bytes, and steps over the part after it.
  for (let from = 0, to = 0; from < parts.length; from = to + 1) {
    to = from
    while (parts[to]?.bytes) to++
    if (to === from) continue
    const stretch = parts.slice(from, to)
    const bytes = stretch.flatMap((part) => part.bytes!)
    const replacement = decode(bytes)
    if (replacement !== undefined) {
      const span = { ...parts[from].span, end: parts[to - 1].span.end }
      const message = `${NOT_BYTES}, so write this UTF-8 as ${replacement}`
      diagnostics.warn('other', span, message, { fix: { span, replacement } })
    } else if (stretch.length === parts.length && bytes.length <= MOST_RUNS) {
      return bytes
    } else {
      for (const part of stretch) checkStrayBytes(part, diagnostics)
    }
  }
  return undefined
}

/** For bytes that spell no character in UTF-8. Most are Latin-1, which means the same here. */
export function checkStrayBytes({ span, bytes = [] }: BytePart, diagnostics: Diagnostics): void {
  if (!bytes.some(({ set }) => TELLING_CLASSES.has(inHexadecimal(set)))) return
  const advice = 'any character beyond ASCII is [^\\0-\\x7f]; if Latin-1 is meant, write \\u00c0 for \\xc0'
  diagnostics.warn('other', span, `${NOT_BYTES}, so this is no part of a character in UTF-8`, {
    notes: [{ message: advice }],
  })
}

/** `80-bf`. */
function inHexadecimal(set: CharacterSet): string {
  const bounds = rangesOf(set).flat()
  return bounds.map((byte) => byte.toString(16)).join('-')
}

/** The pattern for the characters that the bytes spell, if they all do. */
function decode(bytes: readonly ByteRun[]): string | undefined {
  let pattern = ''
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    // A character is one first byte, and the continuation bytes after it.
    to = from + 1
    while (to < bytes.length && differenceOf(bytes[to].set, CONTINUATIONS).length === 0) to++
    if (!isSingle(bytes[from])) return undefined
    const set = charactersOf(bytes[from].set, bytes.slice(from + 1, to))
    if (set.length === 0) return undefined
    const only = onlyCharacterOf(set)
    pattern += only === undefined ? spellClass(set) : spellCharacter(only, '')
  }
  return pattern
}

function charactersOf(firstBytes: CharacterSet, rest: readonly ByteRun[]): CharacterSet {
  const sets: CharacterSet[] = []
  for (const { following, leads, codePoints } of ENCODINGS) {
    const tail = stretchTo(rest, following)
    if (!tail) continue
    // Each byte holds one digit of the code point, in base 64.
    const lead = within(firstBytes, leads).map((byte) => byte - leads[0])
    const numbers = numbersWith([lead, ...tail.map((set) => set.map((byte) => byte - 0x80))])
    if (!numbers) return []
    sets.push(within(numbers, codePoints))
  }
  return unionOf(sets)
}

function within(set: CharacterSet, [lowest, highest]: readonly number[]): CharacterSet {
  const ranges = rangesOf(set).filter(([first, last]) => last >= lowest && first <= highest)
  return ranges.flatMap(([first, last]) => {
    return characterRange(Math.max(first, lowest), Math.min(last, highest))
  })
}

/** The sets of `count` bytes in a row, if the runs can be that long. */
function stretchTo(runs: readonly ByteRun[], count: number): CharacterSet[] | undefined {
  let spare = count - runs.reduce((sum, { min }) => sum + min, 0)
  if (spare < 0) return undefined
  const sets = runs.flatMap(({ set, min, max }) => {
    const extra = Math.min(spare, max - min)
    spare -= extra
    return Array.from({ length: min + extra }, () => set)
  })
  return spare === 0 ? sets : undefined
}

/** The numbers whose digits in base 64, the highest first, are in these sets. */
function numbersWith(digits: readonly CharacterSet[]): CharacterSet | undefined {
  let numbers = characterRange(0)
  let weight = 1
  for (const set of digits.toReversed()) {
    const shifted: CharacterSet[] = []
    for (const [first, last] of rangesOf(set)) {
      for (let digit = first; digit <= last; digit++) {
        shifted.push(numbers.map((bound) => bound + digit * weight))
      }
    }
    numbers = unionOf(shifted)
    weight *= 64
    if (numbers.length > 2 * MOST_RANGES) return undefined
  }
  return numbers
}
