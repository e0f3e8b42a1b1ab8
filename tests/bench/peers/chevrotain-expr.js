// As Chevrotain's guide to performance advises: one parser, embedded actions, offsets only, cached alternatives.
import { createToken, Lexer, EmbeddedActionsParser } from 'chevrotain'

const tokens = []

function token(name, pattern, options) {
  const created = createToken({ name, pattern, ...options })
  tokens.push(created)
  return created
}

token('WS', /[ \t\r\n]+/, { group: Lexer.SKIPPED })
token('Comment', /\/\/[^\n]*/, { group: Lexer.SKIPPED })
const Id = createToken({ name: 'Id', pattern: /[a-zA-Z_]\w*/ })
const [Let, If, Else, While] = ['let', 'if', 'else', 'while'].map((word) =>
  token(word.toUpperCase(), word, { longer_alt: Id }),
)
tokens.push(Id)
const Num = token('Num', /\d+(?:\.\d+)?/)
const Cmp = token('Cmp', /[<>=!]=|[<>]/)
const Add = token('Add', Lexer.NA)
const Mul = token('Mul', /[*/]/)
token('Plus', '+', { categories: Add })
const Minus = token('Minus', '-', { categories: Add })
const Pow = token('Pow', '^')
const OpenParen = token('OpenParen', '(')
const CloseParen = token('CloseParen', ')')
const OpenBrace = token('OpenBrace', '{')
const CloseBrace = token('CloseBrace', '}')
const Comma = token('Comma', ',')
const Semi = token('Semi', ';')
const Eq = token('Eq', '=')
const lexer = new Lexer(tokens, { positionTracking: 'onlyOffset', ensureOptimizations: true })

class Parser extends EmbeddedActionsParser {
  constructor() {
    super(tokens, { maxLookahead: 2 })
    this.statementChoices = this.operandChoices = undefined
    this.RULE('stmts', () => {
      const items = []
      this.MANY(() => {
        items.push(this.SUBRULE(this.stmt))
      })
      return items
    })
    this.RULE('block', () => {
      this.CONSUME(OpenBrace)
      const items = this.SUBRULE(this.stmts)
      this.CONSUME(CloseBrace)
      return items
    })
    this.RULE('stmt', () =>
      this.OR(
        this.statementChoices ||
          (this.statementChoices = [
            {
              ALT: () => {
                const name = this.CONSUME(Id).image
                this.CONSUME(Eq)
                const value = this.SUBRULE(this.e)
                this.CONSUME(Semi)
                return { type: 'Assign', name, value }
              },
            },
            {
              ALT: () => {
                this.CONSUME(Let)
                const name = this.CONSUME2(Id).image
                this.CONSUME2(Eq)
                const value = this.SUBRULE2(this.e)
                this.CONSUME2(Semi)
                return { type: 'Let', name, value }
              },
            },
            {
              ALT: () => {
                const call = this.SUBRULE(this.call)
                this.CONSUME3(Semi)
                return { type: 'Do', call }
              },
            },
            {
              ALT: () => {
                this.CONSUME(If)
                this.CONSUME(OpenParen)
                const test = this.SUBRULE3(this.e)
                this.CONSUME(CloseParen)
                const yes = this.SUBRULE(this.block)
                const no =
                  this.OPTION(() => {
                    this.CONSUME(Else)
                    return this.SUBRULE2(this.block)
                  }) ?? null
                return { type: 'If', test, yes, no }
              },
            },
            {
              ALT: () => {
                this.CONSUME(While)
                this.CONSUME2(OpenParen)
                const test = this.SUBRULE4(this.e)
                this.CONSUME2(CloseParen)
                return { type: 'While', test, body: this.SUBRULE3(this.block) }
              },
            },
          ]),
      ),
    )
    this.RULE('call', () => {
      const name = this.CONSUME(Id).image,
        args = []
      this.CONSUME(OpenParen)
      this.OPTION(() => {
        args.push(this.SUBRULE(this.e))
        this.MANY(() => {
          this.CONSUME(Comma)
          args.push(this.SUBRULE2(this.e))
        })
      })
      this.CONSUME(CloseParen)
      return { type: 'Call', name, args }
    })
    this.RULE('e', () => {
      let left = this.SUBRULE(this.add)
      this.MANY(() => {
        left = { type: 'Bin', op: this.CONSUME(Cmp).image, left, right: this.SUBRULE2(this.add) }
      })
      return left
    })
    this.RULE('add', () => {
      let left = this.SUBRULE(this.mul)
      this.MANY(() => {
        left = { type: 'Bin', op: this.CONSUME(Add).image, left, right: this.SUBRULE2(this.mul) }
      })
      return left
    })
    this.RULE('mul', () => {
      let left = this.SUBRULE(this.unary)
      this.MANY(() => {
        left = { type: 'Bin', op: this.CONSUME(Mul).image, left, right: this.SUBRULE2(this.unary) }
      })
      return left
    })
    this.RULE('unary', () => {
      let left = this.OR(
        this.operandChoices ||
          (this.operandChoices = [
            { ALT: () => this.SUBRULE(this.call) },
            { ALT: () => ({ type: 'Id', name: this.CONSUME(Id).image }) },
            { ALT: () => ({ type: 'Num', value: +this.CONSUME(Num).image }) },
            {
              ALT: () => {
                this.CONSUME(OpenParen)
                const value = this.SUBRULE(this.e)
                this.CONSUME(CloseParen)
                return value
              },
            },
            {
              ALT: () => {
                this.CONSUME(Minus)
                return { type: 'Neg', arg: this.SUBRULE(this.unary) }
              },
            },
          ]),
      )
      this.OPTION(() => {
        this.CONSUME(Pow)
        left = { type: 'Bin', op: '^', left, right: this.SUBRULE2(this.unary) }
      })
      return left
    })
    this.performSelfAnalysis()
  }
}

const parser = new Parser()

export function parse(text) {
  const scanned = lexer.tokenize(text)
  parser.input = scanned.tokens
  const value = parser.stmts()
  if (scanned.errors.length || parser.errors.length) throw new Error('syntax error')
  return value
}
