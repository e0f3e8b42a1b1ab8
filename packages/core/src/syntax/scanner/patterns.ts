import { textOf, type Span } from '../../diagnostics/source-file.js'
import { nestedTooDeeply } from '../settings.js'
import { bytesOfAny, checkByteSequence, checkStrayBytes } from './bytes.js'
import { Cursor } from './cursor.js'
import { descend, type Descent } from './descent.js'
import { adviceOnGroup, checkChoice, checkSequence, type Part } from './habits.js'
import { readLeaf, type Flags, type Leaf } from './leaves.js'
import type { RulePattern } from './tree.js'

/** A pattern, and how deeply its groups, repetitions and definitions nest. */
interface Nested extends Leaf {
  readonly height: number
  readonly anchors?: Anchors
}

/** The `^` and `$` of a rule or a definition. They may come from a definition at its start or end. */
interface Anchors {
  start: boolean
  end: boolean
}

/** Where a part of a pattern stands. */
interface Place {
  readonly cursor: Cursor
  readonly flags: Flags
  readonly depth: number
  /** Outside groups and trailing context: where the whole pattern begins, and its anchors. */
  readonly whole?: { readonly offset: number; readonly anchors: Anchors }
}

const PATTERN_END = /[ \t\r\n]|$/y
const SEQUENCE_END = /[ \t\r\n|)/]|\$(?=[ \t\r\n]|$)|$/y
const DEFINITION_USE = /\{([A-Za-z_][\w-]*)\}/y

/**
 * Reads the patterns of one scanner by recursive descent, to a depth that `limit.nesting` bounds.
 * The methods are generators so that deep nesting cannot overflow the stack: see descent.ts.
 *
 *     rule:     '^'? choice ('$' | '/' choice)?
 *     choice:   sequence ('|' sequence)*
 *     sequence: (atom repetition*)+
 *     atom:     leaf | '(' choice ')' | '{' name '}'
 */
export class PatternReader {
  readonly #definitions: ReadonlyMap<string, Span>
  readonly #flags: Flags
  readonly #limit: number
  /** A definition is read where it is used, since the flags there apply. This is by flags and name. */
  readonly #expanded = new Map<string, Nested>()
  readonly #expanding = new Set<string>()

  constructor(definitions: ReadonlyMap<string, Span>, ignoreCase: boolean, nestingLimit: number) {
    this.#definitions = definitions
    this.#flags = ignoreCase ? 'i' : ''
    this.#limit = nestingLimit
  }

