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
      // The lexer and the actions report through `yy.parser.parseError`, so the handler has to be there.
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
