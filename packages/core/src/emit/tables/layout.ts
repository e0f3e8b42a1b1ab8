import type { Grammar } from '../../grammar/grammar.js'
import type { Numbering } from './numbering.js'
import { packVectors } from './pack.js'
import type { ActionRows, GotoColumns } from './rows.js'

/** A way to store the actions and gotos: arrays, and the expressions that read them. */
export interface Layout {
  readonly arrays: readonly NamedArray[]
  action(state: string, token: string): string
  goto(state: string, nonterminal: number | string): string
}

/** A constant of the generated module. */
export interface NamedArray {
  readonly name: string
  /** What its numbers mean, for the module's reader. */
  readonly legend: string
  readonly values: Int32Array
  /** If it is made of rows of one length, their titles. */
  readonly rows?: readonly string[]
}

/** Up to this many cells, a table stays in the fastest cache and is smaller gzipped than the code to unpack one. */
const DENSE_CELLS = 3000

export function layOut(grammar: Grammar, numbering: Numbering, actions: ActionRows, gotos: GotoColumns): Layout {
  const height = Math.max(actions.rows.length, gotos.height)
  if (height * grammar.symbols.length > DENSE_CELLS) return packedLayout(actions, gotos, grammar.tokenCount)
  const titles = Array.from({ length: height }, (_, number) => {
    const state = numbering.stateOf[number]
    return state ? `State ${number}, which is ${state.id} in the report` : `No state is ${number}`
  })
  return denseLayout(actions, gotos, grammar, titles)
}

/** The textbook's table: a row for each state, a column for each symbol. */
function denseLayout(actions: ActionRows, gotos: GotoColumns, grammar: Grammar, titles: readonly string[]): Layout {
  const { symbols, tokenCount } = grammar
  const width = tokenCount + gotos.columns.length
  const table = new Int32Array(titles.length * width)
  actions.rows.forEach(({ indexes, values }, state) => {
    table.fill(actions.defaults[state], state * width, state * width + tokenCount)
    indexes.forEach((token, entry) => (table[state * width + token] = values[entry]))
  })
  gotos.columns.forEach(({ indexes, values }, nonterminal) => {
    const column = tokenCount + nonterminal
    for (const state of gotos.sources[nonterminal]) table[state * width + column] = gotos.defaults[nonterminal]
    indexes.forEach((state, entry) => (table[state * width + column] = values[entry]))
  })
  const cell = (state: string, column: number | string): string => `yytable[${state} * ${width} + ${column}]!`
  const columns = symbols.map(({ name }) => name).join(' ')
  const legend = `A row for each state: its action on each token, then its goto on each nonterminal. The columns: ${columns}`
  return {
    arrays: [{ name: 'yytable', legend, values: table, rows: titles }],
    action: cell,
    goto: (state, nonterminal) =>
      cell(state, typeof nonterminal === 'number' ? tokenCount + nonterminal : `${tokenCount} + ${nonterminal}`),
  }
}

/**
 * Yacc's table. A state's row of actions starts at its `base`, and a nonterminal's column of gotos at its `gotoBase`;
 * all lie over each other in `table`. An entry counts where `check` holds the index that led to it, and otherwise the
 * row's or column's default does.
 */
function packedLayout(actions: ActionRows, gotos: GotoColumns, tokenCount: number): Layout {
  const rowCount = actions.rows.length
  const { bases, table, check } = packVectors([...actions.rows, ...gotos.columns], (vector) =>
    vector < rowCount ? tokenCount : gotos.height,
  )
  const gotoBase = bases.subarray(rowCount)
  const lookUp = (base: number | string, index: string, fallback: number | string): string =>
    `yycheck[${base} + ${index}] === ${index} ? yytable[${base} + ${index}]! : ${fallback}`
  return {
    arrays: [
      { name: 'yybase', legend: 'By state: where its row starts in yytable.', values: bases.subarray(0, rowCount) },
      { name: 'yydefaults', legend: 'By state: its action where the row has none.', values: actions.defaults },
      { name: 'yygotoBase', legend: 'By nonterminal: where its column starts in yytable.', values: gotoBase },
      { name: 'yygotoDefaults', legend: 'By nonterminal: its goto where the column has none.', values: gotos.defaults },
      { name: 'yytable', legend: 'All rows of actions and columns of gotos, laid over each other.', values: table },
      { name: 'yycheck', legend: 'For each entry of yytable: the token or state that it is for.', values: check },
    ],
    action: (state, token) => lookUp(`yybase[${state}]!`, token, `yydefaults[${state}]!`),
    goto: (state, nonterminal) =>
      typeof nonterminal === 'number'
        ? lookUp(gotoBase[nonterminal], state, gotos.defaults[nonterminal])
        : lookUp(`yygotoBase[${nonterminal}]!`, state, `yygotoDefaults[${nonterminal}]!`),
  }
}
