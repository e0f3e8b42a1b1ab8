// The parse loop that most grammars get. It does what interpret.ts does, but the parser's state is
// in local variables. Actions may be pasted in among those, which is why all their names start with yy.
import { yyfallBack, yyunsettle } from './ask.js'
import { yyact, yyactingRules, yyactionOf, yydeadEnds, yyfirstReducing, yygotoOf, yylengths, yylhs } from './emitted.js'
import { yylogSlot, yymark } from './expected.js'
import { yyuses } from './features.js'
import type { YYInput, YYPoint } from './input.js'
import { YY_ACCEPTED, YY_EXHAUSTED, YY_NO_SYMBOL, YY_STUCK, YY_WAITING, type YYParser } from './parser.js'
import { yycanShift } from './tables.js'
import { YY_ERROR } from './vocabulary.js'

/** Marks the case in whose place the emitter writes its own. */
declare const YY_EACH_CASE: number
/** Stands for a rule's action, and shows what that may use. */
declare function yyruleAction(...inScope: unknown[]): void

/** The parse loop. It goes on from where the parser stands, and returns why it stopped. */
export function yyrun(yyp: YYParser): number {
  const yyinput: YYInput = yyp
  const yystates = yyp.states
  const yyvalues = yyp.values
  const yystarts = yyp.starts
  const yyends = yyp.ends
  const yymaxDepth = yyp.maxDepth
  // With `| 0`, V8 knows these for integers, and need not check them at each step.
  let yytop = yyp.top | 0
  let yystate = yyp.state | 0
  let yysymbol = yyp.symbol | 0
  // Where the top symbol ends. It reaches the stack only when it is covered, and something needs it there.
  let yyend: YYPoint = yyuses.locations ? yyends[yyuses.coveredEnds ? yytop : 0]! : 0
  // Lookahead correction tries each token once, before the first reduction that it causes.
  let yyisTried = false
  let yystatus = YY_STUCK
  yymark(yyp, yytop, yystate)
  // Recovery may have popped the stack, and then put `error` on it.
  if (yyuses.asks) yyunsettle(yyp, yytop - 1)

  for (;;) {
    if (yytop >= yymaxDepth) {
      yystatus = YY_EXHAUSTED
      break
    }

    let yyreduction = yystate
    if (yystate < yyfirstReducing) {
      if (yysymbol < 0) {
        yymark(yyp, yytop, yystate)
        if (yyuses.deadEnds && yydeadEnds.includes(yystate)) break
        if (yyuses.lac) yyisTried = false
        // If the scanner throws, destructors need the stack.
        if (yyuses.destructors) yystandAt(yyp, yytop, yystate, YY_NO_SYMBOL)
        if (yyuses.destructors && yyuses.locations) yyends[yytop] = yyend
        if (yyuses.repair) yyp.lastEnd = yyp.end
        yysymbol = yyp.read(yyp)
        if (yysymbol < 0) {
          yystatus = YY_WAITING
          break
        }
        if (yysymbol === YY_ERROR) break
        if (yyuses.fallback) yysymbol = yyfallBack(yyp, yysymbol)
      }

      const yyaction = yyactionOf(yystate, yysymbol)
      if (yyaction > 0) {
        // Shift the token.
        yystates[yytop++] = yystate
        if (!yyuses.recogniser) yyvalues[yytop] = yyp.value
        if (yyuses.coveredEnds) yyends[yytop - 1] = yyend
        if (yyuses.locations) {
          yystarts[yytop] = yyp.start
          yyend = yyp.end
        }
        if (yyuses.recovery && yyp.quiet > 0) yyp.quiet--
        yysymbol = YY_NO_SYMBOL
        yystate = yyreduction = yyaction
        // A state that only reduces does so at once.
        if (yystate < yyfirstReducing) continue
      } else if (yyaction < 0) {
        if (yyuses.lac && !yyisTried && !(yyisTried = yycanShift(yystates, yytop, yystate, yysymbol))) break
        yyreduction = -yyaction
      } else {
        break
      }
    }

    // Macros look for the token read ahead in the parser, and may change it.
    if (yyuses.macros) yyp.symbol = yysymbol

    // Reduce: pop to the rule's first slot, run its action there, and go to the next state.
    if (yyuses.ruleCases) {
      switch (yyreduction) {
        // For each rule, emit/parser/loop.ts writes out the code below, with its numbers and its action.
        case YY_EACH_CASE:
          yyruleAction(yyp, yyinput, yytop, yyvalues, yystarts, yyends, yyend)
      }
    } else {
      yyreduction -= yyfirstReducing
      const yylength = yylengths[yyreduction]!
      const yynonterminal = yylhs[yyreduction]!
      if (yynonterminal === 0) {
        if (yyuses.destructors) yystandAt(yyp, yytop, yystate, yysymbol)
        if (yyuses.destructors && yyuses.locations) yyends[yytop] = yyend
        if (!yyuses.recogniser) yyp.result = yyvalues[yytop - 1]
        return YY_ACCEPTED
      }
      if (yyuses.emptyRules && yylength === 0) {
        // An empty rule needs a slot for its value.
        if (yytop < yyp.markTop) yylogSlot(yyp, yytop)
        yystates[yytop] = yystate
        if (!yyuses.recogniser) yyvalues[yytop + 1] = undefined
        if (yyuses.coveredEnds) yyends[yytop] = yyend
        if (yyuses.locations) yystarts[yytop + 1] = yyend
      }
      yytop = (yytop + 1 - yylength) | 0
      yystate = yystates[yytop - 1]!
      if (!yyuses.recogniser && yyactingRules[yyreduction] !== 0) {
        // The rule's symbols are the action's, also if it throws.
        if (yyuses.destructors) yystandAt(yyp, yytop - 1, yystate, yysymbol)
        if (yyuses.locations) yyp.topEnd = yyend
        const yystop = yyact(yyp, yyactingRules[yyreduction]!, yytop)
        if (yystop) return yystop
        if (yyuses.locations) yyend = yyp.topEnd
      }
      yystate = yygotoOf(yystate, yynonterminal)
    }
    if (yyuses.macros) yysymbol = yyp.symbol
    if (yyuses.asks) yyunsettle(yyp, yytop)
  }

  yyp.top = yytop
  yyp.state = yystate
  yyp.symbol = yysymbol
  if (yyuses.locations) yyends[yyuses.coveredEnds ? yytop : 0] = yyend
  return yystatus
}

function yystandAt(parser: YYParser, top: number, state: number, symbol: number): void {
  parser.top = top
  parser.state = state
  parser.symbol = symbol
}
