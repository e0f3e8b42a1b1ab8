import type { Code, CodeToken } from './code.js'

const VARIABLE_KEYWORDS = new Set(['const', 'let', 'var'])

const localsByCode = new WeakMap<Code, ReadonlySet<string>>()

/** The `$names` that the code binds itself, at any depth: as variables, functions, classes or parameters. */
export function localNames(code: Code): ReadonlySet<string> {
  if (!localsByCode.has(code)) localsByCode.set(code, findLocals(code.tokens))
  return localsByCode.get(code)!
}

function findLocals(tokens: readonly CodeToken[]): Set<string> {
  const locals = new Set<string>()
  /** Only the end of a list shows whether it is one of parameters, so its names wait here. */
  const undecided: string[] = []
  const lists: { readonly open: number; readonly firstName: number; readonly isPattern: boolean }[] = []
  /** By depth: whether a comma is followed by one more variable. */
  const inDeclaration: boolean[] = []
  for (const [index, { kind, text, depth, slot }] of tokens.entries()) {
    const previous = tokens[index - 1]?.text
    if (slot === 'statement' || text === ';') inDeclaration[depth] = false
    if (VARIABLE_KEYWORDS.has(text) && previous !== 'as') inDeclaration[depth] = true
    const isDeclared = VARIABLE_KEYWORDS.has(previous) || (previous === ',' && inDeclaration[depth])
    if (kind === 'reference') {
      if (isDeclared || previous === 'function' || previous === 'class' || tokens[index + 1]?.text === '=>') {
        locals.add(text)
      } else undecided.push(text)
    } else if (kind === 'punctuation' && '([{'.includes(text)) {
      lists.push({ open: index, firstName: undecided.length, isPattern: isDeclared })
      inDeclaration[depth + 1] = false
    } else if (kind === 'punctuation' && ')]}'.includes(text)) {
      const list = lists.pop()
      if (!list || !(list.isPattern || isParameterList(tokens, list.open, index))) continue
      for (const name of undecided.splice(list.firstName)) locals.add(name)
    }
  }
  return locals
}

function isParameterList(tokens: readonly CodeToken[], open: number, close: number): boolean {
  if (tokens[open].text !== '(') return false
  const [before, after] = [tokens[open - 1], tokens[close + 1]?.text]
  if (after === '=>' || before?.text === 'catch' || before?.slot === 'member') return true
  if (after === '{') return !/^(?:if|for|await|while|switch|with)$/.test(before?.text)
  // What is left is a list with a return type, whose colon is not that of a conditional or a `case`.
  if (after !== ':') return false
  return tokens[open].slot === 'operator' ? tokens[open - 2]?.text === 'function' : !/^(?:\?|case)$/.test(before?.text)
}
