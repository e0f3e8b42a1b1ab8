// The symbols and rules that a Jison parser publishes, as members of the argument of
// `yyjisonParser`.
import { unpacking } from '../../emit/tables/write-packed.js'
import { quote, type Writer } from '../../emit/writer.js'
import type { PlainProduction } from '../grammar/expand-ebnf.js'
import type { SymbolNumbers } from '../grammar/symbol-numbers.js'

/** By rule. `$accept`'s rule has none. */
type Productions = readonly (PlainProduction | undefined)[]

export function emitGrammar(out: Writer, { all, tokens }: SymbolNumbers, productions: Productions): void {
  // A computed key, or a token named __proto__ would set the object's prototype.
  const key = (name: string): string => (name === '__proto__' ? `[${quote(name)}]` : quote(name))
  const symbols = [...all].map(([name, number]) => `${key(name)}: ${number}`)
  const terminals = [...tokens].map(([name, number]) => `${number}: ${quote(name)}`)
  const rules = productions
    .filter((rule) => rule !== undefined)
    .map(({ lhs, rhs }) => `[${all.get(lhs.text)}, ${rhs.length}]`)
  out.list('symbols: {', [...symbols, '$accept: 0', '$end: 1'], '},')
  out.list('terminals: {', terminals, '},')
  out.comment('By rule: the number of its left-hand side, and its length.')
  out.list('productions: [', ['0', ...rules], '],')
}

/** The same for a large grammar, with each name written once and the numbers in strings. */
export function emitPackedGrammar(out: Writer, { all, tokens }: SymbolNumbers, productions: Productions): void {
  const names = [...all.keys()]
  const kinds = names.map((name) => (tokens.has(name) ? 't' : 'n')).join('')
  out.comment('The symbols from 2 on, and for each whether it is a token or a nonterminal.')
  out.list('...yyjisonSymbols([', names.map(quote), `], '${kinds}'),`)

  const rules = productions.filter((rule) => rule !== undefined)
  out.comment('By rule, from 1: the number of its left-hand side, and then its length.')
  out.line('productions: yyjisonProductions(')
  out.indented(() => {
    out.line(`${unpacking(Int32Array.from(rules, ({ lhs }) => all.get(lhs.text)!))},`)
    out.line(`${unpacking(Int32Array.from(rules, ({ rhs }) => rhs.length))},`)
  })
  out.line('),')
}
