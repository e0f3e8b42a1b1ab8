import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../../syntax/code/index.js'
import { Cursor, NAME, readWith, REST_OF_LINE } from './cursor.js'
import { readBlock, readRest, readLine } from './read-action.js'
import { readPattern, type PatternSyntax } from './read-pattern.js'
import type { LexerFile, LexerRule, Name, Pattern } from './tree.js'

type Definitions = Omit<LexerFile, 'rules' | 'epilogue'>

const BLANKS_IN_LINE = /[^\S\r\n]*/y

export function readLexer(span: Span, maxNesting: number, diagnostics: Diagnostics): LexerFile | undefined {
  return readWith(new Cursor(span, diagnostics), (cursor) => {
    const definitions = readDefinitions(cursor, maxNesting)
    const rules = readRules(cursor, { place: 'rule', flex: definitions.options.has('flex'), maxNesting })
    return { ...definitions, rules, epilogue: cursor.take(/%%/y) ? readRest(cursor) : undefined }
  })
}

function readDefinitions(cursor: Cursor, maxNesting: number): Definitions {
  const macros = new Map<string, Pattern>()
  const conditions = new Map([['INITIAL', true]])
  const actionPrologue: Code[] = []
  let options = new Set<string>()
  for (cursor.skipTrivia(); !cursor.take(/%%/y); cursor.skipTrivia()) {
    if (cursor.sees(/%\{/y)) actionPrologue.push(readBlock(cursor, 'other')!)
    else if (cursor.sees(/%options\b/y)) options = readOptions(cursor, options)
    else if (cursor.sees(/%[sx]\b/y)) {
      const inclusive = cursor.take(/%[sx]/y) === '%s'
      for (const name of readNamesInLine(cursor)) conditions.set(name, inclusive)
    } else if (cursor.sees(/%\w/y)) {
      const { text, span } = cursor.takeName(/%[\w-]+/y)!
      cursor.diagnostics.warn('other', span, `${text} is ignored, as in Jison 0.4.18`)
      cursor.take(REST_OF_LINE)
    } else {
      const name = cursor.take(NAME) ?? cursor.expected("a definition or '%%'")
      cursor.skipTrivia()
      macros.set(name, readPattern(cursor, { place: 'macro', flex: options.has('flex'), maxNesting }))
    }
  }
  return { macros, conditions, options, actionPrologue }
}

function readOptions(cursor: Cursor, earlier: ReadonlySet<string>): Set<string> {
  const { span } = cursor.takeName(/%options/y)!
  const options = new Set(readNamesInLine(cursor))
  const lost = [...earlier].filter((option) => !options.has(option))
  if (lost.length > 0) {
    cursor.diagnostics.warn('other', span, `as in Jison, only the last %options counts: ${lost.join(', ')} is now off`)
  }
  return options
}

function readNamesInLine(cursor: Cursor): string[] {
  const names: string[] = []
  for (cursor.take(BLANKS_IN_LINE); !cursor.atLineEnd; cursor.take(BLANKS_IN_LINE)) {
    if (!cursor.skipComment()) names.push(cursor.take(NAME) ?? cursor.expected('a name'))
  }
  return names
}

function readRules(cursor: Cursor, syntax: PatternSyntax): LexerRule[] {
  const rules: LexerRule[] = []
  for (;;) {
    while (cursor.take(/\s*[\r\n]|\s+(?=%%|\/[*/]|$)/y) || cursor.skipComment());
    if (cursor.sees(/%%|$/y)) return rules
    const conditions = readConditions(cursor)
    const pattern = readPattern(cursor, syntax)
    if (pattern.source === '') {
      cursor.diagnostics.warn('other', pattern.span, 'this rule has no pattern, so it matches everywhere', {
        notes: [{ message: 'a pattern starts at the beginning of its line' }],
      })
    }
    rules.push({ conditions, pattern, action: readLexerAction(cursor) })
  }
}

function readConditions(cursor: Cursor): Name[] | undefined {
  if (!cursor.take(/<(?!<EOF>>)/y)) return undefined
  const names: Name[] = []
  do names.push(cursor.takeName(/\*/y) ?? cursor.takeName(NAME) ?? cursor.expected('a start condition'))
  while (cursor.take(/, */y))
  if (!cursor.take(/>/y)) cursor.expected("'>'")
  return names
}

function readLexerAction(cursor: Cursor): Code {
  cursor.take(BLANKS_IN_LINE)
  if (cursor.sees(/%%|$/y)) cursor.expected('an action')
  if (cursor.sees(/\|/y)) cursor.fail("Jison has no '|' action: join the patterns with '|' and no blank")
  const block = readBlock(cursor, 'other')
  if (!block) return readLine(cursor)
  while (cursor.take(/[^\S\r\n]+|;/y) || cursor.skipComment());
  const { text, span } = cursor.takeName(REST_OF_LINE)!
  if (text) cursor.diagnostics.warn('other', span, 'what follows the action on its line is ignored, as in Jison')
  return block
}
