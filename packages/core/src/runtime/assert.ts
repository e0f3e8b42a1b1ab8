import type { YYParser } from './parser.js'

/**
 * `parse.assert`: checks each value as it reaches the stack. `kinds` has, by symbol, its name and what `typeof` must
 * say of it (or `array`), where its type makes that plain.
 */
export function yyassertKinds(kinds: Record<number, [string, string]>): (parser: YYParser, symbol: number) => void {
  return ({ values, top }, symbol) => {
    const [name, kind] = kinds[symbol] ?? []
    const actual = Array.isArray(values[top]) ? 'array' : typeof values[top]
    if (kind && actual !== kind) throw new TypeError(`parse.assert: the value of ${name} is ${actual}, not ${kind}`)
  }
}
