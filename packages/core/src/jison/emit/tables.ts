import { actionRow, ERROR_ACTION, NO_ACTION, ruleOfAction } from '../../automaton/actions.js'
import type { Automaton, State } from '../../automaton/automaton.js'
import { buildTables, ofEachRule } from '../../emit/tables/index.js'
import { writeTables } from '../../emit/tables/write.js'
import type { Writer } from '../../emit/writer.js'
import { END_TOKEN, INVALID_TOKEN, type Grammar, type RuleId } from '../../grammar/grammar.js'
import type { PlainProduction } from '../grammar/expand-ebnf.js'
import { JISON_END, UNLISTED, type SymbolNumbers } from '../grammar/symbol-numbers.js'
import { spellSymbol } from '../grammar/to-grammar-file.js'

/** What the parser object has to be told of the tables. */
export interface WrittenTables {
  /** `yyjisonUnpack` has to be called before they are read. */
  readonly arePacked: boolean
  /** If the grammar has rules for `error`: the states that have a goto on it. */
  readonly statesBeforeError: readonly number[]
}

/** Writes the automaton, and `yyjisonTables` for runtime/tables.ts. */
export function emitTables(
  out: Writer,
  automaton: Automaton,
  productions: readonly (PlainProduction | undefined)[],
  numbers: SymbolNumbers,
): WrittenTables {
  const row = new Int32Array(automaton.grammar.tokenCount)
  const columns = columnsOf(automaton.grammar, numbers)
  const readable = new Set(columns)
  const states = automaton.states.map((state) => ({
    ...state,
    defaultRule: defaultRuleOf(automaton, state, row, readable),
  }))
  const tables = buildTables({ ...automaton, states })
  const { numberOf } = tables.numbering
  const extra = [
    {
      name: 'yyjisonRules',
      legend: "By reducing state, from yyfirstReducing: its rule's number.",
      values: ofEachRule(tables, ({ id }) => id),
    },
    {
      name: 'yyjisonHasAction',
      legend: 'Likewise: 1 if the rule has an action.',
      values: ofEachRule(tables, ({ id }) => (productions[id]?.action?.tokens.length ? 1 : 0)),
    },
    {
      name: 'yyjisonColumns',
      legend: "By Jison's number for a token: its number in these tables.",
      values: columns,
    },
  ]
  writeTables(out, tables, extra)
  out.block('const yyjisonTables =', () => {
    for (const { name } of extra) out.line(`${name.slice('yy'.length)}: ${name},`)
  })
  if (tables.isPacked) out.line('const yyjisonUnpack = yyunpackTables')

  const errorRule = automaton.grammar.rules.find(({ id }) => productions[id]?.lhs.text === 'error')
  const statesBeforeError = states
    .filter(({ gotos }) => gotos.some((to) => states[to].symbol === errorRule?.lhs))
    .map(({ id }) => numberOf[id])
  return { arePacked: tables.isPacked, statesBeforeError }
}

/**
 * Jison reduces without reading a token only in a state that has one action, on one token, and no
 * goto.
 */
function defaultRuleOf(
  automaton: Automaton,
  state: State,
  row: Int32Array,
  readable: ReadonlySet<number>,
): RuleId | undefined {
  if (state.symbol === END_TOKEN && state.id > 0) return state.defaultRule
  if (state.shifts.length > 0 || state.gotos.length > 0) return undefined
  actionRow(automaton, state, row)
  const actions = row.filter((action, token) => action !== NO_ACTION && readable.has(token))
  return actions.length === 1 && actions[0] !== ERROR_ACTION ? ruleOfAction(actions[0]) : undefined
}

/** By Jison's number: the token's number in the tables. */
function columnsOf({ symbols }: Grammar, numbers: SymbolNumbers): Int32Array {
  const { all, tokens } = numbers
  const ids = new Map(symbols.map(({ name, id }) => [name, id]))
  const columns = new Int32Array(all.size + UNLISTED).fill(INVALID_TOKEN)
  columns[JISON_END] = END_TOKEN
  for (const [text, number] of tokens) {
    columns[number] = ids.get(spellSymbol(text, numbers)) ?? INVALID_TOKEN
  }
  return columns
}
