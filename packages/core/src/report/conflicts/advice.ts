import type { Automaton, StateId } from '../../automaton/automaton.js'
import { buildAutomaton } from '../../automaton/build-automaton.js'
import { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { RuleId, SymbolId } from '../../grammar/grammar.js'
import type { Counterexample } from '../counterexamples/index.js'
import { libraryAdvice } from './library-advice.js'
import { precedenceAdvice } from './precedence-advice.js'

/** Says what would remove a conflict, where something simple would. */
export class Adviser {
  readonly #automaton: Automaton
  #underIelr: ReadonlySet<string> | 'too large' | undefined

  constructor(automaton: Automaton) {
    this.#automaton = automaton
  }

  advise(counterexample: Counterexample): string | undefined {
    const { grammar } = this.#automaton
    const { kind, tokens, readings, unifying } = counterexample
    if (this.ielrRemoves(counterexample)) {
      return 'LALR made this conflict by merging states: `%define lr.type ielr` removes it'
    }
    if (kind === 'reduce/reduce') return undefined
    const [shifted, reduced] = readings.map(({ rule }) => grammar.rules[rule])
    const forLibrary = libraryAdvice(grammar, shifted, reduced)
    if (forLibrary) return forLibrary
    const advice = precedenceAdvice(grammar, reduced, grammar.symbols[tokens[0]])
    if (unifying) return `to settle it, ${advice}`
    return `if only one of the two is ever wanted, ${advice}; else the parser may need to see further ahead`
  }

  ielrRemoves({ state, tokens, readings, samePrefix }: Counterexample): boolean {
    // If one stack serves both actions, no LR(1) parser can tell them apart. Seeing that first spares
    // most grammars a second automaton.
    if (samePrefix || this.#automaton.grammar.settings.lrType !== 'lalr') return false
    const remaining = (this.#underIelr ??= conflictsUnderIelr(this.#automaton))
    if (remaining === 'too large') return false
    const rules = readings.filter(({ action }) => action === 'reduce').map(({ rule }) => rule)
    const stillConflicts = (token: SymbolId): boolean =>
      rules.every((rule) => remaining.has(keyOf(this.#automaton, state, token, rule)))
    return !tokens.some(stillConflicts)
  }
}

function conflictsUnderIelr({ grammar }: Automaton): ReadonlySet<string> | 'too large' {
  const settings = { ...grammar.settings, lrType: 'ielr' } as const
  const ielr = buildAutomaton({ ...grammar, settings }, new Diagnostics())
  if (!ielr) return 'too large'
  const keys = new Set<string>()
  for (const { state, token, rules } of ielr.conflicts) {
    for (const rule of rules) keys.add(keyOf(ielr, state, token, rule))
  }
  return keys
}

/** IELR numbers its states anew, but the copies that it makes of one keep its kernel. */
function keyOf({ states }: Automaton, state: StateId, token: SymbolId, rule: RuleId): string {
  return `${states[state].kernel.join()} ${token} ${rule}`
}
