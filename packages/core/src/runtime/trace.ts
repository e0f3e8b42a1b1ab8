import { yyparkLookahead } from './discard.js'
import { yylocator, yynames, yyprint, yyruleLines, yystateNumbers, yystateSymbols, yytraceNames } from './emitted.js'
import { yyuses } from './features.js'
import type { YYParser, YYTracer } from './parser.js'
import type { YYLocation, YYOptions, YYValue } from './types.js'
import { YY_END } from './vocabulary.js'

/** Where the `trace` option sends lines, if anywhere. */
export function yytraceSink({ trace }: YYOptions): ((line: string) => void) | undefined {
  return trace === true ? (line) => (globalThis as YYValue).console.error(line) : trace || undefined
}

/** Starts a trace in Bison's line format, if the options ask for one. */
export function yystartTrace(parser: YYParser): YYTracer | undefined {
  const line = yytraceSink(parser.options)
  if (!line) return undefined
  const stateAt = (slot: number): number => (slot === parser.top ? parser.state : parser.states[slot]!)
  // A push parser comes back to the state in which it waited, and must not say the same things
  // twice.
  let isBack = false
  const tracer: YYTracer = {
    line,
    enter() {
      if (isBack) return
      line(`Entering state ${yystateNumbers[parser.state]}`)
      tracer.stack()
    },
    stay() {
      isBack = true
    },
    stack() {
      const numbers = Array.from({ length: parser.top + 1 }, (_, slot) => yystateNumbers[stateAt(slot)])
      line(`Stack now ${numbers.join(' ')}`)
    },
    reading() {
      if (!isBack) line('Reading a token')
      isBack = true
    },
    lookahead() {
      isBack = false
      if (parser.symbol === YY_END) line('Now at end of input.')
      else tracer.symbol('Next token is', parser.symbol, yyparkLookahead(parser))
    },
    symbol(title, symbol, slot) {
      isBack = false
      const kind = symbol < yynames.length ? 'token' : 'nterm'
      const place = yyuses.tracesLocations ? `${yyformatLocation(yylocator.at(parser, slot))}: ` : ''
      const value: YYValue = yyprint(parser, symbol, slot) ?? ''
      line(`${title} ${kind} ${yytraceNames[symbol]} (${place}${value})`)
    },
    reducing(rule, length) {
      line(`Reducing stack by rule ${rule} (line ${yyruleLines[rule]}):`)
      for (let index = 1; index <= length; index++) {
        const slot = parser.top - length + index
        tracer.symbol(`   $${index} =`, yystateSymbols[stateAt(slot)]!, slot)
      }
    },
  }
  line('Starting parse')
  return tracer
}

/** `1.1`, `1.1-3` or `1.1-2.4`, with the last column inclusive. */
function yyformatLocation(location: Partial<YYLocation> | undefined): string {
  const { start, end } = location ?? {}
  if (!start?.line || !end?.line) return JSON.stringify(location)
  let from = `${start.line}.${start.column}`
  if (yyuses.files && start.filename !== undefined) from = `${start.filename}:${from}`
  if (yyuses.files && start.filename !== end.filename)
    return `${from}-${end.filename ?? ''}:${end.line}.${end.column - 1}`
  if (start.line < end.line) return `${from}-${end.line}.${end.column - 1}`
  return start.column < end.column - 1 ? `${from}-${end.column - 1}` : from
}
