import type { Automaton } from '../../automaton/automaton.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { findSurprises, KIND_NAMES } from './expectations.js'

const CATEGORIES = { shiftReduce: 'conflicts-sr', reduceReduce: 'conflicts-rr' } as const

/** Reports the conflicts that the grammar does not expect. */
export function reportConflicts(automaton: Automaton, diagnostics: Diagnostics): void {
  for (const { kind, found, expected, directive, rule, conflicts } of findSurprises(automaton)) {
    const name = KIND_NAMES[kind]
    const counts = `${found} found, ${expected} expected`
    if (rule) {
      diagnostics.error(rule.span, `${name} conflicts for rule ${rule.id}: ${counts}`)
      continue
    }
    const span = found === 0 ? directive! : automaton.grammar.rules[conflicts[0].rules[0]].span
    if (expected !== undefined) diagnostics.error(span, `${name} conflicts: ${counts}`, { wholeFile: true })
    else
      diagnostics.warn(CATEGORIES[kind], span, `${found} ${name} conflict${found > 1 ? 's' : ''}`, { wholeFile: true })
  }
}
