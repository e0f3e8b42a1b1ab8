import type { Grammar, GrammarSymbol, Rule } from '../../grammar/grammar.js'

/** The declarations that would settle a conflict between `token` and `rule`, either way. */
export function precedenceAdvice(grammar: Grammar, rule: Rule, token: GrammarSymbol): string {
  if (rule.precedenceToken === undefined) return adviceForPrec(grammar, token)
  const own = grammar.symbols[rule.precedenceToken]
  if (own.precedence && token.precedence) {
    const tokens = own === token ? spell(token) : `${spell(own)} and ${spell(token)}`
    return `change the %precedence of ${tokens} to %left to reduce, or to %right to shift`
  }
  if (own === token) {
    return `declare \`%left ${spell(token)}\` to reduce, or \`%right ${spell(token)}\` to shift`
  }
  // An operator between two operands will need an associativity too.
  const isInfix = rule.rhs[0] === rule.lhs && rule.rhs.at(-1) === rule.lhs
  const keyword = isInfix ? '%left' : '%precedence'
  const ofRule = `\`${keyword} ${spell(own)}\``
  const ofToken = `\`${keyword} ${spell(token)}\``
  if (own.precedence) {
    return `declare ${ofToken} after ${placeOf(own)} to shift, or before it to reduce`
  }
  if (token.precedence) {
    return `declare ${ofRule} before ${placeOf(token)} to shift, or after it to reduce`
  }
  return `declare ${ofRule} and then ${ofToken} to shift, or the other way round to reduce`
}

/** A rule with no token of its own has to borrow the precedence of a made-up one. */
function adviceForPrec({ symbols, useless }: Grammar, token: GrammarSymbol): string {
  const all = [...symbols, ...useless.symbols]
  const taken = new Set(all.map(({ identifier, name }) => identifier ?? name))
  let name = 'RULE_PREC'
  for (let suffix = 2; taken.has(name); suffix++) name = `RULE_PREC_${suffix}`
  const declare = `add \`%prec ${name}\` to the rule, and declare \`%precedence ${name}\``
  return token.precedence
    ? `${declare} before ${placeOf(token)} to shift, or after it to reduce`
    : `${declare} and then \`%precedence ${spell(token)}\` to shift, or the other way round to reduce`
}

/** Reports say `$end`, but a declaration must say `YYEOF`. */
function spell({ name, identifier }: GrammarSymbol): string {
  return name.startsWith('$') ? (identifier ?? name) : name
}

function placeOf(symbol: GrammarSymbol): string {
  const { file, start } = symbol.precedence!.span
  return `the precedence of ${spell(symbol)} (line ${file.position(start).line})`
}
