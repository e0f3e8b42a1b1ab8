import type { YYInput } from './input.js'
import { yylocate, yytokenText, type YYPoint } from './positions.js'
import type { YYLocation, YYSyntaxError, YYValue } from './types.js'

export class YYParseError extends SyntaxError implements YYSyntaxError {
  declare reason: string
  declare location: YYLocation | undefined
  declare token: string | undefined
  declare text: string | undefined
  declare expected: string[]
  declare frame: string | undefined

  static {
    this.prototype.name = 'ParseError'
  }
}

/** An error at `location`, which is by default the last token's. */
export function yycreateError(
  input: YYInput,
  reason: string,
  location: YYValue = input.location ?? yyknownLocation(input, input.start, input.end),
): YYSyntaxError {
  // A location of the user's own type may have no line to show.
  const start = location?.start?.line && location.start
  const place = [input.options.filename, start?.line, start?.column].filter(Boolean).join(':')
  const frame = start && input.text ? yyframe(input, location) : undefined
  return Object.assign(new YYParseError(place ? `${place}: ${reason}` : reason), {
    reason,
    location,
    expected: [],
    frame,
  })
}

/** Tokens that came without a location leave their points at a bare 0. */
function yyknownLocation(input: YYInput, start: YYPoint, end: YYPoint): YYLocation | undefined {
  return input.token && !input.text && !start ? undefined : yylocate(input, start, end)
}

/** The line with carets under it. A long line is cut, so that many errors on one take linear time and room. */
function yyframe({ text, base }: YYInput, { start, end }: YYLocation): string | undefined {
  const at = start.offset - base
  if (at < 0) return undefined
  const before = text.slice(at - Math.min(start.column - 1, 100, at), at)
  const after = /^[^\r\n]*/.exec(text.slice(at, at + 100))![0]
  const carets = '^'.repeat(Math.max(Math.min(end.offset - start.offset, after.length), 1))
  return `${before}${after}\n${before.replace(/[^\t]/g, ' ')}${carets}`
}

export function yytranslate(input: YYInput, text: string): string {
  return input.options.translate?.(text) ?? text
}

/** A symbol's name in a message. */
function yynameOf(input: YYInput, symbol: number): string {
  const name = input.grammar.names[symbol]!
  return symbol < 3 || input.grammar.translatable?.includes(symbol) ? yytranslate(input, name) : name
}

/** The error for a token that cannot come next. As Bison's do, the message lists what can if that is four or fewer. */
export function yyunexpected(input: YYInput, symbol: number, symbols: number[]): YYSyntaxError {
  const token = symbol < 0 ? undefined : yynameOf(input, symbol)
  const expected = symbols.map((other) => yynameOf(input, other))
  let reason = yytranslate(input, 'syntax error')
  if (token && !input.grammar.terse) {
    reason += `, ${yytranslate(input, 'unexpected')} ${token}`
    if (expected[0] && !expected[4]) {
      reason += `, ${yytranslate(input, 'expecting')} ${expected.join(` ${yytranslate(input, 'or')} `)}`
    }
  }
  return Object.assign(yycreateError(input, reason), { token, text: yytokenText(input), expected })
}

/** Hands an error to its one handler. With none, the parse ends here. */
export function yyreport(input: YYInput, error: YYSyntaxError): void {
  input.firstError ??= error
  if (input.options.onError) input.options.onError(error)
  else if (input.grammar.onError) input.grammar.onError(input, error)
  else throw error
}

/** `parse.error custom`: the grammar's reporter sees each syntax error first, and stands in for its `yyerror`. */
export function yycustomReport(reporter: (input: YYInput, error: YYSyntaxError) => void): typeof yyreport {
  return (input, error) => {
    input.firstError ??= error
    reporter(input, error)
    input.options.onError?.(error)
  }
}

/** The `yyerror` of an action, which blames the given points, or the last token, unless it is told a location. */
export function yyreporter(
  input: YYInput,
  start?: YYPoint,
  end?: YYPoint,
): (message: string, location?: YYValue) => void {
  return (message, location = start === undefined ? undefined : yyknownLocation(input, start, end!)) => {
    yyreport(input, yycreateError(input, message, location))
  }
}
