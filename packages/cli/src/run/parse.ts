import type { Analysis } from '@gaur/core'
import { escapeControls } from '#shared'
import type { Request } from '../arguments/request.js'

type Grammar = NonNullable<Analysis['grammar']>

/** Of the text that a repair removes or inserts, this many characters are shown. */
const LONGEST_EDIT = 60

interface Position {
  readonly line?: unknown
  readonly column?: unknown
  readonly filename?: unknown
}

interface ParseError {
  readonly message: string
  readonly reason: string
  /** With `api.location.type` this may be anything. */
  readonly location?: { readonly start?: Position } | null
  readonly frame?: string
  readonly repair?: readonly Edit[]
}

interface Edit {
  readonly location: Record<'start' | 'end', Position & { readonly offset: number }>
  readonly insert: readonly { readonly name: string; readonly literal?: string }[]
}

interface BisonModule {
  readonly tryParse: unknown
  parse(text: string, ...rest: unknown[]): unknown
}

/** Jison's `hash`, or the error with which its parser gives up. */
interface JisonProblem {
  readonly at?: Position
  readonly recoverable?: boolean
}

interface JisonParser {
  yy: { parseError?: (message: unknown, hash?: JisonProblem) => void }
  parse(text: string): unknown
}

/** What `gaur run` uses of a generated module, in either dialect. */
export type ParserModule = BisonModule | { readonly default: JisonParser }

export interface Input {
  readonly text: string
  readonly filename: string
  /** Gets each error in the text as it is found, so that none is lost if an action throws later. */
  report(place: string, message: string): void
}

/** Returns the value, or `undefined` if the parse failed. Only what the grammar's own code throws gets through. */
type Parse = (input: Input) => unknown

/** One way to call the parsers of both dialects. */
export function createParse(module: ParserModule, grammar: Grammar, request: Request): Parse {
  checkStart(request.start, grammar)
  if (!('tryParse' in module)) return (input) => parseAsJison(module.default, input)
  const parameters = grammar.code.parameters.map(() => undefined)
  const options = { start: request.start, trace: grammar.settings.trace && printTrace }
  return (input) => parseAsBison(module, input, parameters, options)
}

function checkStart(start: string | undefined, { starts, symbols }: Grammar): void {
  const names = starts.map(({ symbol }) => symbols[symbol].name)
  if (start === undefined || names.includes(start)) return
  throw new Error(`'${start}' is not a start symbol; the grammar has ${names.join(', ')}`)
}

function printTrace(line: string): void {
  process.stderr.write(`${escapeControls(line)}\n`)
}

function parseAsBison(module: BisonModule, input: Input, parameters: unknown[], options: object): unknown {
  const { text, filename } = input
  let first: ParseError | undefined
  const onError = (error: ParseError): void => {
    first ??= error
    const { reason, frame, repair = [] } = error
    const lines = [reason, ...(frame ? [frame] : []), ...repair.map((edit) => describeEdit(edit, text))]
    input.report(placeOfError(error, filename), lines.join('\n'))
  }
  try {
    return module.parse(text, ...parameters, { ...options, filename, onError })
  } catch (thrown) {
    // A parse that fails throws its first error. One that ends by `YYABORT` may not have reported any.
    if (!first && isErrorIn(filename, thrown)) onError(thrown)
    if (!first || thrown !== first) throw thrown
    return undefined
  }
}

/** `repair: at 1:7, replace "]" with ")"`. A token with no fixed spelling goes by its name. */
function describeEdit({ location: { start, end }, insert }: Edit, text: string): string {
  const shorten = (whole: string): string =>
    whole.length > LONGEST_EDIT ? `${whole.slice(0, LONGEST_EDIT)}...` : whole
  const inserted = shorten(insert.map(({ name, literal }) => (literal ? JSON.stringify(literal) : name)).join(' '))
  const place = `repair: at ${String(start.line)}:${String(start.column)}`
  if (start.offset === end.offset && inserted) return `${place}, insert ${inserted}`
  // The offsets may be those of an included text.
  const isKnown = start.filename === undefined && end.filename === undefined && start.offset < end.offset
  const removed = isKnown ? JSON.stringify(shorten(text.slice(start.offset, end.offset))) : 'what is unexpected'
  return inserted ? `${place}, replace ${removed} with ${inserted}` : `${place}, delete ${removed}`
}

/** An action may have started a parse of some other text, whose errors are not the input's. */
function isErrorIn(filename: string, thrown: unknown): thrown is ParseError {
  if (!(thrown instanceof Error) || thrown.name !== 'ParseError') return false
  return thrown.message.startsWith(`${fileOf(filename, (thrown as Partial<ParseError>).location?.start)}:`)
}

/** Where a location of the grammar's own type has no line, the message may still start with one. */
function placeOfError({ location, message, reason }: ParseError, filename: string): string {
  const ending = `: ${reason}`
  const inMessage = message.endsWith(ending) ? message.slice(0, -ending.length) : filename
  return placeOf(filename, location?.start) ?? inMessage
}

function placeOf(filename: string, position: Position | undefined): string | undefined {
  const { line, column } = position ?? {}
  if (typeof line !== 'number') return undefined
  const file = fileOf(filename, position)
  return typeof column === 'number' ? `${file}:${line}:${column}` : `${file}:${line}`
}

/** A position in an included text, or after a `#line`, names its own file. */
function fileOf(filename: string, position: Position | undefined): string {
  return typeof position?.filename === 'string' ? position.filename : filename
}

/** Jison's messages hold their own frame. */
function parseAsJison(parser: JisonParser, input: Input): unknown {
  const report = (message: unknown, problem: JisonProblem | undefined): void =>
    input.report(placeOf(input.filename, problem?.at) ?? input.filename, String(message))
  const stop = new Error()
  parser.yy.parseError = (message, hash) => {
    report(message, hash)
    if (!hash?.recoverable) throw stop
  }
  try {
    return parser.parse(input.text)
  } catch (thrown) {
    const gaveUp = thrown instanceof Error && 'at' in thrown && thrown.message.startsWith('Parsing halted')
    if (gaveUp) report(thrown.message, thrown as JisonProblem)
    else if (thrown !== stop) throw thrown
    return undefined
  }
}
