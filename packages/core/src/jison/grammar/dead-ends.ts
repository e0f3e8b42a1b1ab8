import { groupBy } from '../../common/groups.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { derivable } from '../../grammar/derivable.js'
import type { Name } from '../syntax/tree.js'
import type { PlainProduction } from './expand-ebnf.js'

/**
 * The nonterminals that the parser can enter and never finish, such as `lines` in
 * `lines: line lines`. Bison drops their rules. Jison keeps them, and they do work: their actions
 * run, and one may end the parse with a `return`.
 */
export function findDeadEnds(productions: readonly PlainProduction[], start: Name, diagnostics: Diagnostics): Name[] {
  const rulesOf = groupBy(productions, ({ lhs }) => lhs.text)
  const reached = new Set([start.text])
  // A set's iterator also visits what is added on the way.
  for (const name of reached) {
    for (const { rhs } of rulesOf.get(name) ?? []) {
      for (const { text } of rhs) reached.add(text)
    }
  }
  const plain = productions.map(({ lhs, rhs }) => ({
    lhs: lhs.text,
    rhs: rhs.map(({ text }) => text),
  }))
  const productive = derivable(plain, (name) => !rulesOf.has(name))
  const nonterminals = [...rulesOf.values()].map(([first]) => first.lhs)
  const deadEnds = nonterminals.filter(({ text }) => reached.has(text) && !productive.has(text))
  for (const { text, span } of deadEnds) {
    const reason = 'each of its rules needs itself, or another such symbol'
    diagnostics.warn('other', span, `no input completes ${text}: ${reason}`)
  }
  return deadEnds
}
