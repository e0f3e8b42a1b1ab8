// What each match comes to, whatever the scanner's form.
import type { Code } from '../../syntax/code/index.js'
import { ScannerAction, type Outcome } from './actions.js'
import { findPerParseActions } from './per-parse.js'
import type { Plan } from './plan.js'
import { ReturnResolver } from './returns.js'
import { findStandstills, type Standstills } from './standstill.js'

export class Outcomes {
  readonly actions = new Map<Code, ScannerAction>()
  /** For the matchers that can win. */
  readonly byLabel = new Map<number, Outcome>()
  /** The actions that mention a name of the per-parse code, and so have to be written beside it. */
  readonly perParse: ReadonlyMap<ScannerAction, number>
  readonly standstills: Standstills
  readonly #plan: Plan

  constructor(plan: Plan) {
    this.#plan = plan
    const { matchers, winners } = plan.scanner
    const resolver = new ReturnResolver(plan)
    for (const code of plan.liveCode) {
      const returns = plan.parseCode.has(code) ? [] : resolver.resolve(code)
      this.actions.set(code, new ScannerAction(code, returns, plan))
    }
    for (const [label, { rule, token }] of matchers.entries()) {
      const action = rule.action && this.actions.get(rule.action)
      if (!winners.has(label)) continue
      this.byLabel.set(label, token ?? action?.constant ?? action ?? 'skip')
    }
    this.perParse = findPerParseActions(plan, [...this.byLabel.values(), ...this.atEnd])
    this.standstills = findStandstills(plan, this.byLabel, this.atEnd)
  }

  /** The `<<EOF>>` action of each start condition. */
  get atEnd(): (ScannerAction | undefined)[] {
    return this.#plan.scanner.endRules.map((rule) => rule?.action && this.actions.get(rule.action))
  }

  /** Whether an action may set `yylval` and then give no token. */
  get leavesValues(): boolean {
    return [...this.actions.values()].some((action) => action.setsValue && action.maySkip)
  }
}
