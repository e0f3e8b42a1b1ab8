// What the runtime needs to know of a grammar besides its tables, such as the names of its tokens.
// A module gets only the constants that it mentions.
import type { Grammar, GrammarSymbol } from '../../grammar/grammar.js'
import { withKeywords } from '../keywords.js'
import { numberTokens } from '../repair/missing.js'
import { deadEndsOf } from '../tables/index.js'
import { inputTokens, tokenTypes } from '../token-constants.js'
import { nodeNames } from '../tree/names.js'
import { quote } from '../writer.js'
import { messageName, plainName, quotedName } from './describe.js'
import type { ParserPlan } from './plan.js'

interface Constant {
  readonly legend: string
  readonly type: string
  /** An expression, or the items of an array. */
  readonly value: (plan: ParserPlan) => string | readonly (string | number)[]
}

/** By name, the constants of runtime/emitted.ts. */
export const CONSTANTS: Readonly<Record<string, Constant>> = {
  yyread: {
    legend: "What reads a text's tokens.",
    type: "YYInput['read']",
    value: ({ scanner }) => scanner?.reader ?? 'null as YYValue',
  },
  yylocator: {
    legend: 'How the stack keeps locations.',
    type: 'YYLocator',
    value: locator,
  },
  yynames: {
    legend: "By symbol: each token's name, as messages spell it.",
    type: 'string[]',
    value({ grammar }) {
      const names = tokensOf(grammar).map((token) => quote(messageName(grammar, token)))
      return withKeywords(grammar, names)
    },
  },
  yytypes: {
    legend: "By symbol: each token's code, and the strings that stand for it.",
    type: '[number, ...string[]][]',
    value: ({ grammar }) => typeLists(grammar),
  },
  yyliterals: {
    legend: 'By symbol: the text of each token that has only one.',
    type: '{ [symbol: number]: string }',
    value: literals,
  },
  yynumberTokens: {
    legend: 'The tokens whose values are numbers.',
    type: 'number[]',
    value: ({ grammar }) => idsOf(numberTokens(grammar)),
  },
  yytranslatable: {
    legend: 'The tokens whose names are to be translated.',
    type: 'number[]',
    value: ({ grammar }) => idsOf(grammar.symbols.filter(({ translatable }) => translatable)),
  },
  yyselectors: {
    legend: 'Each start symbol, the default first, and the made-up token that chooses it.',
    type: '[string, number][]',
    value: ({ grammar: { starts, symbols } }) =>
      starts.map(({ symbol, selector }) => `[${quote(symbols[symbol].name)}, ${selector}]`),
  },
  yydeadEnds: {
    legend: 'The states that precedence has left with no action. They fail without reading a token.',
    type: 'number[]',
    value: ({ tables }) => deadEndsOf(tables),
  },
  yysymbolNames: {
    legend: 'By symbol: its name.',
    type: 'string[]',
    value: ({ grammar }) => withKeywords(grammar, grammar.symbols.map(plainName).map(quote)),
  },
  yytraceNames: {
    legend: 'By symbol: its name in a trace.',
    type: 'string[]',
    value({ grammar }) {
      const { settings, symbols } = grammar
      const isQuoted = settings.parseError === 'simple' || settings.parseError === 'verbose'
      return withKeywords(grammar, symbols.map(isQuoted ? quotedName : plainName).map(quote))
    },
  },
  yyruleNames: {
    legend: 'By rule: the name of its node in the tree. A mid-rule action has none, and leaves no node.',
    type: 'string[]',
    value: ({ grammar: { rules, symbols } }) =>
      rules.map(({ lhs }) => quote(symbols[lhs].origin === 'midrule' ? '' : symbols[lhs].name)),
  },
  yynodeNames: {
    legend: 'By nonterminal: the name of its nodes in a syntax tree, if it makes any.',
    type: 'string[]',
    value: ({ grammar }) => nodeNames(grammar).map(quote),
  },
  yyrootName: {
    legend: 'The start symbol, or the first of them.',
    type: 'string',
    value: ({ grammar: { starts, symbols } }) => quote(symbols[starts[0].symbol].name),
  },
  yykinds: {
    legend: 'By symbol, where its type makes that plain: its name, and the kind of value that it must have.',
    type: '{ [symbol: number]: [string, string] }',
    value: ({ grammar }) => kinds(grammar),
  },
  yyconflicts: {
    legend: 'The actions of each conflict. The first is the one that a deterministic parser would take.',
    type: 'number[][]',
    value: ({ tables }) => tables.actions.conflicts.map((actions) => `[${actions.join(', ')}]`),
  },
  yypredicates: {
    legend: 'The rules whose action is a predicate.',
    type: 'number[]',
    value: ({ grammar }) => idsOf(grammar.rules.filter(({ isPredicate }) => isPredicate)),
  },
  yyunsharedStates: {
    legend: "The states that stacks may not share, since a predicate to come must see each one's symbols.",
    type: 'number[]',
    value: unsharedStates,
  },
  yymaxStacks: {
    legend: 'The setting limit.glr-stacks.',
    type: 'number',
    value: ({ grammar }) => String(grammar.settings.limits.glrStacks),
  },
}

