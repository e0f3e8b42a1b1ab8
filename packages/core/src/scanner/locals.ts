// Which names in a piece of code are its own variables, at any depth.
import { declaredNames, type Code, type CodeToken } from '../syntax/code/index.js'
import { Layout } from '../syntax/code/layout.js'
import { boundNames } from '../syntax/code/module-items.js'
import { splitAtCommas, type Tokens } from '../syntax/code/token-lists.js'

/** Names, and the indices of the first and last token that see them. */
interface Scope {
  readonly names: readonly string[]
  readonly first: number
  readonly last: number
}

const PREFIX = /^(?:\.\.\.|public|private|protected|readonly)$/

const localsByCode = new WeakMap<Code, ReadonlySet<CodeToken>>()

/** Whether the token names a variable, parameter or function that the code declares. */
export function isLocal(code: Code, token: CodeToken): boolean {
  let locals = localsByCode.get(code)
  if (!locals) localsByCode.set(code, (locals = findLocals(code)))
  return locals.has(token)
}

function findLocals(code: Code): Set<CodeToken> {
  const { tokens } = code
  const layout = new Layout(tokens)
  const scopes = [
    { names: [...declaredNames(code)], first: 0, last: tokens.length },
    ...tokens.flatMap((_, index) => declarationAt(layout, index) ?? parametersAt(layout, index) ?? []),
  ].sort((one, other) => other.first - one.first)
  const lastSeen = new Map<string, number>()
  const locals = new Set<CodeToken>()
  for (const [index, token] of tokens.entries()) {
    while (scopes.length > 0 && scopes.at(-1)!.first <= index) {
      const { names, last } = scopes.pop()!
      for (const name of names) lastSeen.set(name, Math.max(lastSeen.get(name) ?? 0, last))
    }
    if (index <= (lastSeen.get(token.text) ?? -1)) locals.add(token)
  }
  return locals
}

function declarationAt(layout: Layout, index: number): Scope | undefined {
  const { tokens } = layout
  const { text, role, nested } = tokens[index]
  if (role !== 'plain' || !/^(?:const|let|var|function)$/.test(text) || !tokens[index + 1]) return undefined
  const names =
    text === 'function' ? [tokens[index + 1].text] : namesIn(tokens.slice(index + 1, layout.statementEnds[index] + 1))
  const open = layout.openers[index]
  const isLoopHead = tokens[open]?.text === '('
  const isHoisted = text === 'var' && !(isLoopHead ? tokens[open - 1]?.nested : nested)
  if (open < 0 || isHoisted) return { names, first: 0, last: tokens.length }
  const close = layout.closers[open]
  return { names, first: open, last: isLoopHead ? (layout.statementEnds[close + 1] ?? close) : close }
}

function parametersAt(layout: Layout, index: number): Scope | undefined {
  const { tokens } = layout
  const { kind, text } = tokens[index]
  if (kind === 'name' && tokens[index + 1]?.text === '=>' && tokens[index - 1]?.text !== ':') {
    return { names: [text], first: index, last: layout.expressionEnds[index] }
  }
  if (text !== '(' || !startsParameters(layout, index)) return undefined
  const close = layout.closers[index]
  return { names: namesIn(tokens.slice(index + 1, close)), first: index, last: layout.expressionEnds[close + 1] }
}

function startsParameters({ tokens, closers }: Layout, open: number): boolean {
  const [earlier, before, after] = [tokens[open - 2], tokens[open - 1], tokens[closers[open] + 1]?.text]
  if (after === '=>') return true
  if (after !== '{' && after !== ':') return false
  if (before?.text === '>' && earlier?.end === before.start && before.end === tokens[open].start) return true
  if (before?.text === 'function' || earlier?.text === 'function' || before?.slot === 'member') return true
  // An arrow function with a return type, unless this is the middle of `a ? (b) : c`.
  return after === '{' ? before?.text === 'catch' : tokens[open].slot === 'operand' && /^[=(,]$/.test(before?.text)
}

function namesIn(declarators: Tokens): string[] {
  return splitAtCommas(declarators)
    .map(withoutPrefixes)
    .flatMap(boundNames)
    .map(({ text }) => text)
}

/** A word that stands alone is the name itself. */
function withoutPrefixes(declarator: Tokens): Tokens {
  const start = declarator.findIndex(({ text }) => !PREFIX.test(text))
  return start < 0 ? declarator : declarator.slice(start)
}
