import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Edit } from '../../emit/writer.js'
import { returnsIn, spanIn, variablesIn, type Code, type CodeToken } from '../../syntax/code/index.js'
import type { Occurrence } from '../grammar/expand-ebnf.js'

const MACROS: ReadonlyMap<string, string> = new Map([
  ['$$', 'yyresult.$'],
  ['@$', 'yyresult._$'],
  ['@0', 'yyresult._$'],
  ['YYACCEPT', 'return true'],
  ['YYABORT', 'return false'],
])

/** In a lexer's code, these are fields of the lexer. */
export const LEXER_FIELDS: ReadonlySet<string> = new Set(['yytext', 'yyleng', 'yylineno', 'yylloc'])

/** Rewrites `$$`, `$1`, `$name`, their `@` twins and the two macros. Any other `$name` is an ordinary variable. */
export function parserActionEdits(code: Code, rhs: readonly Occurrence[], diagnostics: Diagnostics): Edit[] {
  const positions = positionsByName(rhs)
  return code.tokens.flatMap((token) => {
    const { kind, text, role } = token
    if (role !== 'property' && MACROS.has(text)) return [replace(token, MACROS.get(text)!)]
    if (kind !== 'reference') return []
    const position = /^.-?\d/.test(text) ? Number(text.slice(1)) : positions.get(text.slice(1))
    if (position === undefined) {
      if (text[0] === '@') diagnostics.error(spanIn(code, token), `${text} names no symbol of this rule`)
      return []
    }
    // Jison takes an empty rule to have one symbol, so its `$1` is the value before it.
    const below = Math.max(rhs.length, 1) - position
    const index = below === 0 ? 'yytop' : `yytop ${below > 0 ? '-' : '+'} ${Math.abs(below)}`
    return [replace(token, `${text[0] === '$' ? 'yyvalues' : '_$'}[${index}]`)]
  })
}

/** A symbol goes by its alias if it has one. The first `e` is `e` or `e1`, the second `e2`. */
function positionsByName(rhs: readonly Occurrence[]): Map<string, number> {
  const positions = new Map<string, number>()
  const counts = new Map<string, number>()
  for (const [index, { text, alias: name = text }] of rhs.entries()) {
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    if (count === 1) positions.set(name, index + 1)
    if (!positions.has(name + count)) positions.set(name + count, index + 1)
  }
  return positions
}

/** Rewrites `yytext` and its like, and `return 'NAME'` to return the token's number, as Jison's lexers do. */
export function lexerActionEdits(code: Code, numbers: ReadonlyMap<string, number>): Edit[] {
  const fields = variablesIn(code).filter(({ text }) => LEXER_FIELDS.has(text))
  const returned = returnsIn(code).flatMap(({ value }) => {
    const isPlainString = value.length === 1 && value[0].kind === 'string' && !value[0].text.includes('\\')
    const number = isPlainString ? numbers.get(value[0].text.slice(1, -1)) : undefined
    return number === undefined ? [] : [replace(value[0], ` ${number}`)]
  })
  return [...fields.map((token) => replace(token, `yy_.${token.text}`)), ...returned]
}

function replace({ start, end, text, role }: CodeToken, replacement: string): Edit {
  return { start, end, text: role === 'shorthand' ? `${text}: ${replacement}` : replacement }
}
