import type { Analysis, Diagnostic } from '@gaur/core'
import type { Request } from '../arguments/request.js'

type Grammar = NonNullable<Analysis['grammar']>

interface ParseError {
  readonly reason: string
  readonly location?: Diagnostic['location']
  readonly frame?: string
}

interface JisonParser {
  yy: { parseError?: (message: string, hash: { recoverable?: boolean }) => void }
  parse(text: string): unknown
}

/** What `gaur run` uses of a generated module, in either dialect. */
export type ParserModule =
  | {
      readonly tryParse: (text: string, ...rest: unknown[]) => { value?: unknown; errors: readonly ParseError[] }
    }
  | { readonly default: JisonParser }

interface InputError {
  readonly place: string
  readonly text: string
}

/** After error recovery there are both a value and errors. */
interface Outcome {
  readonly value?: unknown
  readonly errors: readonly InputError[]
}

type Parse = (text: string, filename: string) => Promise<Outcome>

/** One way to call the parsers of both dialects. Only what the grammar's own code throws gets through. */
export function createParse(module: ParserModule, grammar: Grammar, request: Request): Parse {
  checkStart(request.start, grammar)
  if (!('tryParse' in module)) return (text, filename) => parseWithJison(module.default, text, filename)

  const parameters = grammar.code.parameters.map(() => undefined)
  return async (text, filename) => {
    const options = { filename, start: request.start, trace: grammar.settings.trace && printTrace }
    const { value, errors } = module.tryParse(text, ...parameters, options)
    return { value: await value, errors: errors.map((error) => describeError(error, filename)) }
  }
}

function checkStart(start: string | undefined, { starts, symbols }: Grammar): void {
  const names = starts.map(({ symbol }) => symbols[symbol].name)
  if (start === undefined || names.includes(start)) return
  throw new Error(`'${start}' is not a start symbol; the grammar has ${names.join(', ')}`)
}

function printTrace(line: string): void {
  process.stderr.write(`${line}\n`)
}

function describeError({ reason, location, frame }: ParseError, filename: string): InputError {
  return {
    place: location ? `${filename}:${location.start.line}:${location.start.column}` : filename,
    text: frame ? `${reason}\n${frame}` : reason,
  }
}

/** Jison's messages hold their own line number and frame. */
async function parseWithJison(parser: JisonParser, text: string, place: string): Promise<Outcome> {
  const errors: InputError[] = []
  const stop = new Error()
  parser.yy.parseError = (message, { recoverable }) => {
    errors.push({ place, text: message })
    if (!recoverable) throw stop
  }
  try {
    return { value: await parser.parse(text), errors }
  } catch (thrown) {
    if (thrown !== stop) throw thrown
    return { errors }
  }
}
