// Which matches may leave the scanner where it was. Only those pay for the guard against doing so
// for ever.
import { END_TOKEN } from '../../grammar/grammar.js'
import { flexUsesIn } from '../../scanner/vocabulary.js'
import { callOf, type Code, type Use } from '../../syntax/code/index.js'
import type { ScannerAction, Outcome } from './actions.js'
import type { Plan } from './plan.js'

/** What lets scanning go on after an `<<EOF>>` action that gives no token. */
const GOES_ON = new Set(['BEGIN', 'yy_push_state', 'yy_pop_state', 'unput'])

export interface Standstills {
  readonly afterMatch: ReadonlySet<Outcome>
  readonly atEnd: ReadonlySet<ScannerAction>
}

export function findStandstills(
  plan: Plan,
  byLabel: ReadonlyMap<number, Outcome>,
  endActions: readonly (ScannerAction | undefined)[],
): Standstills {
  const helperUses = [...plan.parseCode].flatMap((code) => flexUsesIn(code, plan.ownNames))
  /** An action may call any function of the per-parse code. */
  const mayDo = (test: (use: Use) => boolean): ((code: Code) => boolean) => {
    const helpersDo = helperUses.some(test)
    return (code) => helpersDo || flexUsesIn(code, plan.ownNames).some(test)
  }
  const goesBack = mayDo((use) => givesAllBack(use, plan))
  const goesOn = mayDo(({ name }) => GOES_ON.has(name))

  const afterMatch = new Set<Outcome>()
  for (const [label, outcome] of byLabel) {
    const { mayBeEmpty } = plan.scanner.matchers[label]
    const mayGoBack = typeof outcome === 'object' && goesBack(outcome.code)
    if (mayBeEmpty || mayGoBack) afterMatch.add(outcome)
  }

  const atEnd = new Set<ScannerAction>()
  for (const action of endActions) {
    if (!action || action.repeatsItself) continue
    const results = action.returns.map(({ result }) => result)
    const givesToken = results.some((result) => result !== 'nothing' && result !== END_TOKEN)
    if (givesToken || goesOn(action.code)) atEnd.add(action)
  }
  return { afterMatch, atEnd }
}

function givesAllBack({ name, node }: Use, plan: Plan): boolean {
  if (name !== 'yyless') return name === 'unput'
  const [length] = callOf(node)!.arguments
  // After `yymore`, what is kept may all be an earlier match's.
  return plan.uses.has('yymore') || length?.type !== 'NumericLiteral' || length.value < 1
}
