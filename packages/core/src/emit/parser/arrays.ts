// The arrays of numbers that optional features read. A module gets only those that it mentions.
import { buildExits, type Exits } from '../repair/exits.js'
import { ofEachRule, ofEachState } from '../tables/index.js'
import { findAppends } from '../tree/names.js'
import { mergerNumbers } from './action-functions.js'
import type { ParserPlan } from './plan.js'

interface NumberArray {
  readonly legend: string
  readonly values: (plan: ParserPlan) => Int32Array
}

const knownExits = new WeakMap<ParserPlan, Exits>()

function exitsFor(plan: ParserPlan): Exits {
  if (!knownExits.has(plan)) {
    knownExits.set(plan, buildExits(plan.grammar, plan.items, plan.tables.numbering))
  }
  return knownExits.get(plan)!
}

/** By name, the arrays of runtime/emitted.ts that are stored like the automaton's. */
export const ARRAYS: Readonly<Record<string, NumberArray>> = {
  yyrules: {
    legend: "By reducing state, from yyfirstReducing: its rule's number in the report.",
    values: ({ tables }) => Int32Array.from(tables.numbering.rules),
  },
  yyactingRules: {
    legend: "By reducing state, from yyfirstReducing: its rule's number, or 0 if that has no action.",
    values: ({ tables }) => ofEachRule(tables, ({ id, action }) => (action ? id : 0)),
  },
  yyruleLengths: {
    legend: 'By rule: how many symbols it has.',
    values: ({ grammar }) => Int32Array.from(grammar.rules, ({ rhs }) => rhs.length),
  },
  yyruleLines: {
    legend: 'By rule: its line in the grammar.',
    values({ grammar }) {
      return Int32Array.from(grammar.rules, ({ span }) => span.file.position(span.start).line)
    },
  },
  yystateSymbols: {
    legend: 'By state: the symbol that leads to it.',
    values: ({ tables }) => ofEachState(tables, (state) => state.symbol),
  },
  yystateNumbers: {
    legend: 'By state: its number in the report.',
    values: ({ tables }) => ofEachState(tables, (state) => state.id),
  },
  yyfallbacks: {
    legend: 'By token: the one that %fallback lets it stand for, or 0.',
    values({ grammar }) {
      const tokens = grammar.symbols.slice(0, grammar.tokenCount)
      return Int32Array.from(tokens, ({ fallback }) => fallback?.token ?? 0)
    },
  },
  yyexitsAt: {
    legend: 'By state: where its list starts in yyexits.',
    values: (plan) => exitsFor(plan).starts,
  },
  yyexits: {
    legend:
      'Lists, each ended by -1, of the ways to finish a rule that a state is in. A way is how ' +
      'many tokens it takes, how many slots it pops, its nonterminal, and then those tokens.',
    values: (plan) => exitsFor(plan).lists,
  },
  yyappends: {
    legend: 'By reducing state, from yyfirstReducing: 1 if its rule makes a list longer.',
    values({ grammar, tables }) {
      const isAppend = findAppends(grammar)
      return ofEachRule(tables, (rule) => Number(isAppend(rule)))
    },
  },
  yydprecs: {
    legend: 'By rule: its %dprec, or 0.',
    values: ({ grammar }) => Int32Array.from(grammar.rules, ({ dprec }) => dprec ?? 0),
  },
  yymergers: {
    legend: 'By rule: the number that stands for its %merge function, or 0.',
    values: ({ grammar }) => mergerNumbers(grammar),
  },
}
