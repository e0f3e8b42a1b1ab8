import type { Writer } from '../writer.js'
import { encodeRows, STREAMS, type Streams } from './differences.js'
import type { Tables } from './index.js'
import { creatorOf, type NamedArray } from './layout.js'
import { packNumbers, packSteps } from './strings.js'

/** The arrays that `yyunpackRows` fills, in the order that it takes them. */
const FROM_ROWS = ['yytable', 'yycheck', 'yybase', 'yydefaults']

/** Writes `yyunpackTables`, which fills the arrays from strings. */
export function writeUnpacking(out: Writer, tables: Tables, arrays: readonly NamedArray[]): void {
  out.line('let yyisUnpacked = false').line()
  out.comment('Fills the arrays above, the first time.')
  out.block('function yyunpackTables(): void', () => {
    out.line('if (yyisUnpacked) return')
    for (const { name, values } of arrays) {
      if (!FROM_ROWS.includes(name)) out.line(`${name}.set(${unpacking(values)})`)
    }
    writeRows(out, tables)
    out.line('yyisUnpacked = true')
  })
}

/**
 * The call that unpacks these numbers from a string. Numbers that climb are packed as differences.
 * Small ones, such as the lengths of rules, compress better as they are.
 */
export function unpacking(numbers: Int32Array): string {
  const areSmall = numbers.every((number) => number >= 0 && number < 32)
  return `yyunpack(${areSmall ? packNumbers(numbers) : packSteps(numbers)}, ${!areSmall})`
}

function writeRows(out: Writer, tables: Tables): void {
  const { grammar, numbering, actions, gotos } = tables
  const stateCount = Math.max(actions.rows.length, gotos.height)
  const { streams, entryCount } = encodeRows(tables, stateCount)
  // While it is changed, a row may have more entries than it ends with, and a search takes one
  // more.
  const room = entryCount + grammar.symbols.length + 1
  const actionLimit = numbering.stateOf.length + actions.conflicts.length
  const array = `${creatorOf([grammar.symbols.length, actionLimit])}(${room})`
  const filled = [...FROM_ROWS, 'yygotoBase'].join(', ')
  out.line(`const rows = { symbols: ${array}, actions: ${array}, bounds: [0, 0] }`)
  out.comment(`The rows of ${stateCount} states, each as its difference from an earlier one.`)
  out.line(`yyunpackRows([${filled}], rows, ${grammar.tokenCount}, ${stateCount}, [`)
  out.indented(() => {
    for (const [name, legend] of Object.entries(STREAMS)) {
      out.comment(legend).line(`${packNumbers(streams[name as keyof Streams])},`)
    }
  })
  out.line('])')
}
