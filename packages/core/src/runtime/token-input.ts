import type { YYInput } from './input.js'
import { yyoffset } from './positions.js'
import type { YYInputToken, YYValue } from './types.js'
import { yysymbolOf } from './vocabulary.js'

export const yyendToken: YYInputToken = { type: 0, text: '' }

/** Makes `input` read from an iterable, one token at a time and no sooner than the parser needs it. */
export function yyopenTokens(input: YYInput, tokens: Iterable<YYInputToken>): void {
  const iterator = (input.iterator = tokens[Symbol.iterator]())
  input.read = () => {
    const { done, value } = iterator.next()
    return yytakeToken(input, done ? yyendToken : value)
  }
}

/** Makes `token` the last token read, and returns its symbol. One without a location lies where the last one ended. */
export function yytakeToken(input: YYInput, token: YYInputToken): number {
  const location = (input.location = token.location ?? yymooLocation(token)) as YYValue
  input.start = location?.start ?? input.end
  input.end = location?.end ?? input.end
  input.token = token
  // With no scanner to use it, the cursor counts tokens.
  if (token.type) input.cursor++
  input.value = token.value === undefined ? token.text : token.value
  return yysymbolOf(input.grammar, token.type)
}

function yymooLocation({ offset, line, col, lineBreaks, text }: YYValue): unknown {
  if (!col) return undefined
  const column = lineBreaks ? text.length - text.lastIndexOf('\n') : col + text.length
  return {
    start: { offset, line, column: col },
    end: { offset: offset + text.length, line: line + lineBreaks, column },
  }
}

/** For the tokens that a grammar's `yylex` makes of `input.text`. Those without a location are looked for in it. */
export function yyopenLexer(input: YYInput, tokens: Iterable<YYInputToken>): void {
  yyopenTokens(input, tokens)
  const read = input.read
  let isLost = false
  input.read = () => {
    const symbol = read(input)
    if (input.location) return symbol
    const { text, value, type } = input.token!
    const spelling = text ?? (typeof value === 'string' ? value : typeof type === 'string' && !type[1] ? type : '')
    const from = yyoffset(input.end)
    const found = !symbol ? input.text.length : isLost ? -1 : input.text.indexOf(spelling, from)
    // A search that fails reads all the text, so there must not be one for every token.
    isLost = found < 0
    input.start = isLost ? from : found
    input.end = isLost ? from : found + spelling.length
    input.token = isLost ? input.token : undefined
    return symbol
  }
}
