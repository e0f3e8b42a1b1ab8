import type { YYOptions, YYSyntaxError, YYSyntaxTree } from '#tools'
import { copySyntax } from './copy-syntax.js'
import type { Inside } from './inside.js'
import { inspect } from './inspect.js'
import type { InputError, Job, Outcome, Syntax } from './outcome.js'
import { Recorder } from './recorder.js'
import { TokenLog } from './token-log.js'

interface BisonModule {
  readonly default: {
    parse(source: Job['source'], ...rest: (object | YYOptions)[]): unknown
    parseTree?(text: string, ...parameters: object[]): YYSyntaxTree
  }
  /** The analyst adds this export. */
  readonly yyinside: Inside
}

export type Attempt = Omit<Outcome, 'printed' | 'thrown'> & { readonly thrown?: { readonly error: unknown } }

const MAX_ERRORS = 100

/** Parses once, and watches: each parameter of the grammar is given an empty object. */
export function runBison({ default: parser, yyinside }: BisonModule, job: Job): Attempt {
  const { source, parameterCount } = job
  const watch = watchFirstParse(yyinside, job)
  const errors: InputError[] = []
  const onError = (error: YYSyntaxError): void => {
    watch.recorder?.add({ kind: 'error', text: error.reason })
    if (error.repair) watch.log?.resume()
    if (errors.length < MAX_ERRORS) errors.push({ ...toInputError(error), ...watch.log?.placeOfInclude })
  }
  let value: string | undefined
  let thrown: Attempt['thrown']
  try {
    const parameters = Array.from({ length: parameterCount }, () => ({}))
    value = inspect(parser.parse(source, ...parameters, { onError }))
  } catch (error) {
    if (!(error instanceof SyntaxError && 'reason' in error)) thrown = { error }
    else if (errors.length === 0) errors.push(toInputError(error as YYSyntaxError))
  }
  const recording = watch.recorder?.finish(value !== undefined)
  try {
    if (!thrown) watch.log?.drain()
  } catch (error) {
    thrown = { error }
  }
  return { value, errors, thrown, tokens: watch.log?.tokens ?? [], recording }
}

/** The input's syntax tree. If the scanner throws, the parse has shown that already. */
export function syntaxOf({ default: parser }: BisonModule, { source, scannerParameterCount }: Job): Syntax | undefined {
  if (!parser.parseTree || typeof source !== 'string') return undefined
  try {
    const parameters = Array.from({ length: scannerParameterCount }, () => ({}))
    return copySyntax(parser.parseTree(source, ...parameters))
  } catch {
    return undefined
  }
}

/** Watches only the outermost parse, since an action may start one of its own. */
function watchFirstParse(inside: Inside, { names, lhs }: Job): { log?: TokenLog; recorder?: Recorder } {
  const watch: { log?: TokenLog; recorder?: Recorder } = {}
  inside.watchNextParse((parser) => {
    watch.log = new TokenLog(parser, inside, names)
    parser.tracer = watch.recorder = new Recorder(parser, inside, watch.log.tokens, lhs)
  })
  return watch
}

function toInputError({ message, location, frame, expected, token }: YYSyntaxError): InputError {
  // A location of the grammar's own type may have no offsets.
  const from = location?.start?.offset ?? 0
  return { message, from, to: location?.end?.offset ?? from, frame, expected, isSyntax: token !== undefined }
}
