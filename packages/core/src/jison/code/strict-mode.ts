// Jison's output is a sloppy-mode script, and an ES module is strict. What has a plain strict equivalent is rewritten;
// the rest is reported.
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Edit } from '../../emit/writer.js'
import { isAssigned, spanIn, variablesIn, type Code, type CodeToken } from '../../syntax/code/index.js'
import { RESERVED_WORDS } from '../../syntax/reserved-names.js'

const NEVER_VARIABLES = new Set(['implements', 'interface', 'package', 'private', 'protected', 'public', 'static'])
const KEYWORDS_OR_FIXED = new Set(['let', 'yield', 'await', 'eval', 'arguments'])
const DECLARING = new Set(['var', 'let', 'const', 'function'])
const ESCAPE = /\\(?:([0-3][0-7]{0,2}|[4-7][0-7]?)|([89])|[^])/g

export function checkStrictMode(code: Code, diagnostics: Diagnostics): void {
  for (const [index, token] of code.tokens.entries()) {
    const problem = token.kind === 'name' && token.role !== 'property' ? problemAt(code, index) : undefined
    if (problem) diagnostics.error(spanIn(code, token), `${problem} in an ES module, which is always in strict mode`)
  }
}

function problemAt(code: Code, index: number): string | undefined {
  const { tokens } = code
  const { text, slot, role } = tokens[index]
  const [previous, next, afterNext] = [tokens[index - 1], tokens[index + 1], tokens[index + 2]]
  const isNamed = NEVER_VARIABLES.has(text)
    ? slot !== 'member' || role === 'shorthand'
    : KEYWORDS_OR_FIXED.has(text) && (DECLARING.has(previous?.text) || next?.text === '=')
  if (isNamed) return `'${text}' cannot name a variable`
  if (text === 'with' && next?.text === '(') return "'with' is not allowed"
  if (text === 'arguments' && next?.text === '.' && afterNext?.text === 'callee') return "'arguments.callee' fails"
  if (text === 'delete' && next?.kind === 'name' && !/^(?:\??\.|[[(])$/.test(afterNext?.text ?? '')) {
    return 'a variable cannot be deleted'
  }
  return text === 'function' && repeatsParameter(tokens, index) ? 'parameters cannot share a name' : undefined
}

function repeatsParameter(tokens: readonly CodeToken[], keyword: number): boolean {
  const seen = new Set<string>()
  let index = keyword + (tokens[keyword + 1]?.text === '(' ? 2 : 3)
  for (; tokens[index]?.kind === 'name'; index += 2) {
    if (seen.has(tokens[index].text)) return true
    seen.add(tokens[index].text)
    if (tokens[index + 1]?.text !== ',') break
  }
  return false
}

/** Rewrites `017` and `'\033'`. */
export function octalEdits({ tokens }: Code): Edit[] {
  return tokens.flatMap(({ kind, text, start, end }) => {
    if (kind !== 'string' && kind !== 'number') return []
    const modern = kind === 'string' ? text.replace(ESCAPE, modernEscape) : modernNumber(text)
    return modern === text ? [] : [{ start, end, text: modern }]
  })
}

function modernEscape(escape: string, octal: string | undefined, digit: string | undefined): string {
  return octal === undefined ? (digit ?? escape) : `\\x${parseInt(octal, 8).toString(16).padStart(2, '0')}`
}

function modernNumber(text: string): string {
  return /^0[0-7]+$/.test(text) ? `0o${text.slice(1)}` : text.replace(/^0+(?=\d)/, '')
}

/**
 * The names that may be assigned with no declaration in scope. Scopes are not worked out: a needless variable at the
 * top of the module does no harm, as a local one hides it.
 */
export function assignedNames(code: Code): string[] {
  const variables = new Set(variablesIn(code))
  return code.tokens.flatMap((token, index, tokens) => {
    if (!variables.has(token) || RESERVED_WORDS.has(token.text) || DECLARING.has(tokens[index - 1]?.text)) return []
    // `count++` and `count += 1` read first, so they work only on a variable that is there already.
    return isAssigned(code, token) && /^(?:=|in|of|[,\]}])$/.test(tokens[index + 1]?.text ?? '') ? [token.text] : []
  })
}

/** A script may declare a function twice, and the last counts; a module may not. Renames the others, by block. */
export function repeatedFunctionEdits(blocks: readonly Code[]): Edit[][] {
  const declared = blocks.map(({ tokens }) =>
    tokens.filter(({ kind }, index) => {
      const keyword = tokens[index - 1]
      return kind === 'name' && keyword?.text === 'function' && keyword.depth === 0 && keyword.slot === 'statement'
    }),
  )
  const last = new Map(declared.flat().map((name) => [name.text, name]))
  let count = 0
  return declared.map((names) =>
    names
      .filter((name) => last.get(name.text) !== name)
      .map(({ start, end }) => ({ start, end, text: `yyreplaced${count++}` })),
  )
}
