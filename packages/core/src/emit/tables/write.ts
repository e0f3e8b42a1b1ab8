import { quote, type Writer } from '../writer.js'
import type { Tables } from './index.js'

/** Up to this many numbers are written out, where people can read them; more are packed into strings. */
const READABLE = 4000

/**
 * Writes the automaton's part of runtime/emitted.ts, and a constant `yyNAME` for each array of `extra`. Where the arrays
 * start empty, so that importing costs nothing, it returns a statement to run before each parse.
 */
export function writeTables(
  out: Writer,
  tables: Tables,
  extra: Record<string, Int32Array>,
  withReductions = true,
): string | undefined {
  const { layout, lhs, lengths } = tables
  const exposed = withReductions ? { lhs, lengths } : {}
  const arrays = Object.entries({ ...layout.arrays, ...exposed, ...extra })
  const isPacked = arrays.reduce((size, [, array]) => size + array.length, 0) > READABLE
  const isShort = arrays.every(([, array]) => fitsInShorts(array))
  for (const [name, array] of arrays) {
    const content = isPacked ? array.length : `[${array.join(', ')}]`
    out.line(`const yy${name} = /* @__PURE__ */ ${isShort ? 'yyshorts' : 'yyints'}(${content})`)
  }
  if (isPacked) {
    out.line('let yyunpacked = false')
    out.block('function yyunpackTables(): void', () => {
      for (const [name, array] of arrays) out.line(`yyunpack(yy${name}, ${quote(packNumbers(array))})`)
      out.line('yyunpacked = true')
    })
  }
  const { numberOf, firstReducing } = tables.numbering
  out.line(`const yyfirstState = ${numberOf[0]}`)
  if (withReductions) out.line(`const yyfirstReducing = ${firstReducing}`)
  out.block('function yyactionOf(state: number, token: number): number', () => {
    out.line(
      `return ${withReductions ? `state >= ${firstReducing} ? -state : ` : ''}${layout.action('state', 'token')}`,
    )
  })
  if (withReductions) {
    out.block('function yygotoOf(state: number, nonterminal: number): number', () => {
      out.line(`return ${layout.goto('state', 'nonterminal')}`)
    })
  }
  return isPacked ? 'if (!yyunpacked) yyunpackTables()' : undefined
}

function fitsInShorts(array: Int32Array): boolean {
  for (let index = 0; index < array.length; index++) if (Math.abs(array[index]) >= 0x8000) return false
  return true
}

/** The inverse of `yyunpack`. Neighbours tend to differ by one, which compresses well. */
function packNumbers(array: ArrayLike<number>): string {
  const parts: string[] = []
  let digits: number[] = []
  for (let index = 0; index < array.length; index++) {
    const difference = array[index] - (index > 0 ? array[index - 1] : 0)
    let bits = difference < 0 ? (~difference << 1) | 1 : difference << 1
    for (; bits > 31; bits >>>= 5) digits.push(63 + 32 + (bits & 31))
    digits.push(63 + bits)
    if (digits.length > 8000 || index === array.length - 1) {
      parts.push(String.fromCharCode(...digits))
      digits = []
    }
  }
  return parts.join('')
}
