import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { SourceFile, Span } from '../../diagnostics/source-file.js'
import type { Code } from '../../syntax/code/index.js'
import { Cursor, readWith, REST_OF_LINE } from './cursor.js'
import { readBlock, readRest } from './read-action.js'
import { readProductions } from './read-productions.js'
import { readSymbol, skipIgnored } from './read-symbol.js'
import type { JisonFile, Name, PrecedenceLevel } from './tree.js'

interface Declarations {
  lexBlock?: Span
  start?: Name
  ebnf: boolean
  precedence: PrecedenceLevel[]
  parameters: Name[]
  options: Set<string>
  moduleCode: Code[]
}

/** Common in Jison grammars, where they do nothing, and no loss: tokens need no declaration, and values no type. */
const HARMLESS = new Set(['%token', '%type', '%expect'])

const LEX_END = /\/lex\b/g
const LEX_END_ON_OWN_LINE = /^[ \t]*\/lex\b/gm

export function readJisonFile(file: SourceFile, maxNesting: number, diagnostics: Diagnostics): JisonFile | undefined {
  return readWith(new Cursor(file.span(0, file.text.length), diagnostics), (cursor) => {
    const { ebnf, moduleCode, ...declarations } = readDeclarations(cursor)
    const productions = readProductions(cursor, { ebnf, maxNesting })
    const epilogue = cursor.take(/%%/y) ? [readRest(cursor)] : []
    return { ...declarations, productions, moduleCode: [...moduleCode, ...epilogue] }
  })
}

function readDeclarations(cursor: Cursor): Declarations {
  const declarations: Declarations = { ebnf: false, precedence: [], parameters: [], options: new Set(), moduleCode: [] }
  for (skipIgnored(cursor); !cursor.take(/%%/y); skipIgnored(cursor)) {
    const code = cursor.sees(/%\{|\{\{/y) && readBlock(cursor, 'other')
    if (code) declarations.moduleCode.push(code)
    else readDirective(cursor, declarations)
  }
  return declarations
}

function readDirective(cursor: Cursor, declarations: Declarations): void {
  const { text, span } = cursor.takeName(/%[a-zA-Z][\w-]*/y) ?? cursor.expected("a declaration or '%%'")
  switch (text) {
    case '%lex':
      if (declarations.lexBlock) cursor.diagnostics.warn('other', span, 'as in Jison, only the last %lex block counts')
      declarations.lexBlock = readLexBlock(cursor, span)
      break
    case '%ebnf':
      declarations.ebnf = true
      break
    case '%start':
      skipIgnored(cursor)
      declarations.start = readSymbol(cursor) ?? cursor.expected('a symbol')
      break
    case '%left':
    case '%right':
    case '%nonassoc': {
      const associativity = text.slice(1) as PrecedenceLevel['associativity']
      declarations.precedence.push({ associativity, tokens: readSymbols(cursor), span })
      break
    }
    case '%parse-param':
      declarations.parameters = readSymbols(cursor)
      break
    case '%options':
      for (const option of readSymbols(cursor)) declarations.options.add(option.text)
      break
    default:
      cursor.take(REST_OF_LINE)
      if (!HARMLESS.has(text)) cursor.diagnostics.warn('other', span, `${text} is ignored, as in Jison 0.4.18`)
  }
}

function readSymbols(cursor: Cursor): Name[] {
  const symbols: Name[] = []
  for (;;) {
    skipIgnored(cursor)
    const symbol = readSymbol(cursor)
    if (!symbol) return symbols.length > 0 ? symbols : cursor.expected('a name')
    symbols.push(symbol)
  }
}

/** A `/lex` that starts a line is preferred, so that one in a string or a comment does not end the block. */
function readLexBlock(cursor: Cursor, directive: Span): Span {
  const start = cursor.offset
  if (!cursor.takeThrough(LEX_END_ON_OWN_LINE) && !cursor.takeThrough(LEX_END)) {
    cursor.fail("missing '/lex' at end of file", directive)
  }
  return cursor.file.span(start, cursor.offset - '/lex'.length)
}