function idsOf(items: readonly { id: number }[]): number[] {
  return items.map(({ id }) => id)
}

function tokensOf({ symbols, tokenCount }: Grammar): GrammarSymbol[] {
  return symbols.slice(0, tokenCount)
}

/** Without a scanner to ask, a token's spelling is known only if it is a literal with no name. */
function literals({ grammar, scanner }: ParserPlan): string {
  const entries = inputTokens(grammar).flatMap(({ id, character, alias, identifier }) => {
    const namelessAlias = identifier === undefined ? alias : undefined
    const literal = scanner?.literals.get(id) ?? character ?? namelessAlias
    return literal === undefined ? [] : `${id}: ${quote(literal)}`
  })
  return `{ ${entries.join(', ')} }`
}

function typeLists(grammar: Grammar): string[] {
  const types = tokensOf(grammar).map(({ code }) => [String(code)])
  for (const [type, symbol] of tokenTypes(grammar)) {
    if (typeof type === 'string') types[symbol].push(quote(type))
  }
  const lists = types.map((list) => `[${list.join(', ')}]`)
  return withKeywords(grammar, lists, (firstCode) => `...yykeywordTypes(yykeywords, ${firstCode})`)
}

function locator({ grammar, features }: ParserPlan): string {
  if (!features.customLocations) return 'yypointLocator'
  const merge = grammar.code.declaredNames.has('YYLLOC_DEFAULT')
    ? '(yyrhs, yyn) => (YYLLOC_DEFAULT as YYValue)(yyrhs, yyn)'
    : 'yymergeLocations'
  return `/* @__PURE__ */ yyobjectLocator(${merge})`
}

function kinds({ symbols, code }: Grammar): string {
  // With one type for all, most symbols have no value to speak of.
  const typed = symbols.filter((symbol) => symbol.type !== code.valueType && kindOf(symbol))
  const members = typed.map((symbol) => {
    const name = quote(plainName(symbol))
    return `${symbol.id}: [${name}, '${kindOf(symbol)}']`
  })
  return `{ ${members.join(', ')} }`
}

/** What `typeof` must say of the symbol's value, or `array`, where its type says so plainly. */
function kindOf({ type }: GrammarSymbol): string | undefined {
  const text = type?.text.trim() ?? ''
  if (/^(?:number|string|boolean|bigint)$/.test(text)) return text
  return /^[\w.]+(?:\[\])+$/.test(text) ? 'array' : undefined
}

/**
 * The states in which a rule has begun that has yet to reach a mid-rule predicate about its
 * symbols.
 */
function unsharedStates({ grammar: { rules, symbols }, items, tables }: ParserPlan): number[] {
  const predicates = new Set<number>()
  for (const { lhs, isPredicate, action } of rules) {
    if (isPredicate && action!.references.length > 0) predicates.add(lhs)
  }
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
