import { readBracedCode, readCode, readLineCode, treeOf, type Code, type Range } from '../../syntax/code/index.js'
import { REST_OF_LINE, type Cursor } from './cursor.js'

/** Only in the action of a grammar's rule do `@1` and `$-1` mean anything. */
type Owner = 'rule' | 'other'

/** Reads `{ }`, `{{ }}` or `%{ %}`, if one comes next. */
export function readBlock(cursor: Cursor, owner: Owner): Code | undefined {
  if (cursor.sees(/%\{/y)) {
    const end = cursor.find('%}', cursor.offset + 2)
    if (end < 0) cursor.fail("missing '%}' at end of file")
    const code = readCode(cursor.file.span(cursor.offset + 2, end))
    cursor.offset = end + 2
    return asScript(code, owner)
  }
  if (!cursor.sees(/\{/y)) return undefined
  return readDoubleBraced(cursor, owner) ?? readBraced(cursor, owner)
}

/** A lexer action without braces. */
export function readLine(cursor: Cursor): Code {
  if (cursor.sees(/[^\r\n]*$/y)) return readRest(cursor)
  const code = readLineCode(cursor.file, cursor.offset, cursor.diagnostics) ?? cursor.abandon()
  moveTo(cursor, code.span.end)
  return asScript(code, 'other')
}

/** The rest of the line after `->`. */
export function readValue(cursor: Cursor): Code {
  const { span } = cursor.takeName(REST_OF_LINE)!
  const code = readCode(span)
  if (code.tokens.length === 0) cursor.fail("expected an expression after '->'", span)
  return asScript({ ...code, goal: 'value' }, 'rule')
}

/** All that is left. */
export function readRest(cursor: Cursor): Code {
  const start = cursor.offset
  cursor.offset = cursor.text.length
  return asScript(readCode(cursor.spanFrom(start)), 'other')
}

/** `{{` ends at the first `}}`, even in a comment. If that is too soon, it is a block in a block. */
function readDoubleBraced(cursor: Cursor, owner: Owner): Code | undefined {
  const start = cursor.offset
  if (cursor.take(/\{\{[^]*?(?:\}\}|\{\{)/y)?.endsWith('}}')) {
    const code = asScript(readCode(cursor.file.span(start + 2, cursor.offset - 2)), owner)
    if (parses(code)) return code
  }
  cursor.offset = start
  return undefined
}

function readBraced(cursor: Cursor, owner: Owner): Code {
  const code = readBracedCode(cursor.file, cursor.offset, cursor.diagnostics) ?? cursor.abandon()
  moveTo(cursor, code.span.end + 1)
  return asScript(code, owner)
}

/** The readers of code know the whole file, and not where a `%lex` block ends. */
function moveTo(cursor: Cursor, offset: number): void {
  if (offset > cursor.text.length) cursor.fail("this action does not end before '/lex'")
  cursor.offset = offset
}

/**
 * Jison's code is JavaScript outside strict mode. Code that fails as such but is good in a
 * TypeScript module, as with `import.meta` or a type annotation, is read as that. Code with flex's
 * `BEGIN S` is not, since only Bison's dialect translates it.
 */
function asScript(written: Code, owner: Owner): Code {
  const code = owner === 'rule' ? { ...written, masked: referencesToMask(written) } : written
  const script: Code = { ...code, language: 'script' }
  if (code.span.file.isDraft || parses(script)) return script
  if (code.tokens.some(({ text }) => text === 'BEGIN')) return script
  return parses(code) ? code : script
}

/** `$1` and `$name` are identifiers already, and Jison has no `$[name]` or `$<T>1`. */
function referencesToMask({ tokens }: Code): Range[] {
  return tokens.filter(({ kind, text }) => kind === 'reference' && /^(?:@[^[]|\$-)/.test(text))
}

function parses(code: Code): boolean {
  return treeOf(code).faults.length === 0
}
