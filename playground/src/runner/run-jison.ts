import type { YYJisonHash, YYJisonParser } from '#tools'
import { inspect, preview } from './inspect.js'
import { MAX_STEPS, type InputError, type Token } from './outcome.js'
import type { Attempt } from './run-bison.js'

interface JisonModule {
  readonly default: YYJisonParser
}

export function runJison({ default: parser }: JisonModule, text: string): Attempt {
  const tokens = logTokens(parser, text)
  const errors: InputError[] = []
  const report = (message: string, { expected = [], token }: YYJisonHash): void => {
    const last = tokens.at(-1) ?? { from: 0, to: 0 }
    // With no token, it is the lexer that has failed, just after the last one.
    const range = token === null ? { from: last.to, to: last.to + 1 } : { from: last.from, to: last.to }
    const [heading, ...frame] = message.split('\n')
    errors.push({ message: heading, frame: frame.join('\n') || undefined, expected, ...range })
  }
  const parseError = parser.parseError.bind(parser)
  parser.parseError = (message, hash) => {
    report(message, Object(hash))
    return parseError(message, hash)
  }
  try {
    return { value: inspect(parser.parse(text)), errors, tokens }
  } catch (error) {
    const isReported = error instanceof Error && ('hash' in error || error.message.startsWith('Parsing halted'))
    return { errors, tokens, thrown: isReported && errors.length > 0 ? undefined : { error } }
  }
}

/** A parse makes its lexer from `parser.lexer`, and so inherits this `lex`. */
function logTokens({ lexer, terminals_ }: YYJisonParser, text: string): Token[] {
  const tokens: Token[] = []
  if (!lexer) return tokens
  const lex: (this: unknown) => unknown = Reflect.get(lexer, 'lex')
  lexer.lex = function (this: typeof lexer & { matched?: string }) {
    const type = lex.call(this)
    const to = Math.min(this.matched?.length ?? 0, text.length)
    const name = typeof type === 'number' ? (terminals_[type] ?? '$end') : String(type)
    const from = Math.max(to - (this.match?.length ?? 0), 0)
    if (tokens.length < MAX_STEPS) tokens.push({ name, from, to, value: preview(this.yytext) })
    return type
  }
  return tokens
}
