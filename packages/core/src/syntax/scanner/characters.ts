// The parts of a pattern that stand for one character: escapes, `[classes]` and `\p{properties}`.
import { checkByteRange } from './bytes.js'
import {
  characterRange,
  CODE_POINT_END,
  complementOf,
  differenceOf,
  unionOf,
  type CharacterSet,
} from './character-set.js'
import type { Cursor } from './cursor.js'
import { checkEscape, type Surroundings } from './habits.js'
import { unicodeProperty, withAllCases } from './unicode.js'

const CONTROL_ESCAPES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }))

/** Each as the first and last character of its ranges. */
const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: ['09', 'AZ', 'az'],
    alpha: ['AZ', 'az'],
    blank: ['\t\t', '  '],
    cntrl: ['\0\x1F', '\x7F\x7F'],
    digit: ['09'],
    graph: ['!~'],
    lower: ['az'],
    print: [' ~'],
    punct: ['!/', ':@', '[`', '{~'],
    space: ['\t\r', '  '],
    upper: ['AZ'],
    xdigit: ['09', 'AF', 'af'],
  }),
)

/** Reads one character, perhaps escaped, and returns its code point. */
export function readCharacter(cursor: Cursor, where: Surroundings): number {
  const start = cursor.offset
  const escaped = cursor.take(/\\/y)
  const numeric = escaped && readNumericEscape(cursor, start)
  if (numeric !== undefined) return numeric
  const character = cursor.take(/[^\r\n]/uy)?.[0] ?? cursor.failHere('in a pattern')
  if (!escaped) return character.codePointAt(0)!
  checkEscape(cursor.spanFrom(start), character, where, cursor.diagnostics)
  return CONTROL_ESCAPES.get(character) ?? character.codePointAt(0)!
}

function readNumericEscape(cursor: Cursor, start: number): number | undefined {
  const octal = cursor.take(/[0-7]{1,3}/y)
  if (octal) return parseInt(octal[0], 8)
  const surrogates = cursor.take(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y)
  if (surrogates) {
    const [, high, low] = surrogates
    return String.fromCharCode(parseInt(high, 16), parseInt(low, 16)).codePointAt(0)
  }
  const hex = cursor.take(/x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}/y)
  const codePoint = hex && parseInt(hex[1] ?? hex[2] ?? hex[3], 16)
  const isInvalid = codePoint === undefined ? cursor.take(/u\{/y) : codePoint >= CODE_POINT_END
  if (isInvalid) {
    const message = 'invalid escape: \\u{…} takes a hexadecimal number up to 10FFFF'
    cursor.fail(cursor.spanFrom(start), message)
  }
  return codePoint
}

/** Reads `\p{…}` or `\P{…}`, if one is next. */
function readProperty(cursor: Cursor, ignoreCase: boolean): CharacterSet | undefined {
  const start = cursor.offset
  const match = cursor.take(/\\([pP])\{([\w=]*)(\}?)/y)
  if (!match) return undefined
  const [, letter, name, close] = match
  if (!close) cursor.failHere('in a Unicode property')
  const set = unicodeProperty(name)
  if (!set) cursor.fail(cursor.spanFrom(start), `unknown Unicode property: ${name}`)
  return finish(set, ignoreCase, letter === 'P')
}

/** Reads `[…]` or a property, if one is next, and those joined to it by `{-}` and `{+}`. */
export function readClasses(cursor: Cursor, ignoreCase: boolean): CharacterSet | undefined {
  const readOne = (): CharacterSet | undefined =>
    cursor.sees(/\[/y) ? readClass(cursor, ignoreCase) : readProperty(cursor, ignoreCase)
  let set = readOne()
  while (set) {
    const operator = cursor.take(/\{[-+]\}/y)?.[0]
    if (!operator) break
    // A run of one operator is applied at once, so that a long one is not quadratic.
    const others: CharacterSet[] = []
    do {
      const other = readOne()
      if (!other) cursor.failHere(`after ${operator}, which joins two character classes`)
      others.push(other)
    } while (cursor.take(operator === '{-}' ? /\{-\}/y : /\{\+\}/y))
    set = operator === '{-}' ? differenceOf(set, unionOf(others)) : unionOf([set, ...others])
  }
  return set
}

function readClass(cursor: Cursor, ignoreCase: boolean): CharacterSet {
  const start = cursor.offset
  const negated = cursor.take(/\[\^?/y)![0] === '[^'
  const members: CharacterSet[] = []
  const hint = "a ']' that comes first is a member; any character is (?s:.)"
  const notes = cursor.sees(/\]/y) ? [{ message: hint }] : []
  do {
    if (cursor.atLineEnd) {
      cursor.fail(cursor.spanFrom(start), "missing ']' at end of line", { notes })
    }
    const named = readPosixClass(cursor, ignoreCase) ?? readProperty(cursor, ignoreCase)
    members.push(named ?? readRange(cursor))
  } while (!cursor.take(/\]/y))
  return finish(unionOf(members), ignoreCase, negated)
}

function readRange(cursor: Cursor): CharacterSet {
  const start = cursor.offset
  const first = readCharacter(cursor, 'class')
  if (!cursor.take(/-(?![\]\r\n]|\[:\^?\w+:\]|\\[pP]\{|$)/y)) return characterRange(first)
  const endStart = cursor.offset
  const last = readCharacter(cursor, 'class')
  const span = cursor.spanFrom(start)
  if (last < first) cursor.fail(span, 'negative range in character class')
  checkByteRange(span, cursor.spanFrom(endStart), first, last, cursor.diagnostics)
  return characterRange(first, last)
}

function readPosixClass(cursor: Cursor, ignoreCase: boolean): CharacterSet | undefined {
  const start = cursor.offset
  const match = cursor.take(/\[:(\^?)([a-zA-Z]+):\]/y)
  if (!match) return undefined
  const ranges = POSIX_CLASSES.get(match[2].toLowerCase())
  if (!ranges) cursor.fail(cursor.spanFrom(start), `unknown character class: ${match[0]}`)
  const sets = ranges.map((range) => characterRange(range.charCodeAt(0), range.charCodeAt(1)))
  return finish(unionOf(sets), ignoreCase, match[1] === '^')
}

/** Cases are added first, so that `(?i:[^a])` matches neither `a` nor `A`. */
function finish(set: CharacterSet, ignoreCase: boolean, negated: boolean): CharacterSet {
  const cased = ignoreCase ? withAllCases(set) : set
  return negated ? complementOf(cased) : cased
}
