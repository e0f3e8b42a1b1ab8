// As Chevrotain's guide to performance advises: one parser, embedded actions, offsets only, cached alternatives.
import { createToken, Lexer, EmbeddedActionsParser } from 'chevrotain'
import { unq } from './unq.mjs'

const tokens = []

function token(name, pattern, options) {
  const created = createToken({ name, pattern, ...options })
  tokens.push(created)
  return created
}

token('WS', /[ \t\r\n]+/, { group: Lexer.SKIPPED })
const Str = token('Str', /"(?:[^"\\\x00-\x1f]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*"/)
const Num = token('Num', /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/)
const Comma = token('Comma', ',')
const Colon = token('Colon', ':')
const OpenBrace = token('OpenBrace', '{')
const CloseBrace = token('CloseBrace', '}')
const OpenBracket = token('OpenBracket', '[')
const CloseBracket = token('CloseBracket', ']')
const True = token('True', 'true')
const False = token('False', 'false')
const Null = token('Null', 'null')
const lexer = new Lexer(tokens, { positionTracking: 'onlyOffset', ensureOptimizations: true })

class Parser extends EmbeddedActionsParser {
  constructor() {
    super(tokens)
    this.valueChoices = undefined
    this.RULE('value', () =>
      this.OR(
        this.valueChoices ||
          (this.valueChoices = [
            { ALT: () => unq(this.CONSUME(Str).image) },
            { ALT: () => +this.CONSUME(Num).image },
            { ALT: () => this.SUBRULE(this.object) },
            { ALT: () => this.SUBRULE(this.array) },
            { ALT: () => (this.CONSUME(True), true) },
            { ALT: () => (this.CONSUME(False), false) },
            { ALT: () => (this.CONSUME(Null), null) },
          ]),
      ),
    )
    this.RULE('object', () => {
      const object = {}
      this.CONSUME(OpenBrace)
      this.OPTION(() => {
        const key = unq(this.CONSUME(Str).image)
        this.CONSUME(Colon)
        object[key] = this.SUBRULE(this.value)
        this.MANY(() => {
          this.CONSUME(Comma)
          const key = unq(this.CONSUME2(Str).image)
          this.CONSUME2(Colon)
          object[key] = this.SUBRULE2(this.value)
        })
      })
      this.CONSUME(CloseBrace)
      return object
    })
    this.RULE('array', () => {
      const items = []
      this.CONSUME(OpenBracket)
      this.OPTION(() => {
        items.push(this.SUBRULE(this.value))
        this.MANY(() => {
          this.CONSUME(Comma)
          items.push(this.SUBRULE2(this.value))
        })
      })
      this.CONSUME(CloseBracket)
      return items
    })
    this.performSelfAnalysis()
  }
}

const parser = new Parser()

export function parse(text) {
  const scanned = lexer.tokenize(text)
  parser.input = scanned.tokens
  const value = parser.value()
  if (scanned.errors.length || parser.errors.length) throw new Error('syntax error')
  return value
}
