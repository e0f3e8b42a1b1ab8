import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { nestingAdvice } from '../settings.js'
import { spanIn, type Code, type CodeToken } from './code.js'

/** A chain such as `a + b + …` or `else if` nests too, but honest ones are far longer than brackets are deep. */
const CHAIN_FACTOR = 25

const HEADS = new Set(['if', 'for', 'await', 'while', 'with'])

/** What is known so far of the syntax tree directly inside one pair of brackets. */
interface Level {
  /** The brackets are those of `if (…)` or the like, so the next statement belongs to it. */
  readonly isHead: boolean
  /** How many statements enclose the current one. */
  statements: number
  /** The words and operators since the last comma or the start of the statement. */
  chain: number
  /** The `<` that are still open. A comma between them ends no chain. */
  angles: number
  /** The height of the tallest brackets in the current chain. */
  inner: number
  height: number
}

/**
 * Refuses code whose syntax tree may be very tall. The compilers and bundlers that read it next recurse, and native
 * ones crash the whole process when they run out of stack. Lists of any length are fine, since they are flat.
 */
export function checkDepth(code: Code, nesting: number, diagnostics: Diagnostics): void {
  const { tokens } = code
  if (tokens.length <= nesting) return
  const refuse = (token: CodeToken, problem: string): void =>
    diagnostics.error(spanIn(code, token), `${problem}; ${nestingAdvice(nesting)}`)
  const levels = [newLevel(false)]
  let awaitsBody = false
  for (const [index, token] of tokens.entries()) {
    const { text, depth, role } = token
    if (depth > nesting) return refuse(tokens[index - 1], `this code is nested more than ${nesting} deep`)
    if (depth >= levels.length) levels.push(newLevel(HEADS.has(tokens[index - 2]?.text)))
    const level = levels[depth]
    const closed = levels.splice(depth + 1)
    for (const { height } of closed) level.inner = Math.max(level.inner, height)
    if (closed.length === 0) count(level, token, awaitsBody)

    const isLabel = text === ':' && tokens[index - 1]?.role === 'property' && tokens[index - 1].slot === 'statement'
    awaitsBody = isLabel || (closed[0]?.isHead ?? (role === 'plain' && (text === 'else' || text === 'do')))
    level.height = Math.max(level.height, level.statements + level.chain + level.inner)
    if (level.height > nesting * CHAIN_FACTOR) {
      return refuse(token, `this code chains more than ${nesting * CHAIN_FACTOR} words and operators`)
    }
  }
}

function newLevel(isHead: boolean): Level {
  return { isHead, statements: 0, chain: 0, angles: 0, inner: 0, height: 0 }
}

function count(level: Level, { kind, text, slot }: CodeToken, isBody: boolean): void {
  if (slot === 'statement' || (slot === 'member' && level.angles === 0)) {
    level.statements = isBody || text === 'else' ? level.statements + 1 : 0
    level.chain = level.angles = level.inner = 0
  }
  if (text === '<') level.angles++
  else if (text === '>' && level.angles > 0) level.angles--
  if (text === ',' && level.angles === 0) level.chain = level.inner = 0
  else if (kind !== 'number' && kind !== 'string') level.chain++
  // Type arguments cost a compiler as much stack as brackets do.
  if (text === '<') level.chain++
}
