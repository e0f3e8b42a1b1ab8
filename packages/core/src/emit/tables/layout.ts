// The two ways to store the tables: the textbook's matrix for a small grammar, and yacc's overlaid
// rows for any other.
import type { Grammar } from '../../grammar/grammar.js'
import type { Numbering } from './numbering.js'
import { packVectors } from './pack.js'
import type { ActionRows, GotoColumns } from './rows.js'

/** A way to store the actions and gotos: arrays, and the expressions that read them. */
export interface Layout {
  readonly arrays: readonly NamedArray[]
  /**
   * If the numbers are too many to write out, and go into strings: by reading state, where its row
   * starts.
   */
  readonly packedBases?: Int32Array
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

/**
 * Up to this many cells, a table stays in the fastest cache and is smaller gzipped than the code to
 * unpack one.
 */
const DENSE_CELLS = 3000

/** Up to about this many numbers are written out, where people can read them. */
const READABLE = 3500

export function layOut(grammar: Grammar, numbering: Numbering, actions: ActionRows, gotos: GotoColumns): Layout {
  const height = Math.max(actions.rows.length, gotos.height)
  if (height * grammar.symbols.length > DENSE_CELLS) {
    const isPacked = countNumbers(numbering, actions, gotos) > READABLE
    return overlaidLayout(actions, gotos, grammar.tokenCount, isPacked)
  }
  const titles = Array.from({ length: height }, (_, number) => {
    const state = numbering.stateOf[number]
    return state ? `State ${number}, which is ${state.id} in the report` : `No state is ${number}`
  })
  return denseLayout(actions, gotos, grammar, titles)
}

/** The size of yacc's table without its gaps: two numbers for each entry, state and nonterminal. */
function countNumbers({ stateOf }: Numbering, { rows }: ActionRows, { columns }: GotoColumns): number {
  const distinct = [...new Set([...rows, ...columns])]
  const entries = distinct.reduce((sum, { indexes }) => sum + indexes.length, 0)
  return 2 * (entries + stateOf.length + columns.length)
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
    const usual = gotos.defaults[nonterminal]
    for (const state of gotos.sources[nonterminal]) table[state * width + column] = usual
    indexes.forEach((state, entry) => (table[state * width + column] = values[entry]))
  })
  const cell = (state: string, column: number | string): string => {
    return `yytable[${state} * ${width} + ${column}]!`
  }
  const columns = symbols.map(({ name }) => name).join(' ')
  const legend =
    'A row for each state: its action on each token, then its goto on each nonterminal. ' + `The columns: ${columns}`
  return {
    arrays: [{ name: 'yytable', legend, values: table, rows: titles }],
    action: cell,
    goto(state, nonterminal) {
      if (typeof nonterminal === 'number') return cell(state, tokenCount + nonterminal)
      return cell(state, `${tokenCount} + ${nonterminal}`)
    },
  }
}

/**
 * Yacc's table. A state's row of actions starts at its `base`, and a nonterminal's column of gotos
 * at its `gotoBase`; all lie over each other in `table`. An entry counts where `check` holds the
 * index that led to it, and otherwise the row's or column's default does.
 */
function overlaidLayout(actions: ActionRows, gotos: GotoColumns, tokenCount: number, isPacked: boolean): Layout {
  const rowCount = actions.rows.length
  const width = (vector: number): number => (vector < rowCount ? tokenCount : gotos.height)
  const order = isPacked ? 'ascending' : 'fullest first'
  // Equal columns would share a base. Copies do not, so that the bases keep ascending.
  const columns = isPacked ? gotos.columns.map((column) => ({ ...column })) : gotos.columns
  const { bases, table, check } = packVectors([...actions.rows, ...columns], width, order)
  const rowBases = bases.subarray(0, rowCount)
  const gotoBase = bases.subarray(rowCount)
  const lookUp = (base: number | string, index: string, fallback: number | string): string =>
    `yycheck[${base} + ${index}] === ${index} ? yytable[${base} + ${index}]! : ${fallback}`
  return {
    packedBases: isPacked ? rowBases : undefined,
    arrays: [
      {
        name: 'yybase',
        legend: 'By state: where its row starts in yytable.',
        values: rowBases,
      },
      {
        name: 'yydefaults',
        legend: 'By state: its action where the row has none.',
        values: actions.defaults,
      },
      {
        name: 'yygotoBase',
        legend: 'By nonterminal: where its column starts in yytable.',
        values: gotoBase,
      },
      {
        name: 'yygotoDefaults',
        legend: 'By nonterminal: its goto where the column has none.',
        values: gotos.defaults,
      },
      {
        name: 'yytable',
        legend: 'All rows of actions and columns of gotos, laid over each other.',
        values: table,
      },
      {
        name: 'yycheck',
        legend: 'For each entry of yytable: the token or state that it is for.',
        values: check,
      },
    ],
    action: (state, token) => lookUp(`yybase[${state}]!`, token, `yydefaults[${state}]!`),
    goto: (state, nonterminal) =>
      typeof nonterminal === 'number'
        ? lookUp(gotoBase[nonterminal], state, gotos.defaults[nonterminal])
        : lookUp(`yygotoBase[${nonterminal}]!`, state, `yygotoDefaults[${nonterminal}]!`),
  }
}

/** The runtime's function that makes the narrowest array for these numbers. */
export function creatorOf(numbers: ArrayLike<number>): string {
  for (let index = 0; index < numbers.length; index++) {
    if (Math.abs(numbers[index]) >= 0x8000) return 'yyints'
  }
  return 'yyshorts'
}
