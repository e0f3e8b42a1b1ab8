import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import { CodeCheck, readCode } from '../code/index.js'
import type { Limits } from '../settings.js'
import { Cursor } from './cursor.js'
import { readDefinitions } from './definitions.js'
import { PatternReader } from './patterns.js'
import { RulesReader } from './rules.js'
import type { ScannerFile } from './tree.js'

/** Reads the three sections of a scanner: definitions, rules and, perhaps, code. */
export function readScannerFile(span: Span, limits: Limits, diagnostics: Diagnostics): ScannerFile {
  const errorsBefore = diagnostics.errorCount
  const cursor = new Cursor(span, diagnostics)
  cursor.take(/\uFEFF/y)
  const { topCode, code, patterns, options, conditions: declared } = readDefinitions(cursor)
  const conditions = [...declared.values()]

  const separator = takeSeparator(cursor)
  const patternReader = new PatternReader(patterns, options.caseInsensitive, limits.nesting)
  const { parseCode, rules } = new RulesReader(cursor, patternReader, conditions).read()
  const lastSection = takeSeparator(cursor) ? [readCode(span.file.span(cursor.offset, span.end))] : []

  if (diagnostics.errorCount === errorsBefore && rules.length === 0) {
    if (separator) {
      diagnostics.error(separator, 'the scanner has no rules; a pattern starts in column 1')
    } else {
      diagnostics.error(span.file.span(span.end), "missing '%%' in the scanner")
    }
  }
  const moduleCode = [...topCode, ...code, ...lastSection].filter(({ tokens }) => tokens.length > 0)
  const scanner = { span, moduleCode, parseCode, patterns, conditions, rules, options }
  if (span.file.isDraft) return scanner
  const check = new CodeCheck(limits.nesting, diagnostics)
  for (const piece of moduleCode) check.passes(piece, 'module')
  for (const piece of parseCode) check.passes(piece, 'per-parse')
  for (const { action } of rules) if (action) check.passes(action)
  return scanner
}

function takeSeparator(cursor: Cursor): Span | undefined {
  return cursor.take(/[ \t]*%%/y) && cursor.spanFrom(cursor.offset - 2)
}
