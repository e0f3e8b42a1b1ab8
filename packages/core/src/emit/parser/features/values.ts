import type { Grammar, GrammarSymbol } from '../../../grammar/grammar.js'
import { quote } from '../../writer.js'
import { plainName } from '../describe.js'
import { stringList } from '../vocabulary.js'
import type { Feature, FeatureWriter } from './feature.js'

/** What `api.actions` and `parse.assert` do to values as they reach the stack. */
export const values: FeatureWriter = ({ grammar, isInline }) => {
  const { settings, symbols, rules } = grammar
  if (settings.actions === 'none') return !isInline && { members: ['shifted: yydropValue'] }
  if (settings.actions === 'code') return settings.assert && assertions(grammar)
  const names = rules.map(({ lhs }) => (symbols[lhs].origin === 'midrule' ? '' : symbols[lhs].name))
  return {
    type: 'YYTreeGrammar',
    members: ['shifted: yyshiftLeaf', `ruleNames: ${stringList(names)}`],
    arrays: { ruleLengths: Int32Array.from(rules, ({ rhs }) => rhs.length) },
  }
}

function assertions(grammar: Grammar): Feature {
  // With one type for all, most symbols have no value to speak of.
  const typed = grammar.symbols.filter((symbol) => symbol.type !== grammar.code.valueType && kindOf(symbol))
  const kinds = typed.map((symbol) => `${symbol.id}: [${quote(plainName(symbol))}, '${kindOf(symbol)}']`)
  const check = `/* @__PURE__ */ yyassertKinds({ ${kinds.join(', ')} })`
  return { members: [`shifted: ${check}`, `reduced: ${check}`] }
}

/** What a value of the symbol must be, where its type says so plainly. */
function kindOf({ type }: GrammarSymbol): string | undefined {
  const text = type?.text.trim() ?? ''
  if (/^(?:number|string|boolean|bigint)$/.test(text)) return text
  return /^[\w.]+(?:\[\])+$/.test(text) ? 'array' : undefined
}
