import type { Span } from '../../diagnostics/source-file.js'
import { characterRange, complementOf, type CharacterSet } from './character-set.js'
import { readCharacter, readClasses, readProperty } from './characters.js'
import { Cursor } from './cursor.js'
import type { Pattern, RulePattern } from './tree.js'
import { withAllCases } from './unicode.js'

/** The letters of `(?isx:…)` that are on. */
type Flags = string

/** A pattern, and how deeply its groups, repetitions and definitions nest. */
interface Nested {
  readonly pattern: Pattern
  readonly height: number
}

/** Where a part of a pattern stands. */
interface Place {
  readonly cursor: Cursor
  readonly flags: Flags
  readonly depth: number
}

/** Patterns are walked by recursion, and the call stack has room for no more, whatever the limit says. */
const DEEPEST = 800

const PATTERN_END = /[ \t\r\n]|$/y
const SEQUENCE_END = /[ \t\r\n|)/]|\$(?=[ \t\r\n]|$)|$/y
const DEFINITION_USE = /\{([A-Za-z_][\w-]*)\}/y

/** The pattern that matches just this text. */
export function literalPattern(text: string, ignoreCase: boolean): Pattern {
  return { kind: 'sequence', parts: Array.from(text, (character) => single(character.codePointAt(0)!, ignoreCase)) }
}

function single(codePoint: number, ignoreCase: boolean): Pattern {
  const set = characterRange(codePoint)
  return { kind: 'characters', set: ignoreCase ? withAllCases(set) : set }
}

/** Reads the patterns of one scanner by recursive descent, to a depth that `limit.nesting` bounds. */
export class PatternReader {
  readonly #definitions: ReadonlyMap<string, Span>
  readonly #flags: Flags
  readonly #limit: number
  /** Definitions are read where they are used, since the flags there apply; once for each set of flags. */
  readonly #expanded = new Map<string, Nested>()
  readonly #expanding = new Set<string>()

  constructor(definitions: ReadonlyMap<string, Span>, ignoreCase: boolean, nestingLimit: number) {
    this.#definitions = definitions
    this.#flags = ignoreCase ? 'i' : ''
    this.#limit = Math.min(nestingLimit, DEEPEST)
  }

  read(cursor: Cursor): RulePattern {
    const place = { cursor, flags: this.#flags, depth: 0 }
    const atLineStart = cursor.take(/\^/y) !== undefined
    const anchored = this.#readAnchoredDefinition(cursor)
    if (anchored) return { ...anchored, atLineStart: atLineStart || anchored.atLineStart }
    const head = this.#readChoice(place).pattern
    const trail = cursor.take(/\//y) ? this.#readChoice(place).pattern : cursor.take(/\$/y) && '$'
    if (cursor.sees(/[/$]/y)) cursor.failHere('in a pattern that has trailing context already')
    if (!cursor.sees(PATTERN_END)) cursor.failHere('in a pattern')
    return { atLineStart, head, trail }
  }

  /** A definition that starts with `^` or ends with `$` keeps its anchors when it is a rule's whole pattern. */
  #readAnchoredDefinition(cursor: Cursor): RulePattern | undefined {
    const start = cursor.offset
    const body = this.#definitions.get(cursor.take(DEFINITION_USE)?.[1] ?? '')
    if (body && isAnchored(body) && cursor.sees(PATTERN_END)) return this.read(new Cursor(body, cursor.diagnostics))
    cursor.offset = start
    return undefined
  }

  #readChoice(place: Place): Nested {
    const options = [this.#readSequence(place)]
    while (place.cursor.take(/\|/y)) options.push(this.#readSequence(place))
    return joined('choice', options)
  }

  #readSequence(place: Place): Nested {
    const parts: Nested[] = []
    for (skipIgnored(place); !place.cursor.sees(SEQUENCE_END); skipIgnored(place)) parts.push(this.#readRepeat(place))
    if (parts.length === 0) place.cursor.failHere('where a pattern should be')
    return joined('sequence', parts)
  }

  #readRepeat(place: Place): Nested {
    const start = place.cursor.offset
    let { pattern, height } = this.#readAtom(place)
    for (let bounds; (bounds = readBounds(place)); height++) pattern = { kind: 'repeat', part: pattern, ...bounds }
    this.#checkDepth(place.cursor, start, place.depth + height)
    return { pattern, height }
  }

  #readAtom(place: Place): Nested {
    if (place.cursor.sees(/\(/y)) return this.#readGroup(place)
    if (place.cursor.sees(DEFINITION_USE)) return this.#readDefinitionUse(place)
    return { pattern: readLeaf(place), height: 0 }
  }

  #readGroup({ cursor, flags, depth }: Place): Nested {
    const start = cursor.offset
    const [opening, on = '', off = ''] = cursor.take(/\((?:\?([isx]*)(?:-([isx]*))?:)?/y)!
    if (opening === '(' && cursor.take(/\?.?/uy)) {
      cursor.fail(cursor.spanFrom(start), 'unknown kind of group: there are (…), (?isx-isx:…) and (?#…)')
    }
    this.#checkDepth(cursor, start, depth + 1)
    const inner = ['i', 's', 'x'].filter((flag) => (flags + on).includes(flag) && !off.includes(flag)).join('')
    const { pattern, height } = this.#readChoice({ cursor, flags: inner, depth: depth + 1 })
    if (cursor.sees(PATTERN_END)) cursor.fail(cursor.file.span(start, start + 1), "missing ')' at end of pattern")
    if (!cursor.take(/\)/y)) cursor.failHere('in a group')
    return { pattern, height: height + 1 }
  }

