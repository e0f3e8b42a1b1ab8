import { INVALID_TOKEN, type Grammar, type GrammarSymbol, type RuleId } from '../grammar/grammar.js'

/** The useful rules in which a symbol stands. */
interface SymbolUses {
  readonly left: RuleId[]
  readonly right: RuleId[]
}

/** By symbol. */
export function symbolUses({ symbols, rules }: Grammar): SymbolUses[] {
  const uses = symbols.map((): SymbolUses => ({ left: [], right: [] }))
  for (const { id, lhs, rhs } of rules) {
    uses[lhs].left.push(id)
    for (const symbol of rhs) if (uses[symbol].right.at(-1) !== id) uses[symbol].right.push(id)
  }
  return uses
}

/** The declared tokens that stand in no useful rule and after no `%prec`. */
export function unusedTokens({ symbols, tokenCount, rules, useless }: Grammar): GrammarSymbol[] {
  const used = new Set(rules.flatMap(({ rhs }) => rhs))
  for (const { hasPrec, precedenceToken } of [...rules, ...useless.rules]) {
    if (hasPrec) used.add(precedenceToken!)
  }
  return symbols.slice(INVALID_TOKEN + 1, tokenCount).filter(({ id }) => !used.has(id))
}

/** The tokens as the reports list them: by code, and without the invalid one. */
export function listedTokens({ symbols, tokenCount }: Grammar): GrammarSymbol[] {
  return symbols
    .slice(0, tokenCount)
    .filter(({ id }) => id !== INVALID_TOKEN)
    .sort((left, right) => left.code! - right.code!)
}
