import { writeMergeFunction } from '../action-functions.js'
import { plainName } from '../describe.js'
import type { ParserPlan } from '../plan.js'
import { stringList } from '../vocabulary.js'
import { stateSymbols, type FeatureWriter } from './feature.js'

export const splitting: FeatureWriter = (plan, out) => {
  if (!plan.splits) return false
  const { rules, symbols, settings } = plan.grammar
  const mergers = writeMergeFunction(out, plan.grammar)
  return {
    type: 'YYGlrGrammar',
    members: [
      `conflicts: ${JSON.stringify(plan.tables.actions.conflicts)}`,
      `predicates: [${rules.flatMap(({ id, isPredicate }) => (isPredicate ? id : [])).join(', ')}]`,
      `unsharedStates: [${unsharedStates(plan).join(', ')}]`,
      `symbolNames: ${stringList(symbols.map(plainName))}`,
      `maxStacks: ${settings.limits.glrStacks}`,
      ...(mergers.some(Boolean) ? ['merge: yymerge'] : []),
    ],
    arrays: { ...stateSymbols(plan), dprecs: Int32Array.from(rules, ({ dprec }) => dprec ?? 0), mergers },
  }
}

/** The states in which a rule has begun that has yet to reach a mid-rule predicate about its symbols. */
function unsharedStates({ grammar: { rules, symbols }, items, tables }: ParserPlan): number[] {
  const predicates = new Set(
    rules.flatMap(({ lhs, isPredicate, action }) => (isPredicate && action!.references.length > 0 ? lhs : [])),
  )
  const awaitsPredicate = (item: number): boolean => {
    const rule = items.rule[item]
    return rules[rule].rhs
      .slice(item - items.first[rule])
      .some((symbol) => predicates.has(symbol) && symbols[symbol].origin === 'midrule')
  }
  return tables.numbering.stateOf.flatMap((state, number) =>
    predicates.size > 0 && state?.kernel.some(awaitsPredicate) ? number : [],
  )
}
