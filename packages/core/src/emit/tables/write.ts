import type { Writer } from '../writer.js'
import type { Tables } from './index.js'

/** Up to this many numbers are written out, where people can read them; more are packed into strings. */
const READABLE = 4000
/** Five bits each, for a 32-bit number. */
const MOST_DIGITS = 7
const ARGUMENTS_PER_CALL = 8192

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
  const reductions = withReductions ? { lhs, lengths } : {}
  const arrays = Object.entries({ ...layout.arrays, ...reductions, ...extra })
  const isPacked = arrays.reduce((size, [, array]) => size + array.length, 0) > READABLE
  const isShort = arrays.every(([, array]) => fitsInShorts(array))
  for (const [name, array] of arrays) {
    const content = isPacked ? array.length : `[${array.join(', ')}]`
    out.line(`const yy${name} = /* @__PURE__ */ ${isShort ? 'yyshorts' : 'yyints'}(${content})`)
  }
  if (isPacked) {
    out.line('let yyunpacked = false')
    out.block('function yyunpackTables(): void', () => {
      for (const [name, array] of arrays) out.line(`yyunpack(yy${name}, ${packNumbers(array)})`)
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
  for (let index = array.length; index-- > 0;) if (array[index] >= 0x8000 || array[index] <= -0x8000) return false
  return true
}

/** The inverse of `yyunpack`, as a string literal. Neighbours tend to differ by one, which compresses well. */
function packNumbers(array: Int32Array): string {
  const digits = new Uint8Array(MOST_DIGITS * array.length)
  const length = writeDigits(array, digits)
  let text = ''
  for (let start = 0; start < length; start += ARGUMENTS_PER_CALL) {
    text += Reflect.apply(
      String.fromCharCode,
      null,
      digits.subarray(start, Math.min(start + ARGUMENTS_PER_CALL, length)),
    )
  }
  return JSON.stringify(text)
}

function writeDigits(array: Int32Array, digits: Uint8Array): number {
  let length = 0
  for (let index = 0, previous = 0, count = array.length; index < count; index++) {
    const difference = array[index] - previous
    previous += difference
    let bits = difference < 0 ? (~difference << 1) | 1 : difference << 1
    for (; bits > 31; bits >>>= 5) digits[length++] = 63 + 32 + (bits & 31)
    digits[length++] = 63 + bits
  }
  return length
}
