import type { Code, CodeToken } from './code.js'
import { statementsOf } from './statements.js'
import { closerOf, splitAtCommas, withoutDecorators, withoutSemicolons, type Tokens } from './token-lists.js'
import { isVariable } from './variables.js'

/** A top-level statement that declares, imports or exports something. */
export interface ModuleItem {
  /** The word that says what it is: `import`, `const`, `class`…; `export` for a list, `*` or a default value. */
  readonly keyword: string
  readonly tokens: Tokens
  /** The index of that word among the tokens. */
  readonly keywordIndex: number
  readonly declared: Tokens
  readonly exported: Tokens
}

const MODIFIERS = new Set(['export', 'default', 'declare', 'abstract', 'async'])
const NAMED_DECLARATIONS = new Set(['function', 'class', 'interface', 'enum', 'type', 'namespace', 'module'])
const VARIABLE_DECLARATIONS = new Set(['const', 'let', 'var', 'using'])

export function moduleItemsOf(code: Code): ModuleItem[] {
  return statementsOf(code).flatMap((tokens) => readItem(withoutDecorators(withoutSemicolons(tokens))) ?? [])
}

/** The names that the code declares or imports at its top level, types included. */
export function declaredNames(code: Code): Set<string> {
  return new Set(moduleItemsOf(code).flatMap(({ declared }) => declared.map(({ text }) => text)))
}

/** The names under which the code exports something, `default` included. */
export function exportedNames(code: Code): Map<string, CodeToken> {
  const tokens = moduleItemsOf(code).flatMap(({ exported }) => exported)
  return new Map(tokens.map((token) => [token.kind === 'string' ? token.text.slice(1, -1) : token.text, token]))
}

/** The string tokens that name other modules. */
export function importSpecifiers({ tokens }: Code): CodeToken[] {
  const isWord = (index: number, word: string): boolean =>
    tokens[index]?.text === word && tokens[index].role === 'plain'
  return tokens.filter(({ kind, text, slot }, index) => {
    if (kind !== 'string' && !(kind === 'template' && /^`[^]*`$/.test(text))) return false
    if (kind === 'string' && slot !== 'statement' && (isWord(index - 1, 'from') || isWord(index - 1, 'import')))
      return true
    return isWord(index - 2, 'import') && isWord(index - 1, '(') && (isWord(index + 1, ')') || isWord(index + 1, ','))
  })
}

function readItem(tokens: Tokens): ModuleItem | undefined {
  let index = 0
  while (MODIFIERS.has(tokens[index]?.text)) index++
  if (tokens[index]?.text === 'const' && tokens[index + 1]?.text === 'enum') index++
  const isExport = tokens[0]?.text === 'export'
  const defaults = isExport && tokens[1]?.text === 'default' ? [tokens[1]] : undefined
  const declared = declaredAt(tokens, index)
  if (declared) {
    const exported = defaults ?? (isExport ? declared : [])
    return { keyword: tokens[index].text, tokens, keywordIndex: index, declared, exported }
  }
  if (!isExport) return undefined
  return { keyword: 'export', tokens, keywordIndex: 0, declared: [], exported: defaults ?? listedNames(tokens) }
}

/** The names that the declaration whose keyword is at `index` makes, if there is such a declaration. */
function declaredAt(tokens: Tokens, index: number): CodeToken[] | undefined {
  const keyword = tokens[index]?.text
  const next = tokens[keyword === 'function' && tokens[index + 1]?.text === '*' ? index + 2 : index + 1]
  if (!next) return undefined
  if (keyword === 'import') return next.text === '(' || next.text === '.' ? undefined : listedNames(tokens.slice(index))
  if (VARIABLE_DECLARATIONS.has(keyword) && (keyword !== 'using' || isVariable(next))) {
    return splitAtCommas(tokens.slice(index + 1)).flatMap(boundNames)
  }
  if (keyword === 'global' || (keyword === 'module' && next.kind === 'string')) return index > 0 ? [] : undefined
  return NAMED_DECLARATIONS.has(keyword) && isVariable(next) && next.text !== 'extends' ? [next] : undefined
}

/** The last name of each entry of an import or export clause: `a`, `{ b, c as d }`, `* as e`. */
function listedNames(tokens: Tokens): CodeToken[] {
  const names: CodeToken[] = []
  for (let index = 1; index < tokens.length; index++) {
    const { kind, text, depth } = tokens[index]
    const next = tokens[index + 1]?.text
    if (kind === 'punctuation') {
      if (text === '}' || text === '=') break
    } else if (kind === 'string' && depth === 0 && tokens[index - 1].text !== 'as') break
    else if (next === ',' || next === '}' || next === '=') names.push(tokens[index])
    else if (next === 'from' && tokens[index + 2]?.kind === 'string') names.push(tokens[index])
  }
  return names
}

/** The names in a declarator's pattern, without those in its default values and computed keys. */
export function boundNames(declarator: Tokens): CodeToken[] {
  if (declarator[0].kind !== 'punctuation') return [declarator[0]]
  const names: CodeToken[] = []
  const end = closerOf(declarator, 0)
  for (let index = 1; index < end; index++) {
    const token = declarator[index]
    if (token.text === '[' && token.slot === 'member') index = closerOf(declarator, index)
    else if (isVariable(token)) names.push(token)
    else if (token.text === '=') {
      const endsDefault = ({ text, depth }: CodeToken): boolean =>
        depth < token.depth || (depth === token.depth && text === ',')
      while (index < end && !endsDefault(declarator[index])) index++
    }
  }
  return names
}
