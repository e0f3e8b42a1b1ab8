import type { Grammar, Rule } from '../../grammar/grammar.js'
import { TRAILING } from '../../grammar/sugar/library.js'

/** For a conflict that involves a library rule, to which nobody can add a `%prec`. */
export function libraryAdvice({ symbols }: Grammar, shifted: Rule, reduced: Rule): string | undefined {
  const { name, library } = symbols[reduced.lhs]
  // A token of the rule can still be given a precedence.
  if (library === undefined || reduced.precedenceToken !== undefined) return undefined

  // The list may be over, or a separator may bring a further item: `items: items separator item`.
  const isAtSeparator = shifted.lhs === reduced.rhs[0] && shifted.rhs[0] === shifted.lhs
  if (library === 'separated_list' && isAtSeparator) {
    const separator = symbols[shifted.rhs[1]].name
    const call = name.replace(library, TRAILING)
    return `if the list may end in ${separator}, write \`${call}\`, which takes that in`
  }
  const ownRule = 'write it as a rule of your own, to which you can add a `%prec`'
  if (reduced.rhs.length > 0) return `${name} is built in; ${ownRule}`
  const problem = `the parser must choose too early whether ${name} is empty`
  return `${problem}; write one alternative with it and one without, or ${ownRule}`
}
