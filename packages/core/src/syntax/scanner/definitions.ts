import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../code/index.js'
import type { Cursor } from './cursor.js'
import { readBlock, readBraces, readIndented } from './host-code.js'
import { DEFAULT_OPTIONS, readOptions } from './options.js'
import type { ScannerOptions, StartCondition } from './tree.js'

/** What the first section of a scanner declares. */
interface Definitions {
  readonly topCode: Code[]
  readonly code: Code[]
  readonly conditions: Map<string, StartCondition>
  /** The text of each named pattern. */
  readonly patterns: Map<string, Span>
  options: ScannerOptions
}

/** Table sizes and the type of `yytext`, which only lex and C have a use for. */
const C_ONLY_DIRECTIVE = /%(?:[aceknopr][ \t]*\d+|array|pointer)(?![\w-])/iy

/** Reads up to the first `%%`. */
export function readDefinitions(cursor: Cursor): Definitions {
  const initial = { name: 'INITIAL', exclusive: false, span: cursor.spanFrom(cursor.offset) }
  const definitions: Definitions = {
    topCode: [],
    code: [],
    conditions: new Map([[initial.name, initial]]),
    patterns: new Map(),
    options: DEFAULT_OPTIONS,
  }
  while (!cursor.atEnd && !cursor.sees(/[ \t]*%%/y)) {
    cursor.attempt(() => readLine(cursor, definitions))
  }
  return definitions
}

function readLine(cursor: Cursor, definitions: Definitions): void {
  if (cursor.take(/[ \t]*%\{/y)) definitions.code.push(readBlock(cursor))
  else if (cursor.sees(/[ \t]*(?:\/[*/]|[\r\n\f]|$)/y) && skipComment(cursor)) return
  else if (cursor.sees(/[ \t]/y)) definitions.code.push(readIndented(cursor))
  else if (cursor.sees(/%/y)) readDirective(cursor, definitions)
  else readNamedPattern(cursor, definitions.patterns)
}

/** Skips a line that holds no more than comments. */
export function skipComment(cursor: Cursor): boolean {
  const start = cursor.offset
  cursor.skipBlanks()
  const isBlank = cursor.atLineEnd
  if (isBlank) cursor.skipLine()
  else cursor.offset = start
  return isBlank
}

function readDirective(cursor: Cursor, definitions: Definitions): void {
  if (cursor.take(/%top[ \t]*\{/iy)) {
    definitions.topCode.push(readBraces(cursor))
    return
  }
  if (cursor.take(C_ONLY_DIRECTIVE)) return cursor.finishLine('a directive')
  const start = cursor.offset
  const name = cursor.take(/%([\w-]*)/y)![1]
  if (/^option$/i.test(name)) definitions.options = readOptions(cursor, definitions.options)
  else if (/^[sx]/i.test(name)) readConditions(cursor, /^x/i.test(name), definitions.conditions)
  else cursor.fail(cursor.spanFrom(start), `unrecognized scanner directive: %${name}`)
  cursor.skipLine()
}

function readConditions(cursor: Cursor, exclusive: boolean, conditions: Map<string, StartCondition>): void {
  cursor.skipBlanks()
  do {
    const start = cursor.offset
    const name = cursor.take(/[A-Za-z_]\w*/y)?.[0]
    if (!name) cursor.failHere('where the name of a start condition should be')
    const span = cursor.spanFrom(start)
    if (conditions.has(name)) {
      cursor.diagnostics.warn('other', span, `start condition ${name} declared twice`)
    } else {
      conditions.set(name, { name, exclusive, span })
    }
    cursor.skipBlanks()
  } while (!cursor.atLineEnd)
}

function readNamedPattern(cursor: Cursor, patterns: Map<string, Span>): void {
  const start = cursor.offset
  const name = cursor.take(/[A-Za-z_][\w-]*/y)?.[0]
  if (!name) cursor.failHere('among the definitions; rules come after %%')
  const nameSpan = cursor.spanFrom(start)
  cursor.take(/[ \t]*/y)
  const bodyStart = cursor.offset
  const body = cursor.take(/[^\r\n]*/y)![0].trimEnd()
  if (body === '') cursor.fail(nameSpan, `definition ${name} has no pattern`)
  if (patterns.has(name)) cursor.fail(nameSpan, `name defined twice: ${name}`)
  // A blank after a backslash is part of the pattern.
  const bodyEnd = bodyStart + body.length
  const endsInBlank = body.endsWith('\\') && cursor.offset > bodyEnd
  patterns.set(name, cursor.file.span(bodyStart, endsInBlank ? bodyEnd + 1 : bodyEnd))
  cursor.skipLine()
}
