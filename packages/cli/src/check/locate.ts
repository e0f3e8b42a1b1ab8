import type { SourceMap } from '@gaur/core'
import { GENERATED_LINE_BREAK, lastAtOrBefore, TextPositions } from '#shared'
import { findOrigins, wordAt, type Origin } from '../origins.js'
import type { CompilerError } from './compiler.js'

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
  const starts = origins.map(({ start }) => start)
  const generated = new TextPositions(code, GENERATED_LINE_BREAK)
  const sources = map.sourcesContent.map((text) => new TextPositions(text))

  const problems = errors.flatMap((error): Problem | [] => {
    const offset = generated.offsetOf(error.line - 1, error.column - 1)
    const nearest: Origin | undefined = origins[lastAtOrBefore(starts, offset)]
    const origin = nearest && offset < nearest.end ? nearest : undefined
    if (MODULE_FORMAT.has(error.code) || (origin?.kind !== 'copy' && TIDINESS.has(error.code))) return []
    const generatedLine = generated
      .lineText(error.line - 1)
      .trim()
      .slice(0, 200)
    if (!origin) {
      const message = `${error.message}\n  In generated code: ${generatedLine}`
      return { file: grammar, line: 1, column: 1, code: error.code, message }
    }
    const source = sources[origin.source]
    const start = origin.sourceStart + (origin.kind === 'copy' ? offset - origin.start : 0)
    const message = explain(restoreName(error.message, origin, code, source.text), generatedLine)
    return { file: map.sources[origin.source], code: error.code, message, ...placeOf(source, start) }
  })
  return distinctInOrder(problems, map.sources)
}

/** A tag, or the action of a parameterised rule, is copied many times, and its errors with it. */
function distinctInOrder(problems: readonly Problem[], files: readonly string[]): Problem[] {
  const keyOf = ({ file, line, column, message }: Problem): string =>
    `${file}:${line}:${column}:${message.split('\n')[0]}`
  const distinct = new Map(problems.map((problem) => [keyOf(problem), problem]))
  return [...distinct.values()].sort(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
  )
}

function placeOf(source: TextPositions, offset: number): Pick<Problem, 'line' | 'column' | 'frame'> {
  const { line, column } = source.positionOf(offset)
  const frame = { text: source.lineText(line).trimEnd(), length: wordAt(source.text, offset).length }
  return { line: line + 1, column: column + 1, frame }
}

function explain(message: string, generatedLine: string): string {
  const reason = IMPLIED_ASSIGNMENTS.find(([pattern]) => pattern.test(generatedLine))?.[1]
  if (!reason) return message
  const asAssignment = message.replace(
    / does not satisfy the (?:constraint|expected type) /,
    ' is not assignable to type ',
  )
  return `${asAssignment}\n  ${reason}`
}

/** Puts what the user wrote in place of the name that stands for it. */
function restoreName(message: string, origin: Origin, code: string, source: string): string {
  if (origin.kind !== 'alias') return message
  const written = source.slice(origin.sourceStart, origin.sourceEnd)
  return message.replaceAll(`'${code.slice(origin.start, origin.end)}`, () => `'${written}`)
}
