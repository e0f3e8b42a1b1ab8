import { joinSpans } from '../../diagnostics/source-file.js'
import { NAME, REST_OF_LINE, type Cursor } from './cursor.js'
import { readBlock, readValue } from './read-action.js'
import { readSymbol, skipIgnored } from './read-symbol.js'
import type { Group, Name, Production, Term } from './tree.js'

interface RuleSyntax {
  readonly ebnf: boolean
  readonly maxNesting: number
}

const SECTION_END = /%%|$/y
const NEXT_RULE = /[a-zA-Z_][\w-]*\s*:/y
const ALIAS = /\[[a-zA-Z_][\w-]*\]/y
const OPERATOR = /[*+?]/y

/** Reads the rules, up to the second `%%` or the end of the file. */
export function readProductions(cursor: Cursor, syntax: RuleSyntax): Production<Term>[] {
  const productions: Production<Term>[] = []
  skip(cursor, syntax)
  do {
    const lhs = cursor.takeName(NAME) ?? cursor.expected('the name of a rule')
    skip(cursor, syntax)
    if (!cursor.take(/:/y)) cursor.expected("':'")
    do productions.push(readAlternative(cursor, lhs, syntax))
    while (cursor.take(/\|/y))
    if (!cursor.take(/;/y) && !cursor.sees(SECTION_END) && !cursor.sees(NEXT_RULE)) cursor.expected("';' or '|'")
    skip(cursor, syntax)
  } while (!cursor.sees(SECTION_END))
  return productions
}

function readAlternative(cursor: Cursor, lhs: Name, syntax: RuleSyntax): Production<Term> {
  const start = cursor.offset
  const rhs = readTerms(cursor, syntax, 0)
  const span = rhs.length > 0 ? joinSpans(rhs[0].span, rhs.at(-1)!.span) : cursor.file.span(start)
  let prec: Name | undefined
  if (cursor.take(/%prec\b/y)) {
    skip(cursor, syntax)
    prec = readSymbol(cursor) ?? cursor.expected('a symbol')
    skip(cursor, syntax)
  }
  const action = cursor.take(/->/y) ? readValue(cursor) : readBlock(cursor, 'rule')
  skip(cursor, syntax)
  return { lhs, rhs, prec, action, span }
}

function readTerms(cursor: Cursor, syntax: RuleSyntax, depth: number): Term[] {
  const terms: Term[] = []
  for (skip(cursor, syntax); !cursor.sees(NEXT_RULE); skip(cursor, syntax)) {
    const start = cursor.offset
    const body = cursor.sees(/\(/y) ? readGroup(cursor, syntax, depth + 1) : readSymbol(cursor)
    if (!body) break
    let span = cursor.spanFrom(start)
    skip(cursor, syntax)
    const operator = cursor.take(OPERATOR) as Term['operator']
    if (operator) span = cursor.spanFrom(start)
    skip(cursor, syntax)
    terms.push({ body, operator, alias: cursor.take(ALIAS)?.slice(1, -1), span })
  }
  return terms
}

function readGroup(cursor: Cursor, syntax: RuleSyntax, depth: number): Group {
  if (depth > syntax.maxNesting) cursor.fail(`groups nest more than ${syntax.maxNesting} deep (limit.nesting)`)
  cursor.offset++
  const alternatives: Term[][] = []
  do alternatives.push(readTerms(cursor, syntax, depth))
  while (cursor.take(/\|/y))
  if (!cursor.take(/\)/y)) cursor.expected("')'")
  return { alternatives }
}

function skip(cursor: Cursor, { ebnf }: RuleSyntax): void {
  for (skipIgnored(cursor); ; skipIgnored(cursor)) {
    if (!ebnf && cursor.sees(/[()*+?]/y)) cursor.skipStray('declare %ebnf to use groups and operators')
    else if (cursor.sees(/%(?!prec\b|empty\b)[a-zA-Z]/y)) skipDirective(cursor)
    else if (!cursor.take(/%empty\b/y)) return
  }
}

function skipDirective(cursor: Cursor): void {
  const { span } = cursor.takeName(REST_OF_LINE)!
  cursor.diagnostics.warn('other', span, 'the rest of this line is ignored, as in Jison 0.4.18')
}
