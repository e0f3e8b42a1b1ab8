import { classOf } from '../../../scanner/alphabet.js'
import { NONE, type Dfa } from '../../../scanner/dfa.js'

export const LINE_FEED = 10

/** The labels of the matches that may hold a `\n`: those of the states that one leads to, sooner or later. */
export function labelsWithLineBreaks({ alphabet, transitions, accepts }: Dfa): Set<number> {
  const column = classOf(alphabet, LINE_FEED)
  const reached = new Set(transitions.map((row) => row[column]))
  for (const state of reached) if (state !== NONE) transitions[state].forEach((next) => reached.add(next))
  reached.delete(NONE)
  return new Set([...reached].map((state) => accepts[state]))
}
