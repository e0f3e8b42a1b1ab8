// The constants that the user's code can name without declaring them, such as those of its tokens.
import type { Automaton } from '../automaton/automaton.js'
import { actionsIn, type Grammar, type GrammarSymbol } from '../grammar/grammar.js'
import { freeNames, type Code } from '../syntax/code/index.js'
import { keywordRun, withKeywords, writeKeywords } from './keywords.js'
import { quotedName } from './parser/describe.js'
import { inputTokens, namedTokens } from './token-constants.js'
import { quote, type Writer } from './writer.js'

/** The names that the user's code uses, wherever it is, without declaring them there. */
export function mentionedNames(grammar: Grammar, otherCode: readonly Code[]): Set<string> {
  const actions = actionsIn(grammar).map(({ code }) => code)
  const tags = grammar.symbols.flatMap(({ type }) => type ?? [])
  const types = [...tags, ...(grammar.code.union?.bodies ?? [])]
  // A type can only name a value with `typeof`, and most types need not be parsed for this.
  const queries = types.filter(({ text }) => text.includes('typeof'))
  return new Set([...otherCode, ...actions, ...queries].flatMap(freeNames).map(({ name }) => name))
}

/**
 * Declares `Token`, and the token constants that the user's code mentions. `Token` is built from
 * those constants. So none is left unused, even if the scanner's emitter has replaced its only
 * mention with a symbol number.
 */
export function writeTokens(
  out: Writer,
  grammar: Grammar,
  constants: ReadonlyMap<string, GrammarSymbol>,
  mentioned: ReadonlySet<string>,
): void {
  const isDeclared = (name: string): boolean => constants.has(name) && mentioned.has(name)
  const tokens = [...namedTokens(grammar)]
  for (const [name, { code }] of tokens) if (isDeclared(name)) out.line(`const ${name} = ${code}`)
  // Written plainly, the key `__proto__` would set the prototype.
  const keyOf = (name: string): string => (name === '__proto__' ? `[${quote(name)}]` : quote(name))
  const member = ([name, { code }]: [string, GrammarSymbol]): string =>
    isDeclared(name) ? name : `${keyOf(name)}: ${code}`
  const run = keywordRun(grammar)
  if (run.length === 0) return void out.list('const yyToken = {', tokens.map(member), '} as const')

  writeKeywords(out, run)
  const start = tokens.findIndex(([, token]) => token === run[0])
  const types = run.map(({ name, code }) => {
    const type = isDeclared(name) ? `typeof ${name}` : code
    return `${name}: ${type}`
  })
  out.list('type YYKeywordCodes = {', types, '}')
  const members = tokens.map(member)
  const spread = `...yykeywordCodes<YYKeywordCodes>(yykeywords, ${run[0].code})`
  members.splice(start, run.length, spread)
  out.list('const yyToken = {', members, '} as const')
}

/** Bison's other constants, and its token constructors. */
export function writeBisonConstants(out: Writer, automaton: Automaton, mentioned: ReadonlySet<string>): void {
  const { grammar, states } = automaton
  const { symbols, rules, tokenCount, settings, code } = grammar
  const isWanted = (name: string): boolean => mentioned.has(name) && !code.declaredNames.has(name)
  const numbers = {
    YYNTOKENS: tokenCount,
    YYNNTS: symbols.length - tokenCount,
    YYNRULES: rules.length,
    YYNSTATES: states.length,
  }
  for (const [name, value] of Object.entries(numbers)) {
    if (isWanted(name)) out.line(`const ${name} = ${value}`)
  }
  for (const { identifier } of settings.tokenConstructor ? inputTokens(grammar) : []) {
    const name = `make_${identifier}`
    if (identifier && isWanted(name)) out.line(`const ${name} = yy${name}`)
  }
  if (!settings.tokenTable) return
  const names = symbols.map(quotedName).map(quote)
  out.list('const yytname: readonly string[] = [', withKeywords(grammar, names), ']')
}
