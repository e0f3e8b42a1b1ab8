import type { Random } from './random.js'

/** Stands in a right-hand side for a mid-rule action. */
const MID_RULE = '{}'

interface RandomRule {
  lhs: string
  /** Tokens, nonterminals, `error` and `MID_RULE`. */
  rhs: string[]
  /** The token after `%prec`. */
  prec?: string
}

export interface RandomGrammar {
  /** Character literals as a grammar spells them: `'a'`, `'b'` and so on. */
  tokens: string[]
  /** `n0`, the start symbol, `n1` and so on. */
  nonterminals: string[]
  /** Lowest first. */
  precedence: { directive: string; tokens: string[] }[]
  rules: RandomRule[]
}

export interface RandomGrammarOptions {
  /** At most so many: 5 of each by default. */
  tokens?: number
  nonterminals?: number
  /** Precedence declarations and `%prec`. On by default. */
  precedence?: boolean
  /** On by default. */
  emptyRules?: boolean
  midRuleActions?: boolean
  errorRules?: boolean
  /** Lets a nonterminal derive itself alone, which can make a parser reduce for ever. */
  cycles?: boolean
  /** Adds rules that cannot be reached or that derive no sentence. */
  uselessRules?: boolean
}

/** A small grammar that has sentences. Most have conflicts. */
export function randomGrammar(random: Random, options: RandomGrammarOptions = {}): RandomGrammar {
  for (;;) {
    const grammar = anyGrammar(random, options)
    if (options.cycles || !isCyclic(grammar)) return grammar
  }
}

function anyGrammar(random: Random, options: RandomGrammarOptions): RandomGrammar {
  const { precedence = true, emptyRules = true } = options
  const some = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, at) => make(at))
  const tokens = some(2 + random.below((options.tokens ?? 5) - 1), (at) => `'${String.fromCharCode(97 + at)}'`)
  const nonterminals = some(1 + random.below(options.nonterminals ?? 5), (at) => `n${at}`)
  const symbolsFrom = (usable: string[]) =>
    some(emptyRules && random.chance(0.15) ? 0 : 1 + random.below(3), () =>
      random.pick(usable.length > 0 && random.chance(0.45) ? usable : tokens),
    )
  const insert = (rhs: string[], symbol: string, last = rhs.length) => rhs.splice(random.below(last + 1), 0, symbol)

  // The first rule of a nonterminal uses only later ones, so each derives a sentence.
  const groups = nonterminals.map((lhs, index) =>
    some(1 + random.below(3), (at): RandomRule => {
      if (at > 0 && random.chance(0.15)) return { lhs, rhs: [lhs, random.pick(tokens), lhs] }
      return { lhs, rhs: symbolsFrom(nonterminals.slice(at === 0 ? index + 1 : 0)) }
    }),
  )
  nonterminals.forEach((symbol, index) => {
    const earlier = groups.slice(0, index).flat()
    if (index > 0 && !earlier.some(({ rhs }) => rhs.includes(symbol))) insert(random.pick(earlier).rhs, symbol)
  })
  for (const group of groups) {
    if (!options.errorRules || !random.chance(0.4)) continue
    const rhs = symbolsFrom(nonterminals).slice(0, 2)
    insert(rhs, 'error')
    group.push({ lhs: group[0].lhs, rhs })
  }
  if (options.uselessRules && random.chance(0.3)) {
    groups.push([{ lhs: 'unreached', rhs: symbolsFrom(nonterminals) }])
    groups.splice(1, 0, [{ lhs: 'endless', rhs: ['endless', random.pick(tokens)] }])
    groups[0].push({ lhs: 'n0', rhs: ['endless'] })
  }

  const rules = groups.flat()
  const levels = precedence && random.chance(0.7) ? randomLevels(random, tokens) : []
  for (const rule of rules) {
    if (levels.length > 0 && random.chance(0.15)) rule.prec = random.pick(random.pick(levels).tokens)
    if (options.midRuleActions && rule.rhs.length > 0 && random.chance(0.15)) {
      insert(rule.rhs, MID_RULE, rule.rhs.length - 1)
    }
  }
  return { tokens, nonterminals, precedence: levels, rules }
}

function randomLevels(random: Random, tokens: string[]): RandomGrammar['precedence'] {
  const directives = ['%left', '%left', '%right', '%nonassoc', '%precedence']
  const levels = Array.from({ length: 3 }, () => ({ directive: random.pick(directives), tokens: [] as string[] }))
  for (const token of tokens) if (random.chance(0.8)) random.pick(levels).tokens.push(token)
  return levels.filter((level) => level.tokens.length > 0)
}

function isCyclic({ rules }: RandomGrammar): boolean {
  const nullable = new Set([MID_RULE])
  for (const _ of rules) for (const { lhs, rhs } of rules) if (rhs.every((it) => nullable.has(it))) nullable.add(lhs)
  let edges = rules.flatMap(({ lhs, rhs }) =>
    rhs.filter((_, at) => rhs.every((it, other) => other === at || nullable.has(it))).map((to) => ({ from: lhs, to })),
  )
  // Edges into a dead end are peeled off until only cycles are left.
  for (const _ of rules) edges = edges.filter(({ to }) => edges.some(({ from }) => from === to))
  return edges.length > 0
}

interface PrintOptions {
  /** Goes before the token declarations. */
  declarations?: string
  /** The code of a rule's final action, without braces. By default there is none. */
  action?: (rule: RandomRule, index: number) => string | undefined
  /** The code of the mid-rule action at `rule.rhs[position]`, without braces. */
  midRuleAction?: (rule: RandomRule, index: number, position: number) => string
  epilogue?: string
}

/** The grammar as a `.y` file, one rule a line. */
export function printGrammar(grammar: RandomGrammar, options: PrintOptions = {}): string {
  const rules = grammar.rules.map((rule, index) => {
    const words = rule.rhs.map((symbol, position) =>
      symbol === MID_RULE ? `{ ${options.midRuleAction?.(rule, index, position) ?? ''} }` : symbol,
    )
    if (words.length === 0) words.push('%empty')
    if (rule.prec) words.push('%prec', rule.prec)
    const action = options.action?.(rule, index)
    if (action !== undefined) words.push(`{ ${action} }`)
    return `${rule.lhs}: ${words.join(' ')};`
  })
  return [
    options.declarations ?? '',
    `%token ${grammar.tokens.join(' ')}`,
    ...grammar.precedence.map(({ directive, tokens }) => `${directive} ${tokens.join(' ')}`),
    '%start n0',
    '%%',
    ...rules,
    ...(options.epilogue === undefined ? [] : ['%%', options.epilogue]),
    '',
  ].join('\n')
}

/** A sentence of the grammar, one character a token. Conflicts may keep a parser from accepting it. */
export function randomSentence(random: Random, grammar: RandomGrammar, steps = 12): string {
  const usable = grammar.rules.filter(({ rhs }) => !rhs.includes('error') && !rhs.includes('endless'))
  let sentence = ''
  for (const pending = ['n0']; pending.length > 0;) {
    const symbol = pending.pop()!
    const rules = usable.filter(({ lhs }) => lhs === symbol)
    if (rules.length > 0) pending.push(...(steps-- > 0 ? random.pick(rules) : rules[0]).rhs.toReversed())
    else if (symbol !== MID_RULE) sentence += symbol[1]
  }
  return sentence
}
