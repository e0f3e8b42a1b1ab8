import { yycallHandler, yycallReporter, yynames, yytranslatable } from './emitted.js'
import { yyuses } from './features.js'
import type { YYInput, YYPoint } from './input.js'
import { yylookUpPosition, yyoffset, yytokenText } from './positions.js'
import { yyincludedTextAt } from './scanner/files.js'
import type { YYLocation, YYSyntaxError, YYValue } from './types.js'

export class YYParseError extends SyntaxError implements YYSyntaxError {
  declare reason: string
  declare location: YYLocation | undefined
  declare token: string | undefined
  declare text: string | undefined
  declare expected: string[]
  declare frame: string | undefined
  declare repair?: NonNullable<YYSyntaxError['repair']>

  static {
    // Node prints an uncaught error under the name of its class.
    Object.defineProperty(this, 'name', { value: 'ParseError' })
    this.prototype.name = this.name
  }
}

/** An error at `location`, which is by default the last token's. */
export function yycreateError(
  input: YYInput,
  reason: string,
  location: YYValue = input.location ?? yyknownLocation(input, input.start, input.end),
): YYSyntaxError {
  let shown = location
  // A location of the user's own type may have no line to show. In text, the last token has one.
  if (yyuses.customMatchLocations && !input.token && input.text && !shown?.start?.line) {
    shown = yyknownLocation(input, input.start, input.end)
  }
  const start = shown?.start?.line && shown.start
  const filename = yyuses.files ? (start?.filename ?? input.options.filename) : input.options.filename
  const place = [filename, start?.line, start?.column].filter(Boolean).join(':')
  return Object.assign(new YYParseError(place ? `${place}: ${reason}` : reason), {
    reason,
    location,
    expected: [],
    frame: start ? yyframe(input, shown) : undefined,
  })
}

/** Tokens that came without a location leave their points at a bare 0. */
export function yyknownLocation(input: YYInput, start: YYPoint, end: YYPoint): YYLocation | undefined {
  if (input.token && !input.text && !start) return undefined
  return { start: yylookUpPosition(input, start), end: yylookUpPosition(input, end) }
}

/** The line with carets under it. A long line is cut, so that many errors on one take linear time and room. */
function yyframe(input: YYInput, { start, end }: YYLocation): string | undefined {
  let { text } = input
  let at = yyoffset(input, start)
  if (yyuses.streams) at -= input.base
  if (yyuses.includes) {
    const included = yyincludedTextAt(input, start)
    if (included !== undefined) [text, at] = [included, start.offset]
  }
  if (!text || at < 0) return undefined
  const before = text.slice(at - Math.min(start.column - 1, 100, at), at)
  const after = text.slice(at, at + 100).split(/\r\n?|\n/)[0]!
  const indent = before.replace(/[^\t]/g, ' ')
  const length = yyuses.includes && end.filename !== start.filename ? after.length : end.offset - start.offset
  return before + after + '\n' + indent + '^'.padEnd(Math.min(length, after.length), '^')
}

export function yytranslate(input: YYInput, text: string): string {
  return input.options.translate?.(text) ?? text
}

/** A symbol's name in a message. A parse can fail before there is a symbol, and then there is no name. */
export function yynameOf(input: YYInput, symbol: number): string {
  const name = yynames[symbol]!
  if (yyuses.translatedTokens && yytranslatable.includes(symbol)) return yytranslate(input, name)
  return name && symbol < 3 ? yytranslate(input, name) : name
}

/** The error for a token that cannot come next. As Bison's do, the message lists what can if that is four or fewer. */
export function yyunexpected(input: YYInput, symbol: number, symbols: number[]): YYSyntaxError {
  const token = yynameOf(input, symbol) as string | undefined
  const expected = symbols.map((other) => yynameOf(input, other))
  let reason = yytranslate(input, 'syntax error')
  if (!yyuses.terseErrors && token) {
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
  else if (yyuses.errorHandler) yycallHandler(input, error)
  else throw error
}

/** `parse.error custom`: the grammar's reporter sees each syntax error first, and stands in for its `yyerror`. */
export function yyreportCustom(input: YYInput, error: YYSyntaxError): void {
  input.firstError ??= error
  yycallReporter(input, error)
  input.options.onError?.(error)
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
