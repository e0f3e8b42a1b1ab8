// The names that Jison replaces in the text of actions. Here only variables are replaced, and only
// those that the action does not declare itself.
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import {
  freeNames,
  replace,
  sourceOf,
  spanIn,
  startsStatement,
  treeOf,
  type Code,
  type Edit,
} from '../../syntax/code/index.js'
import type { Occurrence } from '../grammar/expand-ebnf.js'
import { ownerOfThis } from './strict-mode.js'

const RESULTS: ReadonlyMap<string, string> = new Map([
  ['$$', 'yyresult.$'],
  ['@$', 'yyresult._$'],
  ['@0', 'yyresult._$'],
])

const JUMPS: ReadonlyMap<string, string> = new Map([
  ['YYACCEPT', 'return true'],
  ['YYABORT', 'return false'],
])

const LEXER_FIELDS: ReadonlySet<string> = new Set(['yytext', 'yyleng', 'yylineno', 'yylloc'])

/** Rewrites `$$`, `$1`, `$name`, their `@` twins and the macros. Any other `$name` is a variable. */
export function parserActionEdits(code: Code, rhs: readonly Occurrence[], diagnostics: Diagnostics): Edit[] {
  const positions = positionsByName(rhs)
  const edits = freeNames(code).flatMap((use) => {
    const { name, node } = use
    if (JUMPS.has(name) && !startsStatement(node)) {
      diagnostics.error(spanIn(code, use), `${name} has to be a statement`)
    }
    const text = RESULTS.get(name) ?? JUMPS.get(name) ?? slotOf(name, positions, rhs.length)
    return text === undefined ? [] : [replace(node, text)]
  })
  const replaced = new Set(edits.map(({ start }) => start))
  for (const range of code.masked ?? []) {
    const name = code.text.slice(range.start, range.end)
    if (name[0] !== '@' || replaced.has(range.start)) continue
    diagnostics.error(spanIn(code, range), `${name} names no symbol of this rule`)
  }
  return edits
}

/** The place on a stack that a name stands for, if it is a reference. */
function slotOf(name: string, positions: ReadonlyMap<string, number>, length: number): string | undefined {
  if (name[0] !== '$' && name[0] !== '@') return undefined
  const position = /^.-?\d+$/.test(name) ? Number(name.slice(1)) : positions.get(name.slice(1))
  if (position === undefined) return undefined
  // Jison takes an empty rule to have one symbol, so its `$1` is the value before it.
  const below = Math.max(length, 1) - position
  const index = below === 0 ? 'yytop' : `yytop ${below > 0 ? '-' : '+'} ${Math.abs(below)}`
  return `${name[0] === '$' ? 'yyvalues' : '_$'}[${index}]`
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

/** `this` and `arguments` are ways to the locations too, and `eval` may take any. */
export function usesLocations(code: Code): boolean {
  if (freeNames(code).some(({ name }) => /^(?:@.*|_\$|arguments|eval)$/.test(name))) return true
  return treeOf(code).nodes.some((node) => node.type === 'ThisExpression' && !ownerOfThis(node))
}

/** In a lexer's code, `yytext` and its like are fields of the lexer, unless they are `declared`. */
export function lexerFieldEdits(code: Code, declared: ReadonlySet<string>): Edit[] {
  const fields = freeNames(code).filter(({ name }) => {
    return LEXER_FIELDS.has(name) && !declared.has(name)
  })
  return fields.map(({ node, name }) => replace(node, `yy_.${name}`))
}

/**
 * Makes `return 'NAME'` return the token's number. Jison looks for that very text, so `return '\n'`
 * means the token that the grammar also writes `'\n'`, whose name is a backslash and an `n`.
 */
export function returnedTokenEdits(code: Code, numbers: ReadonlyMap<string, number>): Edit[] {
  const { nodes } = treeOf(code)
  const returns = nodes.filter(({ type }) => type === 'ReturnStatement')
  const valueStarts = new Set(returns.map(({ start }) => start! + 'return '.length))
  return nodes.flatMap((node) => {
    if (node.type !== 'StringLiteral' || !valueStarts.has(node.start!)) return []
    const literal = sourceOf(code, node)
    const number = literal[0] === "'" ? numbers.get(literal.slice(1, -1)) : undefined
    if (number === undefined) return []
    // The name must not end its comment, nor be taken for HTML.
    const comment = literal.replace(/(?<=[*<])[/!]/g, '\\$&')
    return [replace(node, `${number} /* ${comment} */`)]
  })
}
