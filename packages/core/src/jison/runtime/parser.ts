import { YYJisonParse } from './parse.js'
import type { YYJisonGrammar, YYJisonHash, YYJisonParser } from './types.js'

/** The prototype of a grammar's parsers, which its own code knows as `parser`. */
export function yyjisonParser(grammar: YYJisonGrammar): YYJisonParser {
  function Parser(this: YYJisonParser): void {
    this.yy = {}
  }
  const prototype: YYJisonParser = {
    yy: {},
    symbols_: grammar.symbols,
    terminals_: grammar.terminals,
    productions_: grammar.productions,
    performAction: grammar.performAction,
    Parser,
    trace() {},
    parseError(message: string, hash?: YYJisonHash) {
      if (!hash?.recoverable) throw Object.assign(new Error(message), { hash })
      this.trace(message)
    },
    parse(input: unknown, ...parameters: unknown[]) {
      grammar.unpack?.()
      const { parseError } = this.yy
      if (typeof parseError !== 'function') return new YYJisonParse(this, grammar, input, parameters).run()
      // The lexer and the actions report through `yy.parser.parseError`, so the handler has to be
      // there.
      const isOwn = Object.hasOwn(this, 'parseError')
      const usual = this.parseError
      this.parseError = parseError
      try {
        return new YYJisonParse(this, grammar, input, parameters).run()
      } finally {
        if (isOwn) this.parseError = usual
        else Reflect.deleteProperty(this, 'parseError')
      }
    },
  }
  Parser.prototype = prototype
  return prototype
}

/** A parser's `symbols_` and `terminals_`. `kinds` has a "t" for each name that is a token's. */
export function yyjisonSymbols(names: string[], kinds: string): Pick<YYJisonGrammar, 'symbols' | 'terminals'> {
  const symbols = names.map((name, index) => [name, index + 2] as const)
  const tokens = symbols.filter((_, index) => kinds[index] === 't')
  return {
    symbols: { ...Object.fromEntries(symbols), $accept: 0, $end: 1 },
    terminals: Object.fromEntries(tokens.map(([name, number]) => [number, name])),
  }
}

/** A parser's `productions_`. */
export function yyjisonProductions(lhs: Int32Array, lengths: Int32Array): YYJisonGrammar['productions'] {
  return [0, ...Array.from(lhs, (symbol, rule): [number, number] => [symbol, lengths[rule]!])]
}
