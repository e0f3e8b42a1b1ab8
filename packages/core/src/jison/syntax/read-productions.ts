import { joinSpans } from '../../diagnostics/source-file.js'
import { NAME } from './cursor.js'
import { ALIAS, type GrammarCursor } from './grammar-cursor.js'
import { readBlock, readValue } from './read-action.js'
import type { Group, Name, Production, Term } from './tree.js'

const SECTION_END = /%%|$/y
const NEXT_RULE = /[a-zA-Z_][\w-]*\s*:/y
const LINE_OF_RULE = /^(?=%%|[a-zA-Z_][\w-]*\s*:)/gm
const OPERATOR = /[*+?]/y

/** Reads the rules, up to the second `%%` or the end of the file. */
export function readProductions(cursor: GrammarCursor): Production<Term>[] {
  const productions: Production<Term>[] = []
  cursor.skipIgnored()
  do {
    cursor.salvage(() => readRule(cursor, productions), LINE_OF_RULE)
    cursor.skipIgnored()
  } while (!cursor.sees(SECTION_END))
  return productions
}

function readRule(cursor: GrammarCursor, productions: Production<Term>[]): void {
  const lhs = cursor.takeName(NAME) ?? cursor.expected('the name of a rule')
  cursor.skipIgnored()
  if (!cursor.take(/:/y)) cursor.expected("':'")
  do productions.push(readAlternative(cursor, lhs))
  while (cursor.take(/\|/y))
  const isOver = cursor.take(/;/y) || cursor.sees(SECTION_END) || cursor.sees(NEXT_RULE)
  if (!isOver) cursor.expected("';' or '|'")
}

function readAlternative(cursor: GrammarCursor, lhs: Name): Production<Term> {
  const start = cursor.offset
  const rhs = readTerms(cursor, 0)
  const span = rhs.length > 0 ? joinSpans(rhs[0].span, rhs.at(-1)!.span) : cursor.file.span(start)
  let prec: Name | undefined
  if (cursor.take(/%prec\b/y)) {
    cursor.skipIgnored()
    prec = cursor.takeSymbol() ?? cursor.expected('a symbol')
    cursor.skipIgnored()
  }
  const action = cursor.take(/->/y) ? readValue(cursor) : readBlock(cursor, 'rule')
  cursor.skipIgnored()
  return { lhs, rhs, prec, action, span }
}

function readTerms(cursor: GrammarCursor, depth: number): Term[] {
  const terms: Term[] = []
  for (cursor.skipIgnored(); !cursor.sees(NEXT_RULE); cursor.skipIgnored()) {
    const start = cursor.offset
    const body = cursor.sees(/\(/y) ? readGroup(cursor, depth + 1) : cursor.takeSymbol()
    if (!body) break
    let span = cursor.spanFrom(start)
    cursor.skipIgnored()
    const operator = cursor.take(OPERATOR) as Term['operator']
    if (operator) span = cursor.spanFrom(start)
    cursor.skipIgnored()
    terms.push({ body, operator, alias: cursor.take(ALIAS)?.slice(1, -1), span })
  }
  return terms
}

function readGroup(cursor: GrammarCursor, depth: number): Group {
  const { maxNesting } = cursor
  if (depth > maxNesting) cursor.fail(`groups nest more than ${maxNesting} deep (limit.nesting)`)
  cursor.offset++
  const alternatives: Term[][] = []
  do alternatives.push(readTerms(cursor, depth))
  while (cursor.take(/\|/y))
  if (!cursor.take(/\)/y)) cursor.expected("')'")
  return { alternatives }
}