  #readDefinitionUse({ cursor, flags, depth }: Place): Nested {
    const start = cursor.offset
    const name = cursor.take(DEFINITION_USE)![1]
    const use = cursor.spanFrom(start)
    const body = this.#definitions.get(name) ?? cursor.fail(use, `undefined definition {${name}}`)
    if (isAnchored(body)) cursor.fail(use, `{${name}} has an anchor, so it must be the whole pattern of a rule`)
    if (this.#expanding.has(name)) cursor.fail(use, `definition {${name}} refers to itself`)
    this.#checkDepth(cursor, start, depth + 1)
    const key = `${flags} ${name}`
    if (!this.#expanded.has(key)) {
      // This stays if the definition is faulty, so that each use does not report it again.
      this.#expanded.set(key, joined('sequence', []))
      this.#expanding.add(name)
      const inner = new Cursor(body, cursor.diagnostics)
      inner.attempt(() => {
        const { pattern, height } = this.#readChoice({ cursor: inner, flags, depth: depth + 1 })
        inner.finishLine('the pattern of a definition')
        this.#expanded.set(key, { pattern, height: height + 1 })
      })
      this.#expanding.delete(name)
    }
    return this.#expanded.get(key)!
  }

  #checkDepth(cursor: Cursor, start: number, depth: number): void {
    if (depth <= this.#limit) return
    const advice = this.#limit < DEEPEST ? 'raise %define limit.nesting' : 'limit.nesting can allow no more'
    cursor.fail(cursor.spanFrom(start), `pattern is nested more than ${this.#limit} deep; ${advice}`)
  }
}

function isAnchored({ file, start, end }: Span): boolean {
  return /^\^|(?<!\\)(?:\\\\)*\$$/.test(file.text.slice(start, end))
}

function joined(kind: 'sequence' | 'choice', parts: readonly Nested[]): Nested {
  if (parts.length === 1) return parts[0]
  return {
    pattern: { kind, parts: parts.map(({ pattern }) => pattern) },
    height: parts.reduce((most, { height }) => Math.max(most, height), 0),
  }
}

function skipIgnored({ cursor, flags }: Place): void {
  const ignored = flags.includes('x') ? /\(\?#[^)]*\)|[ \t\r\n]+|\/\*[^]*?\*\//y : /\(\?#[^)]*\)/y
  while (cursor.take(ignored));
}

function readBounds(place: Place): { min: number; max: number } | undefined {
  skipIgnored(place)
  const { cursor } = place
  const start = cursor.offset
  const match = cursor.take(/[*+?]|\{(\d+)(?:,(\d*))?\}/y)
  if (!match) return undefined
  const [operator, least, most = least] = match
  if (least === undefined) return { min: operator === '+' ? 1 : 0, max: operator === '?' ? 1 : Infinity }
  const bounds = { min: Number(least), max: most === '' ? Infinity : Number(most) }
  if (bounds.min > bounds.max) cursor.fail(cursor.spanFrom(start), `bad iteration values: ${operator}`)
  return bounds
}

function readLeaf({ cursor, flags }: Place): Pattern {
  const ignoreCase = flags.includes('i')
  if (cursor.sees(/"/y)) return readString(cursor, ignoreCase)
  const set = readSet(cursor, flags)
  if (set) return { kind: 'characters', set }
  if (cursor.sees(/[*+?{}\u00A0]/y)) cursor.failHere('in a pattern; quote it to match it')
  if (cursor.sees(/[‘’“”]/y)) {
    const span = cursor.file.span(cursor.offset, cursor.offset + 1)
    cursor.diagnostics.warn('other', span, 'a curly quote matches itself; only " quotes text')
  }
  return single(readCharacter(cursor), ignoreCase)
}

function readSet(cursor: Cursor, flags: Flags): CharacterSet | undefined {
  if (cursor.take(/\./y)) return complementOf(flags.includes('s') ? [] : characterRange(10))
  return (cursor.sees(/\[/y) ? readClasses : readProperty)(cursor, flags.includes('i'))
}

function readString(cursor: Cursor, ignoreCase: boolean): Pattern {
  const start = cursor.offset++
  const parts: Pattern[] = []
  while (!cursor.take(/"/y)) {
    if (cursor.atLineEnd) cursor.fail(cursor.spanFrom(start), `missing '"' at end of line`)
    parts.push(single(readCharacter(cursor), ignoreCase))
  }
  return { kind: 'sequence', parts }
}
