import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../../syntax/code/index.js'
import { NAME, NEXT_LINE, readWith, REST_OF_LINE, type Reading } from './cursor.js'
import { BLANKS_IN_LINE, LexerCursor } from './lexer-cursor.js'
import { readBlock, readRest, readLine } from './read-action.js'
import { readPattern } from './read-pattern.js'
import type { LexerFile, LexerRule, Name, Pattern } from './tree.js'

type Definitions = Omit<LexerFile, 'rules' | 'epilogue'>

export function readLexer(span: Span, reading: Reading): LexerFile | undefined {
  return readWith(new LexerCursor(span, reading), (cursor) => {
    const definitions = readDefinitions(cursor)
    const rules = readRules(cursor)
    return { ...definitions, rules, epilogue: cursor.take(/%%/y) ? readRest(cursor) : undefined }
  })
}

/** Jison gathers these backwards. So the first of a name counts, and blocks of code run in reverse. */
function readDefinitions(cursor: LexerCursor): Definitions {
  const macros = new Map<string, Pattern>()
  const conditions = new Map([['INITIAL', true]])
  const blocks: Code[] = []
  const readDefinition = (): void => {
    if (cursor.sees(/%\{/y)) {
      blocks.push(readBlock(cursor, 'other')!)
    } else if (cursor.sees(/%[sx]/y)) {
      const inclusive = cursor.take(/%[sx]/y) === '%s'
      for (const name of cursor.readNamesInLine()) {
        if (!conditions.has(name)) conditions.set(name, inclusive)
      }
    } else {
      const { text: name, span } = cursor.takeName(NAME) ?? cursor.expected("a definition or '%%'")
      cursor.skipTrivia()
      const pattern = readPattern(cursor, 'macro')
      if (!macros.has(name)) {
        macros.set(name, pattern)
      } else if (pattern.source) {
        cursor.diagnostics.warn('other', span, `as in Jison, only the first ${name} counts`)
      }
    }
  }
  for (cursor.findPattern('macro'); !cursor.take(/%%/y); cursor.findPattern('macro')) {
    if (cursor.file.isDraft && cursor.atEnd) break
    cursor.salvage(readDefinition, NEXT_LINE)
  }
  return { macros, conditions, options: cursor.options, actionPrologue: blocks.toReversed() }
}

function readRules(cursor: LexerCursor): LexerRule[] {
  const rules: LexerRule[] = []
  for (;;) {
    // Indented comments are skipped. In Jison one is a rule that matches everywhere, and overflows
    // the stack when it is reached.
    do cursor.findPattern('rule')
    while (cursor.take(/\s+(?=%%|\/[*/]|$)/y))
    if (cursor.sees(/%%|$/y)) return rules
    cursor.salvage(() => rules.push(readRule(cursor)), NEXT_LINE)
  }
}

function readRule(cursor: LexerCursor): LexerRule {
  const conditions = readConditions(cursor)
  const pattern = readPattern(cursor, 'rule')
  if (pattern.source === '') {
    const message = 'this rule has no pattern, so it matches everywhere'
    cursor.diagnostics.warn('other', pattern.span, message, {
      notes: [{ message: 'a pattern starts at the beginning of its line' }],
    })
  }
  return { conditions, pattern, action: readLexerAction(cursor) }
}

function readConditions(cursor: LexerCursor): Name[] | undefined {
  if (!cursor.take(/<(?!<EOF>>)/y)) return undefined
  const names: Name[] = []
  do {
    const name = cursor.takeName(/\*/y) ?? cursor.takeName(NAME)
    names.push(name ?? cursor.expected('a start condition'))
  } while (cursor.take(/, */y))
  if (!cursor.take(/>/y)) cursor.expected("'>'")
  return names
}

function readLexerAction(cursor: LexerCursor): Code {
  cursor.take(BLANKS_IN_LINE)
  if (cursor.sees(/%%|$/y)) cursor.expected('an action')
  if (cursor.sees(/\|/y)) {
    cursor.fail("Jison has no '|' action: join the patterns with '|' and no blank")
  }
  const block = readBlock(cursor, 'other')
  if (!block) return readLine(cursor)
  while (cursor.take(/[^\S\r\n]+|;/y) || cursor.skipComment());
  const { text, span } = cursor.takeName(REST_OF_LINE)!
  if (text) {
    const message = 'what follows the action on its line is ignored, as in Jison'
    cursor.diagnostics.warn('other', span, message)
  }
  return block
}
