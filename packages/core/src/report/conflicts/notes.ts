import type { Span } from '../../diagnostics/source-file.js'
import type { Grammar } from '../../grammar/grammar.js'
import {
  type Counterexample,
  describeConflict,
  formatExample,
  type Reading,
  UNREACHABLE,
} from '../counterexamples/index.js'

export interface LocatedNote {
  readonly message: string
  readonly span?: Span
}

/** A conflict in a few lines: its example, read both ways, and the places of its two rules. */
export function briefNotes(grammar: Grammar, counterexample: Counterexample): LocatedNote[] {
  const { kind, readings, unifying, reachable } = counterexample
  const [first, second] = readings
  const labels = kind === 'shift/reduce' ? ['Shift: ', 'Reduce:'] : ['Reduce:', 'Or:    ']
  const lines = [describeConflict(grammar, counterexample)]
  if (unifying) lines.push(`  Ambiguous example: ${formatExample(first.derivation)}`)
  for (const [side, { derivation }] of readings.entries()) {
    lines.push(`  ${labels[side]} ${formatExample(derivation, { bracket: true })}`)
  }
  if (!reachable) lines.push(`  ${UNREACHABLE}`)
  const notes = [{ message: lines.join('\n'), span: grammar.rules[second.rule].span }]
  if (first.rule !== second.rule) {
    notes.push({ message: describeRival(grammar, first), span: grammar.rules[first.rule].span })
  }
  return notes
}

function describeRival({ settings }: Grammar, { action }: Reading): string {
  const rival = action === 'shift' ? 'the shift' : 'the other reduction'
  return `${rival}${settings.glr ? '' : ', which wins by default,'} is in this rule`
}
