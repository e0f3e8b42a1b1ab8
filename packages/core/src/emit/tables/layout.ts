import { packVectors } from './pack.js'
import type { ActionRows, GotoColumns } from './rows.js'

/** A way to store the actions and gotos: arrays, each a constant `yyNAME`, and the expressions that read them. */
export interface Layout {
  readonly arrays: Readonly<Record<string, Int32Array>>
  action(state: string, token: string): string
  goto(state: string, nonterminal: number | string): string
}

/** Up to this many cells, a table stays in the fastest cache and is smaller gzipped than the code to unpack one. */
const DENSE_CELLS = 3000

export function layOut(actions: ActionRows, gotos: GotoColumns, tokenCount: number): Layout {
  const height = Math.max(actions.rows.length, gotos.height)
  const isSmall = height * (tokenCount + gotos.columns.length) <= DENSE_CELLS
  return isSmall ? denseLayout(actions, gotos, tokenCount, height) : packedLayout(actions, gotos, tokenCount)
}

/** The textbook's table: a row for each state, a column for each symbol. */
function denseLayout(actions: ActionRows, gotos: GotoColumns, tokenCount: number, height: number): Layout {
  const width = tokenCount + gotos.columns.length
  const table = new Int32Array(height * width)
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
  return {
    arrays: { table },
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
    arrays: {
      base: bases.subarray(0, rowCount),
      defaults: actions.defaults,
      gotoBase,
      gotoDefaults: gotos.defaults,
      table,
      check,
    },
    action: (state, token) => lookUp(`yybase[${state}]!`, token, `yydefaults[${state}]!`),
    goto: (state, nonterminal) =>
      typeof nonterminal === 'number'
        ? lookUp(gotoBase[nonterminal], state, gotos.defaults[nonterminal])
        : lookUp(`yygotoBase[${nonterminal}]!`, state, `yygotoDefaults[${nonterminal}]!`),
  }
}
