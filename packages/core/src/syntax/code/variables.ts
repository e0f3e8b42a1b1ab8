import type { Code, CodeToken } from './code.js'
import { pairBrackets } from './token-lists.js'

const ASSIGNMENT = /^(?:\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])?=$/
const BEFORE_ELEMENT = new Set(['[', '{', ',', ':', '...'])
const AFTER_ELEMENT = new Set([']', '}', ',', '='])
const ACCESSORS = new Set(['.', '?.', '[', '('])

/** The names that may be variables or types, keywords among them: not members, keys or labels. */
export function variablesIn(code: Code): CodeToken[] {
  return code.tokens.filter(isVariable)
}

export function isVariable({ kind, text, role }: CodeToken): boolean {
  return kind === 'name' ? role !== 'property' : kind === 'reference' && /^\$[\p{ID_Start}_]/u.test(text)
}

const targetsByCode = new WeakMap<Code, Set<CodeToken>>()

/** Whether the token itself, not a member of it, is what an assignment, `++`, `--` or a loop's head changes. */
export function isAssigned(code: Code, token: CodeToken): boolean {
  let targets = targetsByCode.get(code)
  if (!targets) targetsByCode.set(code, (targets = findTargets(code.tokens)))
  return targets.has(token)
}

function findTargets(tokens: readonly CodeToken[]): Set<CodeToken> {
  const closers = pairBrackets(tokens)
  const targets = new Set<CodeToken>()
  /** By depth, what the open bracket is. */
  const around: ('pattern' | 'for' | 'other')[] = ['other']
  for (const [index, token] of tokens.entries()) {
    const { kind, text, depth, slot, role } = token
    if (kind === 'name' || kind === 'reference') {
      if (role === 'property') continue
      const [first, last] = widen(tokens, closers, index)
      if (isTarget(tokens, first, last, around[tokens[first].depth])) targets.add(token)
    } else if ((text === '[' || text === '{') && (slot === 'operand' || slot === 'statement')) {
      around[depth + 1] = isTarget(tokens, index, closers[index], around[depth]) ? 'pattern' : 'other'
    } else {
      const before = tokens[index - 1]?.text
      around[depth + 1] = text === '(' && (before === 'for' || before === 'await') ? 'for' : 'other'
    }
  }
  return targets
}

/** Takes in what leaves a target a target: `x!`, `(x)` and `(x as T)`. */
function widen(tokens: readonly CodeToken[], closers: Int32Array, index: number): [number, number] {
  let [first, last] = [index, index]
  for (;;) {
    const [before, after] = [tokens[first - 1], tokens[last + 1]]
    if (after?.text === '!' && after.slot === 'operator') last++
    else if (before?.text === '(' && before.slot !== 'operator' && (after?.text === ')' || after?.text === 'as')) {
      last = closers[--first]
    } else return [first, last]
  }
}

function isTarget(tokens: readonly CodeToken[], first: number, last: number, around: string): boolean {
  const [before, after] = [tokens[first - 1], tokens[last + 1]]
  const [previous, next] = [before?.text ?? '', after?.text ?? '']
  if (ASSIGNMENT.test(next)) return true
  if ((next === '++' || next === '--') && after.slot === 'operator') return true
  if ((previous === '++' || previous === '--') && before.slot !== 'operator') return !ACCESSORS.has(next)
  if (around === 'for') return (next === 'of' || next === 'in') && /^(?:\(|const|let|var)$/.test(previous)
  return around === 'pattern' && BEFORE_ELEMENT.has(previous) && AFTER_ELEMENT.has(next)
}
