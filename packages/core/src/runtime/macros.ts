// What the macros in actions stand for. `slot` is where the rule's result would go; its symbols are
// popped.
import { yytypes } from './emitted.js'
import { yycreateError, yyreport, yytranslate } from './errors.js'
import { yytokenLocation } from './locators.js'
import { YY_ACCEPTED, YY_NO_SYMBOL, YY_RAISED, YY_REWOUND, type YYParser } from './parser.js'
import type { YYValue } from './types.js'
import { yysymbolOf } from './vocabulary.js'

export const YYEMPTY = -2

export function yyleave(parser: YYParser, slot: number, status: number): number {
  parser.top = slot - 1
  parser.state = parser.states[slot - 1]!
  return status
}

export function yyaccept(parser: YYParser, slot: number, result: YYValue): number {
  parser.result = result
  return yyleave(parser, slot, YY_ACCEPTED)
}

/** `YYBACKUP`: forgets the rule, and makes the given token the next. */
export function yybackUp(parser: YYParser, slot: number, type: number | string, value?: YYValue): number {
  if (parser.symbol !== YY_NO_SYMBOL) {
    yyreport(parser, yycreateError(parser, yytranslate(parser, 'syntax error: cannot back up')))
    return yyleave(parser, slot, YY_RAISED)
  }
  parser.symbol = yysymbolOf(type)
  parser.value = value
  return yyleave(parser, slot, YY_REWOUND)
}

export function yyendRecovery(parser: YYParser): void {
  parser.quiet = 0
}

export function yyisRecovering(parser: YYParser): boolean {
  return parser.quiet > 0
}

export function yyclearLookahead(parser: YYParser): void {
  parser.symbol = YY_NO_SYMBOL
}

/** `yychar` and `yylloc`, as things that can be assigned to. */
export function yylookahead(parser: YYParser): { type: number; location: YYValue } {
  return {
    get location() {
      return yytokenLocation(parser)
    },
    set location(location) {
      if (parser.location) parser.location = location
      parser.start = location.start
      parser.end = location.end
    },
    get type() {
      return parser.symbol === YY_NO_SYMBOL ? YYEMPTY : yytypes[parser.symbol]![0]
    },
    set type(type) {
      parser.symbol = type === YYEMPTY ? YY_NO_SYMBOL : yysymbolOf(type)
    },
  }
}
