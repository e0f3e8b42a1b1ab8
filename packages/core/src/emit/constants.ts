import type { Automaton } from '../automaton/automaton.js'
import type { Grammar, GrammarSymbol } from '../grammar/grammar.js'
import { variablesIn, type Code } from '../syntax/code/index.js'
import { quotedName } from './parser/describe.js'
import { stringList } from './parser/vocabulary.js'
import { namedTokens } from './token-constants.js'
import { quote, type Writer } from './writer.js'

/** The names that the user's code mentions, wherever it is. */
export function mentionedNames({ rules, symbols, code }: Grammar, otherCode: readonly Code[]): Set<string> {
  const actions = [
    ...rules.map(({ action }) => action),
    ...symbols.flatMap((s) => [s.destructor, s.printer]),
    ...code.initialActions,
  ]
  const names = new Set<string>()
  for (const piece of new Set([...otherCode, ...actions.flatMap((action) => action?.code ?? [])])) {
    for (const { text } of variablesIn(piece)) names.add(text)
  }
  return names
}

/**
 * Declares `Token`, and the constants that the user's code mentions. `Token` is made of those, so none is left unused
 * where the scanner's emitter has put a symbol number in its place.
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
  const members = tokens.map(([name, { code }]) => (isDeclared(name) ? name : `${keyOf(name)}: ${code}`))
  out.line(`const yyToken = { ${members.join(', ')} } as const`)
}

/** Bison's other constants. */
export function writeBisonConstants(out: Writer, { grammar, states }: Automaton, mentioned: ReadonlySet<string>): void {
  const { symbols, rules, tokenCount, settings, code } = grammar
  const numbers = {
    YYNTOKENS: tokenCount,
    YYNNTS: symbols.length - tokenCount,
    YYNRULES: rules.length,
    YYNSTATES: states.length,
  }
  for (const [name, value] of Object.entries(numbers)) {
    if (mentioned.has(name) && !code.declaredNames.has(name)) out.line(`const ${name} = ${value}`)
  }
  if (settings.tokenTable) out.line(`const yytname: readonly string[] = ${stringList(symbols.map(quotedName))}`)
}
