// The edits that settle a conflict. report/conflicts/precedence-advice.ts in the core says the same
// in words.
import type { Counterexample, Grammar, GrammarSymbol, Rule } from '#tools'
import type { QuickFix } from '../problem.js'
import type { Job } from './messages.js'

type Edit = QuickFix['edits'][number]

export function conflictFixes(
  grammar: Grammar,
  conflict: Counterexample,
  ielrRemovesIt: boolean,
  job: Job,
): QuickFix[] {
  if (job.separator === undefined) return []
  const declarations = new Declarations(grammar, job.separator)
  // A Jison grammar has no `%define`.
  if (ielrRemovesIt) return job.dialect === 'bison' ? [declarations.useIelr()] : []
  if (conflict.kind === 'reduce/reduce') return []
  const rule = grammar.rules[conflict.readings[1].rule]
  return precedenceFixes(rule, grammar.symbols[conflict.tokens[0]], declarations, job)
}

function precedenceFixes(rule: Rule, token: GrammarSymbol, declarations: Declarations, { dialect }: Job): QuickFix[] {
  const { symbols } = declarations.grammar
  // In Jison a rule takes the precedence of whichever of its tokens has one.
  const last = dialect === 'jison' ? rule.rhs.findLast((symbol) => symbol < declarations.grammar.tokenCount) : undefined
  const ownId = rule.precedenceToken ?? last
  const own = ownId === undefined ? undefined : symbols[ownId]
  if (own && (own === token || (own.precedence && token.precedence))) return declarations.associate(token)

  // An operator between two operands will need an associativity too, and Jison has no level without
  // one.
  const isInfix = rule.rhs.length > 1 && rule.rhs[0] === rule.lhs && rule.rhs.at(-1) === rule.lhs
  const keyword = isInfix || dialect === 'jison' ? '%left' : '%precedence'
  if (own) return declarations.rank(keyword, { name: spell(own), at: own.precedence?.span.start }, token, [])

  // A rule with no token borrows the precedence of a made-up one. Those that sugar makes have no
  // text to say so in.
  if (symbols[rule.lhs].origin) return []
  const name = unusedName(declarations.grammar)
  const prec = { start: rule.span.end, end: rule.span.end, text: ` %prec ${name} ` }
  return declarations.rank(keyword, { name, at: undefined }, token, [prec])
}

/**
 * A rule's precedence: the token that gives it, and the offset of that token's level if it has one.
 */
interface Rank {
  readonly name: string
  readonly at: number | undefined
}

/** Makes edits of the first section. */
class Declarations {
  readonly grammar: Grammar
  readonly #end: number

  constructor(grammar: Grammar, end: number) {
    this.grammar = grammar
    this.#end = end
  }

  useIelr(): QuickFix {
    const text = '%define lr.type ielr'
    const present = /%define\s+lr\.type\s+"?lalr"?/.exec(this.grammar.file.text)
    const edit = present ? { start: present.index, end: present.index + present[0].length, text } : this.#insert([text])
    return { title: `Use IELR: ${text}`, edits: [edit] }
  }

  /** For a rule and a token on one level. */
  associate(token: GrammarSymbol): QuickFix[] {
    const level = token.precedence?.span
    return Object.entries({ '%left': 'Reduce', '%right': 'Shift' }).map(([keyword, outcome]) => {
      const line = `${keyword} ${spell(token)}`
      const edit = level ? { start: level.start, end: level.end, text: keyword } : this.#insert([line])
      return { title: `${outcome}: declare ${line}`, edits: [edit] }
    })
  }

  /** For a rule and a token of which at most one has a level. The higher wins. */
  rank(keyword: string, rule: Rank, token: GrammarSymbol, more: readonly Edit[]): QuickFix[] {
    const other: Rank = { name: spell(token), at: token.precedence?.span.start }
    if ([rule, other].some(({ at }) => at !== undefined && at > this.#end)) return []
    const order = (outcome: string, low: Rank, high: Rank): QuickFix => {
      const lines = [low, high].filter(({ at }) => at === undefined).map(({ name }) => `${keyword} ${name}`)
      const title = `${outcome}: give ${high.name} a higher precedence than ${low.name}`
      return { title, edits: [this.#insert(lines, high.at), ...more] }
    }
    return [order('Shift', rule, other), order('Reduce', other, rule)]
  }

  /** By default after the last declaration, where a level is the highest. */
  #insert(lines: readonly string[], before?: number): Edit {
    const { text } = this.grammar.file
    const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
    const last = text.slice(0, this.#end).trimEnd().length
    if (before === undefined && last > 0) return { start: last, end: last, text: lineBreak + lines.join(lineBreak) }
    return { start: before ?? 0, end: before ?? 0, text: lines.join(lineBreak) + lineBreak }
  }
}

function spell({ identifier, name }: GrammarSymbol): string {
  return identifier ?? name
}

function unusedName({ file }: Grammar): string {
  let name = 'RULE_PREC'
  for (let suffix = 2; file.text.includes(name); suffix++) name = `RULE_PREC_${suffix}`
  return name
}
