// The one place where the user's code meets Babel's parser.
import { parse, type ParseError, type ParserOptions } from '@babel/parser'
import type { Program } from '@babel/types'
import type { Code, CodeToken, Goal, Range } from './code.js'

/** What is wrong with a piece of code, and where. */
export interface Fault extends Range {
  readonly message: string
  /** Babel's name for the kind of fault, or `TooDeep`. */
  readonly reason: string
}

export interface Parsed {
  /** Absent if Babel could not get to the end. Its offsets are those of the code's text. */
  readonly program: Program | undefined
  readonly faults: readonly Fault[]
}

/** Whether a piece may return, import or await depends on its place. check-syntax.ts sees to that. */
const ANYWHERE: ParserOptions = {
  errorRecovery: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  attachComment: false,
  createParenthesizedExpressions: true,
}

const TYPESCRIPT: ParserOptions = {
  ...ANYWHERE,
  sourceType: 'module',
  plugins: ['typescript', 'decorators', 'decoratorAutoAccessors', 'deferredImportEvaluation', 'deprecatedImportAssert'],
}

const SCRIPT: ParserOptions = { ...ANYWHERE, sourceType: 'script', allowImportExportEverywhere: true }

/** Babel parses statements, so anything else is put inside one. The line break ends a comment. */
const FRAMES: Record<Goal, readonly [before: string, after: string]> = {
  expression: ['(', '\n)'],
  value: ['0, ', '\n'],
  type: ['type T = ', '\n'],
  members: ['interface I {', '\n}'],
  parameter: ['function f(', '\n) {}'],
}

/** The user's tsconfig may allow the first. The second is for flow.ts: an action may `break`. */
const TOLERATED = new Set(['UnsupportedParameterDecorator', 'IllegalBreakContinue'])

/** `findTangle` allows 16 readings of each token, and 200,000 more: about a second's work. */
const REREADING_BUDGET = 200_000
const READINGS_PER_TOKEN = 16

export function parseCode({ text, tokens, goal, language, masked = [] }: Omit<Code, 'span' | 'verbatim'>): Parsed {
  const tangle = language === 'script' ? undefined : findTangle(tokens)
  if (tangle) return tooDeep(tangle)
  const [before, after] = goal ? FRAMES[goal] : ['', '']
  const common = language === 'script' ? SCRIPT : TYPESCRIPT
  const options = goal ? { ...common, startIndex: -before.length, startColumn: 0 } : common
  const toFault = (error: ParseError): Fault => faultOf(error, text, tokens)
  try {
    const { program, errors } = parse(before + mask(text, masked) + after, options)
    const faults = (errors ?? []).filter(({ reasonCode }) => !TOLERATED.has(reasonCode))
    return { program, faults: faults.map(toFault) }
  } catch (error) {
    if (error instanceof SyntaxError) {
      return { program: undefined, faults: [toFault(error as ParseError)] }
    }
    // Babel recurses. Engines differ in what they throw when the stack is full.
    const isOverflow = error instanceof RangeError || (error as Error).name === 'InternalError'
    if (isOverflow) return tooDeep(tokens[0])
    throw error
  }
}

/** Puts an identifier of the same length in each range, so that all offsets stay as they are. */
function mask(text: string, ranges: readonly Range[]): string {
  let result = ''
  for (const { start, end } of ranges) {
    result += text.slice(result.length, start) + '$'.padEnd(end - start, '_')
  }
  return result + text.slice(result.length)
}

function faultOf({ pos, message, reasonCode }: ParseError, text: string, tokens: readonly CodeToken[]): Fault {
  // If something is missing at the end of a piece, Babel points into the frame around it.
  const start = Math.min(Math.max(pos, 0), text.length)
  const end = tokens.find((token) => token.start === start)?.end ?? start
  return { start, end, reason: reasonCode, message: message.replace(/\.? \(\d+:-?\d+\)$/, '') }
}

function tooDeep({ start, end }: Range): Parsed {
  const message = 'this code is nested too deeply to be parsed, whatever limit.nesting allows'
  return { program: undefined, faults: [{ start, end, reason: 'TooDeep', message }] }
}

/**
 * A bracket after `<` or `>` may hold a type or an expression, and Babel tries one and then the
 * other. So each such bracket doubles the work inside it, and forty of them would never end.
 * Returns the token at which the work passes the budget, if it does.
 */
function findTangle(tokens: readonly CodeToken[]): CodeToken | undefined {
  const readingsAtDepth = [1]
  let budget = REREADING_BUDGET + READINGS_PER_TOKEN * tokens.length
  let followsAngle = false
  for (const token of tokens) {
    const readings = readingsAtDepth[token.depth]
    budget -= readings
    if (budget < 0) return token
    readingsAtDepth[token.depth + 1] = followsAngle ? 2 * readings : readings
    followsAngle = token.text === '<' || token.text === '>'
  }
  return undefined
}
