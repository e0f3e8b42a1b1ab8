import type { Writer } from '../writer.js'
import { ofEachRule, type Tables } from './index.js'
import { creatorOf, type NamedArray } from './layout.js'
import { writeUnpacking } from './write-packed.js'

/** A round number, so that an entry can be found by its index. */
const NUMBERS_PER_LINE = 20

/**
 * Writes the automaton's part of runtime/emitted.ts, and the `extra` arrays with it. Packed arrays
 * start empty, so that importing costs nothing, and `yyunpackTables` must be called before a parse.
 */
export function writeTables(out: Writer, tables: Tables, extra: readonly NamedArray[]): void {
  const { grammar, layout, numbering, isPacked } = tables
  const lhs = ofEachRule(tables, (rule) => rule.lhs - grammar.tokenCount)
  const lengths = ofEachRule(tables, (rule) => rule.rhs.length)
  const arrays: NamedArray[] = [
    ...layout.arrays,
    {
      name: 'yylhs',
      legend: 'By reducing state, from yyfirstReducing: the nonterminal of its rule.',
      values: lhs,
    },
    { name: 'yylengths', legend: 'Likewise: how many symbols the rule has.', values: lengths },
    ...extra,
  ]
  out.comment('The states that read a token come first. Each of the rest only reduces one rule.')
  out.line(`const yyfirstState = ${numbering.numberOf[0]}`)
  out.line(`const yyfirstReducing = ${numbering.firstReducing}`).line()

  out.comment('An action n > 0 shifts and goes to state n; n < 0 reduces as state -n does; 0 is an error.')
  out.block('function yyactionOf(state: number, token: number): number', () => {
    const action = layout.action('state', 'token')
    out.line(`return state >= ${numbering.firstReducing} ? -state : ${action}`)
  })
  out.line().comment('The state after a reduction, by the state beneath. Nonterminals count from 0, which is $accept.')
  out.block('function yygotoOf(state: number, nonterminal: number): number', () => {
    out.line(`return ${layout.goto('state', 'nonterminal')}`)
  })

  for (const array of arrays) writeArray(out.line(), array, isPacked)
  if (isPacked) writeUnpacking(out.line(), tables, arrays)
}

function writeArray(out: Writer, { name, legend, values, rows }: NamedArray, isPacked: boolean): void {
  out.prose(legend)
  const head = `const ${name} = /* @__PURE__ */ ${creatorOf(values)}(`
  if (isPacked) out.line(`${head}${values.length})`)
  else if (rows) writeRows(out.line(`${head}[`), values, rows).line('])')
  else if (values.length <= NUMBERS_PER_LINE) out.line(`${head}[${values.join(', ')}])`)
  else writeLines(out.line(`${head}[`), values).line('])')
}

function writeLines(out: Writer, values: Int32Array): Writer {
  return out.indented(() => {
    for (let start = 0; start < values.length; start += NUMBERS_PER_LINE) {
      out.line(`${values.subarray(start, start + NUMBERS_PER_LINE).join(', ')},`)
    }
  })
}

/** A line for each row, with the columns aligned and the row's title above it. */
function writeRows(out: Writer, values: Int32Array, titles: readonly string[]): Writer {
  const width = values.length / titles.length
  const cells = Array.from(values, String)
  const cellWidth = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0)
  return out.indented(() => {
    titles.forEach((title, row) => {
      const line = cells.slice(row * width, (row + 1) * width)
      const numbers = line.map((cell) => cell.padStart(cellWidth))
      out.comment(title).line(`${numbers.join(',')},`)
    })
  })
}