  read(cursor: Cursor): RulePattern {
    const place = { cursor, flags: this.#flags, depth: 0 }
    const start = cursor.offset
    const { pattern: head, anchors, bytes } = descend(this.#readAnchored(place))
    checkStrayBytes({ span: cursor.spanFrom(start), bytes }, cursor.diagnostics)
    let trail: RulePattern['trail']
    if (anchors!.end) trail = '$'
    else if (cursor.take(/\//y)) trail = descend(this.#readChoice(place)).pattern
    if (cursor.sees(/[/$]/y)) cursor.failHere('in a pattern that has trailing context already')
    if (!cursor.sees(PATTERN_END)) cursor.failHere('in a pattern')
    return { atLineStart: anchors!.start, head, trail }
  }

  *#readAnchored(place: Place): Descent<Nested> {
    const { cursor } = place
    const anchors = { start: cursor.take(/\^/y) !== undefined, end: false }
    const choice = yield* this.#readChoice({ ...place, whole: { offset: cursor.offset, anchors } })
    if (cursor.take(/\$/y)) anchors.end = true
    return { ...choice, anchors }
  }

  *#readChoice(place: Place): Descent<Nested> {
    const { cursor } = place
    const options: (Nested & Part)[] = []
    do options.push(yield* this.#readSequence(place))
    while (cursor.take(/\|/y))
    if (options.length === 1) return options[0]
    const spans = options.map(({ span }) => span)
    checkChoice(spans, cursor.diagnostics)
    const bytes = bytesOfAny(options)
    if (!bytes) for (const option of options) checkStrayBytes(option, cursor.diagnostics)
    return { ...joined('choice', options), bytes }
  }

  *#readSequence(place: Place): Generator<Descent<Nested>, Nested & Part, Nested> {
    const { cursor } = place
    const parts: (Nested & Part)[] = []
    for (skipIgnored(place); !cursor.sees(SEQUENCE_END); skipIgnored(place)) {
      const start = cursor.offset
      const inner = this.#innerAt(place)
      const atom = inner ? yield inner : { ...readLeaf(cursor, place.flags), height: 0 }
      parts.push(this.#readRepetitions(place, atom, start))
    }
    if (parts.length === 0) cursor.failHere('where a pattern should be')
    // Nearly always, a definition that ends in a terminator ends its rule too.
    const endsRule = place.whole !== undefined && !cursor.sees(/[/$]/y)
    checkSequence(parts, endsRule, cursor.diagnostics)
    const span = cursor.file.span(parts[0].span.start, parts.at(-1)!.span.end)
    const bytes = checkByteSequence(parts, cursor.diagnostics)
    return { ...joined('sequence', parts), span, bytes }
  }

  #innerAt(place: Place): Descent<Nested> | undefined {
    if (place.cursor.sees(/\(/y)) return this.#readGroup(place)
    return place.cursor.sees(DEFINITION_USE) ? this.#readDefinitionUse(place) : undefined
  }

  #readRepetitions(place: Place, { pattern, height, bytes }: Nested, start: number): Nested & Part {
    const { cursor } = place
    let end = cursor.offset
    let lazy: Span | undefined
    let previous: Span | undefined
    for (let bounds = readBounds(place); bounds; bounds = readBounds(place)) {
      const { min, max, span } = bounds
      const looksLazy = previous?.end === span.start && textOf(span) === '?'
      if (looksLazy) lazy = cursor.spanFrom(previous!.start)
      height++
      pattern = { kind: 'repeat', part: pattern, min, max }
      bytes &&= bytesOfAny([{ bytes }], min, max)
      previous = span
      end = span.end
    }
    this.#checkDepth(cursor, start, place.depth + height)
    return { pattern, height, bytes, lazy, span: cursor.file.span(start, end) }
  }

  *#readGroup({ cursor, flags, depth }: Place): Descent<Nested> {
    const start = cursor.offset
    const [opening, on = '', off = ''] = cursor.take(/\((?:\?([isx]*)(?:-([isx]*))?:)?/y)!
    if (opening === '(' && cursor.take(/\?.?/uy)) {
      const notes = adviceOnGroup(cursor.text.slice(start + 2, start + 4))
      const message = 'unknown kind of group: there are (…), (?isx-isx:…) and (?#…)'
      cursor.fail(cursor.spanFrom(start), message, { notes })
    }
    this.#checkDepth(cursor, start, depth + 1)
    const isOn = (flag: string): boolean => (flags + on).includes(flag) && !off.includes(flag)
    const inner = { cursor, flags: ['i', 's', 'x'].filter(isOn).join(''), depth: depth + 1 }
    const { pattern, height, bytes } = yield* this.#readChoice(inner)
    if (cursor.sees(PATTERN_END)) {
      cursor.fail(cursor.file.span(start, start + 1), "missing ')' at end of pattern")
    }
    if (!cursor.take(/\)/y)) cursor.failHere('in a group')
    return { pattern, height: height + 1, bytes }
  }

  *#readDefinitionUse(place: Place): Descent<Nested> {
    const { cursor, flags, depth } = place
    const start = cursor.offset
    const name = cursor.take(DEFINITION_USE)![1]
    const use = cursor.spanFrom(start)
    const body = this.#definitions.get(name) ?? cursor.fail(use, `undefined definition {${name}}`)
    if (this.#expanding.has(name)) cursor.fail(use, `definition {${name}} refers to itself`)
    this.#checkDepth(cursor, start, depth + 1)
    const key = `${flags} ${name}`
    if (!this.#expanded.has(key)) {
      this.#expanding.add(name)
      const inner = { cursor: new Cursor(body, cursor.diagnostics), flags, depth: depth + 1 }
      this.#expanded.set(key, yield* this.#readDefinition(inner))
      this.#expanding.delete(name)
    }
    const expanded = this.#expanded.get(key)!
    if (expanded.anchors) takeAnchors(place, expanded.anchors, name, use)
    return expanded
  }

  /** A faulty definition stands for nothing, so that each use does not report it again. */
  *#readDefinition(place: Place): Descent<Nested> {
    try {
      const { pattern, height, anchors, bytes } = yield* this.#readAnchored(place)
      place.cursor.finishLine('the pattern of a definition')
      return { pattern, height: height + 1, anchors, bytes }
    } catch (error) {
      place.cursor.recoverFrom(error)
      return joined('sequence', [])
    }
  }

  #checkDepth(cursor: Cursor, start: number, depth: number): void {
    if (depth <= this.#limit) return
    cursor.fail(cursor.spanFrom(start), nestedTooDeeply('pattern', this.#limit))
  }
}

function takeAnchors({ cursor, whole }: Place, { start, end }: Anchors, name: string, use: Span): void {
  if (start && whole?.offset !== use.start) {
    cursor.fail(use, `{${name}} begins with ^, so it must begin the pattern`)
  }
  if (end && !(whole && cursor.sees(PATTERN_END))) {
    cursor.fail(use, `{${name}} ends with $, so it must end a pattern that has no other trailing context`)
  }
  if (start) whole!.anchors.start = true
  if (end) whole!.anchors.end = true
}

function joined(kind: 'sequence' | 'choice', parts: readonly Nested[]): Nested {
  if (parts.length === 1) return parts[0]
  return {
    pattern: { kind, parts: parts.map(({ pattern }) => pattern) },
    height: parts.reduce((most, { height }) => Math.max(most, height), 0),
  }
}

/** Skips `(?#comments)`, and under the flag `x` also white space and comments in C's style. */
function skipIgnored({ cursor, flags }: Place): void {
  const ignored = flags.includes('x') ? /\(\?#[^)]*\)|[ \t\r\n]+|\/\*[^]*?\*\//y : /\(\?#[^)]*\)/y
  while (cursor.take(ignored));
}

function readBounds(place: Place): { min: number; max: number; span: Span } | undefined {
  skipIgnored(place)
  const { cursor } = place
  const start = cursor.offset
  const match = cursor.take(/[*+?]|\{(\d+)(?:,(\d*))?\}/y)
  if (!match) return undefined
  const [operator, least, most = least] = match
  const span = cursor.spanFrom(start)
  if (least === undefined) {
    return { min: operator === '+' ? 1 : 0, max: operator === '?' ? 1 : Infinity, span }
  }
  const bounds = { min: Number(least), max: most === '' ? Infinity : Number(most), span }
  if (bounds.min > bounds.max) cursor.fail(span, `bad iteration values: ${operator}`)
  return bounds
}
