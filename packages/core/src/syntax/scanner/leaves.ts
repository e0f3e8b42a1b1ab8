// The parts of a pattern that hold no other: a character, a set of them, or a quoted string.
import { bytesOfLeaf, checkByteSequence, type BytePart, type ByteRun } from './bytes.js'
import { characterRange, complementOf, type CharacterSet } from './character-set.js'
import { readCharacter, readClasses } from './characters.js'
import type { Cursor } from './cursor.js'
import type { Pattern } from './tree.js'
import { withAllCases } from './unicode.js'

const LINE_FEED = 0x0a

/** The letters of `(?isx:…)` that are on. */
export type Flags = string

/** The pattern that matches just this text. */
export function literalPattern(text: string, ignoreCase: boolean): Pattern {
  const parts = Array.from(text, (character) => single(character.codePointAt(0)!, ignoreCase))
  return { kind: 'sequence', parts }
}

function single(codePoint: number, ignoreCase: boolean): Pattern {
  const set = characterRange(codePoint)
  return { kind: 'characters', set: ignoreCase ? withAllCases(set) : set }
}

export interface Leaf {
  readonly pattern: Pattern
  readonly bytes?: readonly ByteRun[] | undefined
}

export function readLeaf(cursor: Cursor, flags: Flags): Leaf {
  if (cursor.sees(/"/y)) return readString(cursor, flags.includes('i'))
  const start = cursor.offset
  const pattern = readCharacters(cursor, flags)
  return { pattern, bytes: bytesOfLeaf(cursor.spanFrom(start)) }
}

function readCharacters(cursor: Cursor, flags: Flags): Pattern {
  const set = readSet(cursor, flags)
  if (set) return { kind: 'characters', set }
  if (cursor.sees(/[*+?{}\u00A0]/y)) cursor.failHere('in a pattern; quote it to match it')
  if (cursor.sees(/[\u2018\u2019\u201C\u201D]/y)) {
    const span = cursor.file.span(cursor.offset, cursor.offset + 1)
    cursor.diagnostics.warn('other', span, 'a curly quote matches itself; only " quotes text')
  }
  warnOfWholePattern(cursor)
  return single(readCharacter(cursor, 'pattern'), flags.includes('i'))
}

function warnOfWholePattern(cursor: Cursor): void {
  const start = cursor.offset
  const name = cursor.take(/<<(?:EOF|LITERALS)>>/y)?.[0]
  if (!name) return
  const message = `inside a pattern, ${name} matches only that text; give it a rule of its own`
  cursor.diagnostics.warn('other', cursor.spanFrom(start), message)
  cursor.offset = start
}

function readSet(cursor: Cursor, flags: Flags): CharacterSet | undefined {
  if (cursor.take(/\./y)) return complementOf(flags.includes('s') ? [] : characterRange(LINE_FEED))
  return readClasses(cursor, flags.includes('i'))
}

function readString(cursor: Cursor, ignoreCase: boolean): Leaf {
  const start = cursor.offset++
  const parts: Pattern[] = []
  const written: BytePart[] = []
  while (!cursor.take(/"/y)) {
    if (cursor.atLineEnd) cursor.fail(cursor.spanFrom(start), `missing '"' at end of line`)
    const characterStart = cursor.offset
    parts.push(single(readCharacter(cursor, 'string'), ignoreCase))
    const span = cursor.spanFrom(characterStart)
    written.push({ span, bytes: bytesOfLeaf(span) })
  }
  const bytes = checkByteSequence(written, cursor.diagnostics)
  return { pattern: { kind: 'sequence', parts }, bytes }
}
