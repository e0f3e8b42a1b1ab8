// A grammar that is still in C deserves a better message than its first syntax error.
import type { Code, Range } from './code.js'
import { freeNames } from './scopes.js'
import { treeOf } from './tree.js'

export const C_ADVICE =
  'port the code as docs/from-bison.md describes, or use -Dapi.actions=none or -Dapi.actions=tree to leave it out'

const TYPE = '(?:int|char|long|short|unsigned|signed|float|double|void|bool|size_t|FILE|YYSTYPE)'

const SIGNS = [
  String.raw`#\s*(?:include|define|undef|ifn?def|if|pragma)\b`,
  String.raw`(?<!-)->|::`,
  String.raw`\b(?:sizeof|typedef|extern|goto|struct|union|using namespace)[ \t]+\w+|\bsizeof\b`,
  // A declaration, at the start of a statement or of a parameter.
  String.raw`(?<=(?:^|[{};(,])[ \t]*)(?:(?:static|const)[ \t]+)*${TYPE}(?:[ \t]*\*+|\s+(?!(?:as|in|of)\b)[a-z_]\w*)`,
  // A cast to a pointer; an address; what a pointer points to.
  String.raw`\(\s*\w+\s*\*+\s*\)|(?<=[(,=][ \t]*)[&*][\w$@]+`,
]

const SIGN_OF_C = new RegExp(SIGNS.join('|'), 'm')

/** How much of the text around a syntax error is searched. */
const REACH = 200

/** What shows that the code is C, if anything does. Good TypeScript is never taken for C. */
export function findC(code: Code): Range | undefined {
  if (code.language) return undefined
  const [fault] = treeOf(code).faults
  if (!fault) return pointerDeclaration(code)
  const start = Math.max(fault.start - REACH, 0)
  const match = SIGN_OF_C.exec(withoutLiterals(code, { start, end: fault.start + REACH }))
  if (!match) return undefined
  return { start: start + match.index, end: start + match.index + match[0].length }
}

/** `char *s;` parses, as a product that nothing uses. */
function pointerDeclaration(code: Code): Range | undefined {
  const products = treeOf(code).statements.flatMap((statement) => {
    const value = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    return value?.type === 'BinaryExpression' && value.operator[0] === '*' ? [value.left] : []
  })
  if (products.length === 0) return undefined
  return freeNames(code).find(({ name, node }) => name === 'char' && products.includes(node))
}

/** A stretch of the text, with blanks in place of its comments, strings and regular expressions. */
function withoutLiterals({ text, tokens }: Code, { start, end }: Range): string {
  const characters = text
    .slice(start, end)
    .replace(/[^\r\n]/g, ' ')
    .split('')
  for (const token of tokens) {
    const isLiteral = token.kind === 'string' || token.kind === 'template' || token.kind === 'regexp'
    if (isLiteral || token.start < start || token.end > end) continue
    characters.splice(token.start - start, token.text.length, ...token.text.split(''))
  }
  return characters.join('')
}
