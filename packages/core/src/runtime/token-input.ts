import { yyuses } from './features.js'
import type { YYInput } from './input.js'
import { yyoffset } from './positions.js'
import type { YYInputToken, YYLocation, YYPosition, YYValue } from './types.js'
import { YY_END, yysymbolOf } from './vocabulary.js'

export const yyendToken: YYInputToken = { type: 0, text: '' }

/** Makes `input` read from an iterable, one token at a time and no sooner than the parser needs it. */
export function yyopenTokens(input: YYInput, tokens: Iterable<YYInputToken>): void {
  // Each step of an iterator makes an object, which counts where tokens are the usual input.
  if (!yyuses.scanner && Array.isArray(tokens)) {
    input.tokens = tokens
    input.read = yyreadListedToken
  } else {
    input.iterator = tokens[Symbol.iterator]()
    input.read = yyreadToken
  }
}

function yyreadListedToken(input: YYInput): number {
  const tokens = input.tokens!
  return yytakeToken(input, input.tokenIndex < tokens.length ? tokens[input.tokenIndex++]! : yyendToken)
}

function yyreadToken(input: YYInput): number {
  const { done, value } = input.iterator!.next()
  return yytakeToken(input, done ? yyendToken : value)
}

/** Makes `token` the last token read, and returns its symbol. One without a location lies where the last one ended. */
export function yytakeToken(input: YYInput, token: YYInputToken): number {
  const { type, text, value = text } = token
  const location = (input.location = token.location ?? yymooLocation(token)) as YYValue
  input.start = location?.start ?? input.end
  input.end = location?.end ?? input.end
  input.token = token
  // With no scanner to use it, the cursor counts tokens.
  if ((yyuses.recovery || yyuses.repair || yyuses.cycles) && type) input.cursor++
  input.value = value
  return yysymbolOf(type)
}

function yymooLocation({ offset, line, col, lineBreaks = 0, text = '' }: YYValue): unknown {
  if (!col) return undefined
  return {
    start: { offset, line, column: col },
    end: {
      offset: offset + text.length,
      line: line + lineBreaks,
      column: lineBreaks ? text.length - text.lastIndexOf('\n') : col + text.length,
    },
  }
}

/** How far past the last token the next is looked for; searching on to the end each time would be quadratic. */
const YY_SEARCH_REACH = 4096

/** For the tokens that a grammar's `yylex` makes of `input.text`. The place of one without a location is guessed. */
export function yyopenLexer(input: YYInput, tokens: Iterable<YYInputToken>): void {
  yyopenTokens(input, tokens)
  const { read, text } = input
  // V8 would take a function written in the assignment for a method, and keep it, with all the
  // parse, in its old space.
  input.read = readAndPlace

  function readAndPlace(): number {
    const symbol = read(input)
    if (input.location?.start?.line && input.options.origin) yymoveToOrigin(input, input.location)
    if (input.location) return symbol
    const from = symbol === YY_END ? text.length : yyoffset(input, input.end)
    const spelling = yyspellingOf(input.token!)
    const ahead = text.slice(from, from + YY_SEARCH_REACH + spelling.length)
    const found = spelling ? ahead.indexOf(spelling) : -1
    input.start = from + (found < 0 ? ahead.length - ahead.trimStart().length : found)
    input.end = input.start + (found < 0 ? 0 : spelling.length)
    return symbol
  }
}

/** `yylex` counts from the start of its text. */
function yymoveToOrigin(input: YYInput, location: YYLocation): void {
  const { origin } = input
  const move = (position: YYPosition): YYPosition => ({
    ...position,
    offset: position.offset + origin.offset,
    line: position.line + origin.line - 1,
    column: position.column + (position.line === 1 ? origin.column - 1 : 0),
  })
  input.start = move(location.start)
  input.end = move(location.end ?? location.start)
  input.location = { ...location, start: input.start, end: input.end }
}

function yyspellingOf({ text, value, type }: YYInputToken): string {
  if (text !== undefined) return text
  if (typeof value === 'string' || typeof value === 'number') return String(value)
  if (typeof type === 'number') return type > 0 && type < 256 ? String.fromCharCode(type) : ''
  return type ?? ''
}
