import { quote, type Writer } from '../writer.js'
import { writeStackFunction } from './action-functions.js'
import { writeAction } from './action.js'
import type { ParserPlan } from './plan.js'

/** Writes `yysetUp`, which runs before each parse, if there is anything for it to do; and says whether it did. */
export function writeSetUp(out: Writer, plan: ParserPlan, loadTables: string | undefined): boolean {
  const { settings, starts, symbols, code } = plan.grammar
  const selectors = starts.map(({ symbol, selector }) => `[${quote(symbols[symbol].name)}, ${selector}]`)
  const steps = [
    loadTables,
    starts.length > 1 && `yychooseStart(yyp, [${selectors.join(', ')}])`,
    plan.customLocations && 'yygrammar.locator!.token(yyp, 0)',
    settings.trace && 'yyp.tracer = yystartTrace(yyp)',
  ].filter((step) => typeof step === 'string')
  if (steps.length === 0 && code.initialActions.length === 0) return false

  writeStackFunction(out, 'yysetUp(yyp: YYParser): void', (body) => {
    for (const step of steps) body.line(step)
    for (const action of code.initialActions) {
      body.block('', () => {
        if (action.references.length > 0 || plan.locations) body.line('const yytop = 0').line('void yytop')
        writeAction(body, plan, action, { length: 1, locationSlot: 0, role: 'hook' })
        // As in Bison, its `$$` is also the first `yylval`.
        if (action.references.some(({ kind }) => kind === 'value')) body.line('yyinput.value = yyvalues[0]')
      })
    }
  })
  return true
}
