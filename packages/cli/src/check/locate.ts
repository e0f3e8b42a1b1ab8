import type { SourceMap } from '@gaur/core'
import type { CompilerError } from './compiler.js'
import { findOrigins, GENERATED_LINE_BREAK, lineStartsOf, SOURCE_LINE_BREAK, wordAt, type Origin } from './origins.js'

/** A type error in the user's terms. */
export interface Problem {
  readonly file: string
  readonly line: number
  readonly column: number
  readonly code: number
  readonly message: string
  /** The source line, and how much of it to underline. An error in generated code has none. */
  readonly frame?: { readonly text: string; readonly length: number }
}

/** `import` and `export` in a file that its package makes CommonJS: a parser is an ES module wherever it lies. */
const MODULE_FORMAT = new Set([1286, 1287, 1295, 1309, 1470, 1479, 1541])

/** Unused names, unreachable code and the like. In code that the user did not write they are nothing to act on. */
const TIDINESS = new Set([4111, 4114, 6133, 6192, 6196, 6198, 6199, 7027, 7028, 7029, 7030])

/** The lines by which a module states an assignment that the user left unsaid, and what they mean. */
const IMPLIED_ASSIGNMENTS: readonly [RegExp, string][] = [
  [/^YYDefaultAction</, 'No action sets $$ here, so it is $1, or undefined in an empty rule.'],
  [/^yyinput\.text satisfies /, "The action does not set yylval, so the token's value is its text."],
]

/** Leads errors in a generated module back to its grammar and scanner. */
export function locateErrors(
  errors: readonly CompilerError[],
  grammar: string,
  code: string,
  map: SourceMap,
): Problem[] {
  if (errors.length === 0) return []
  const origins = findOrigins(code, map)
  const codeLines = lineStartsOf(code, GENERATED_LINE_BREAK)
  const sourceLines = map.sourcesContent.map((text) => lineStartsOf(text, SOURCE_LINE_BREAK))

  const problems = errors.flatMap((error): Problem | [] => {
    const offset = codeLines[error.line - 1] + error.column - 1
    const index = lastAtOrBefore(origins.length, (at) => origins[at].start, offset)
    const origin = index >= 0 && offset < origins[index].end ? origins[index] : undefined
    if (MODULE_FORMAT.has(error.code) || (origin?.kind !== 'copy' && TIDINESS.has(error.code))) return []
    const generated = code
      .slice(codeLines[error.line - 1], codeLines[error.line])
      .trim()
      .slice(0, 200)
    if (!origin) {
      return {
        ...error,
        file: grammar,
        line: 1,
        column: 1,
        message: `${error.message}\n  In generated code: ${generated}`,
      }
    }
    const source = map.sourcesContent[origin.source]
    const start = origin.sourceStart + (origin.kind === 'copy' ? offset - origin.start : 0)
    const message = explain(restoreName(error.message, origin, code, source), generated)
    return {
      file: map.sources[origin.source],
      code: error.code,
      message,
      ...placeOf(source, sourceLines[origin.source], start),
    }
  })
  // A tag, or the action of a parameterised rule, is copied many times.
  const distinct = new Map(
    problems.map((it) => [`${it.file}:${it.line}:${it.column}:${it.message.split('\n')[0]}`, it]),
  )
  const order = (file: string): number => map.sources.indexOf(file)
  return [...distinct.values()].sort((a, b) => order(a.file) - order(b.file) || a.line - b.line || a.column - b.column)
}

function placeOf(text: string, lineStarts: number[], offset: number): Pick<Problem, 'line' | 'column' | 'frame'> {
  const line = lastAtOrBefore(lineStarts.length, (at) => lineStarts[at], offset)
  const frame = {
    text: text.slice(lineStarts[line], lineStarts[line + 1]).trimEnd(),
    length: wordAt(text, offset).length,
  }
  return { line: line + 1, column: offset - lineStarts[line] + 1, frame }
}

function explain(message: string, generatedLine: string): string {
  const reason = IMPLIED_ASSIGNMENTS.find(([pattern]) => pattern.test(generatedLine))?.[1]
  if (!reason) return message
  return `${message.replace(/ does not satisfy the (?:constraint|expected type) /, ' is not assignable to type ')}\n  ${reason}`
}

/** Puts what the user wrote in place of the name that stands for it. */
function restoreName(message: string, origin: Origin, code: string, source: string): string {
  if (origin.kind !== 'alias') return message
  const written = source.slice(origin.sourceStart, origin.sourceEnd)
  return message.replaceAll(`'${code.slice(origin.start, origin.end)}`, () => `'${written}`)
}

function lastAtOrBefore(count: number, offsetAt: (index: number) => number, offset: number): number {
  let low = -1
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >> 1
    if (offsetAt(middle) <= offset) low = middle
    else high = middle - 1
  }
  return low
}
