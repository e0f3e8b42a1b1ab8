import type { SourceFile, Span } from '../../diagnostics/source-file.js'
import type { Code } from '../../syntax/code/index.js'
import { NEXT_LINE, readWith, type Reading } from './cursor.js'
import { GrammarCursor } from './grammar-cursor.js'
import { readBlock, readRest } from './read-action.js'
import { readProductions } from './read-productions.js'
import type { JisonFile, Name, PrecedenceLevel } from './tree.js'

interface Declarations {
  lexBlock?: Span
  start?: Name
  precedence: PrecedenceLevel[]
  parameters: Name[]
  options: Set<string>
  moduleCode: Code[]
}

const DIRECTIVE = /%(?:left|right|nonassoc|start|parse-param|options|lex)/y
const LEX_END = /\/lex\b/g
const LEX_END_ON_OWN_LINE = /^[ \t]*\/lex\b/gm

export function readJisonFile(file: SourceFile, reading: Reading): JisonFile | undefined {
  return readWith(new GrammarCursor(file.span(0, file.text.length), reading), (cursor) => {
    const { moduleCode, ...declarations } = readDeclarations(cursor)
    cursor.section = 'rules'
    const productions = readProductions(cursor)
    const epilogue = cursor.take(/%%/y) ? [readRest(cursor)] : []
    return { ...declarations, productions, moduleCode: [...moduleCode, ...epilogue] }
  })
}

function readDeclarations(cursor: GrammarCursor): Declarations {
  const declarations: Declarations = {
    precedence: [],
    parameters: [],
    options: new Set(),
    moduleCode: [],
  }
  for (cursor.skipIgnored(); !cursor.take(/%%/y); cursor.skipIgnored()) {
    if (cursor.file.isDraft && cursor.atEnd) break
    cursor.salvage(() => readDeclaration(cursor, declarations), NEXT_LINE)
  }
  return declarations
}

function readDeclaration(cursor: GrammarCursor, declarations: Declarations): void {
  const code = cursor.sees(/%\{|\{\{/y) && readBlock(cursor, 'other')
  if (code) declarations.moduleCode.push(code)
  else readDirective(cursor, declarations)
}

function readDirective(cursor: GrammarCursor, declarations: Declarations): void {
  const { text, span } = cursor.takeName(DIRECTIVE) ?? cursor.expected("a declaration or '%%'")
  switch (text) {
    case '%lex':
      if (declarations.lexBlock) {
        cursor.diagnostics.warn('other', span, 'as in Jison, only the last %lex block counts')
      }
      declarations.lexBlock = readLexBlock(cursor, span)
      break
    case '%start':
      cursor.skipIgnored()
      declarations.start = cursor.takeSymbol() ?? cursor.expected('a symbol')
      break
    case '%parse-param':
      for (const parameter of readSymbols(cursor)) declarations.parameters.push(parameter)
      break
    case '%options':
      for (const option of readSymbols(cursor)) declarations.options.add(option.text)
      break
    default: {
      const associativity = text.slice(1) as PrecedenceLevel['associativity']
      declarations.precedence.push({ associativity, tokens: readSymbols(cursor), span })
    }
  }
}

function readSymbols(cursor: GrammarCursor): Name[] {
  const symbols: Name[] = []
  for (;;) {
    cursor.skipIgnored()
    const symbol = cursor.takeSymbol()
    if (!symbol) return symbols.length > 0 ? symbols : cursor.expected('a name')
    symbols.push(symbol)
  }
}

/** A `/lex` that starts a line is preferred, so that one in a string does not end the block. */
function readLexBlock(cursor: GrammarCursor, directive: Span): Span {
  const start = cursor.offset
  if (!cursor.takeThrough(LEX_END_ON_OWN_LINE) && !cursor.takeThrough(LEX_END)) {
    cursor.fail("missing '/lex' at end of file", directive)
  }
  return cursor.file.span(start, cursor.offset - '/lex'.length)
}
