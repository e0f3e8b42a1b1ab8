// Which tokens a scanner's own code may give. `<<LITERALS>>` leaves those to it.
import type { Node } from '@babel/types'
import { INVALID_TOKEN, type Grammar, type GrammarSymbol } from '../grammar/grammar.js'
import { branchesOf, mayBecomeToken } from '../grammar/token-values.js'
import { callOf, freeNames, isCall, isMember, returnsIn, stringValue, treeOf, type Code } from '../syntax/code/index.js'
import { GLOBAL_VALUES } from '../syntax/reserved-names.js'
import { codeOf, scanningCodeOf, type ScannerFile } from '../syntax/scanner/tree.js'
import { ownNamesOf } from './vocabulary.js'

/**
 * The constants, constructors and strings in a scanner's code that could be what an action returns.
 */
export class Mentions {
  /** The actions that return a value which only running them can tell, and so perhaps any token. */
  readonly computing: ReadonlySet<Code>
  readonly #names = new Set<string>()
  readonly #strings = new Set<string | undefined>()
  readonly #prefix: string

  constructor(syntax: ScannerFile, grammar: Grammar) {
    this.#prefix = grammar.settings.tokenPrefix
    const identifiers = grammar.symbols.flatMap(({ identifier }) => identifier ?? [])
    const ownNames = ownNamesOf(syntax, grammar)
    const spellingsOf = (name: string): string[] => [this.#prefix + name, `make_${name}`]
    const spellings = new Set(identifiers.flatMap(spellingsOf))
    const tokenUses = codeOf(syntax)
      .flatMap(freeNames)
      .filter(({ name }) => spellings.has(name) && !ownNames.has(name) && !GLOBAL_VALUES.has(name))
    // `make_NUM(…)` stands for its token as `NUM` does.
    const valueOf = (name: string, node: Node): Node => (name.startsWith('make_') && callOf(node)) || node
    const named = new Map(tokenUses.map(({ name, node }) => [valueOf(name, node), name]))

    const isComputed = (node: Node): boolean => !named.has(node) && !isLiteral(node)
    const actions = scanningCodeOf(syntax)
    const returned = actions.flatMap(returnedBy)
    this.computing = new Set(actions.filter((action) => returnedBy(action).some(isComputed)))
    // If an action returns a variable or a call, any token's name or string in the code may be what
    // comes back, unless it is plainly used for something else.
    const isOpen = returned.some((node) => isComputed(node) && !isMadeOfText(node))
    const allValues = (): Node[] => [...named.keys(), ...codeOf(syntax).flatMap(stringsIn)]
    const candidates = isOpen ? allValues().filter(mayBecomeToken) : returned
    for (const node of candidates) {
      if (named.has(node)) this.#names.add(named.get(node)!)
      else this.#strings.add(stringValue(node))
    }
  }

  /** Whether the token's name is among them, as a constant, a constructor or a string. */
  names({ identifier }: GrammarSymbol): boolean {
    if (identifier === undefined) return false
    const isNamed = [this.#prefix, 'make_'].some((prefix) => this.#names.has(prefix + identifier))
    return isNamed || (identifier.length > 1 && this.#strings.has(identifier))
  }

  /** Whether the token is among them in any spelling. */
  spells(token: GrammarSymbol): boolean {
    const texts = [token.character, token.alias]
    return this.names(token) || texts.some((text) => text && this.#strings.has(text))
  }
}

function stringsIn(code: Code): Node[] {
  return treeOf(code).nodes.filter((node) => stringValue(node) !== undefined)
}

/** The expressions that some code may return. Each branch of a `? :` counts as one. */
export function returnedBy(code: Code): Node[] {
  return returnsIn(code).flatMap(({ argument }) => (argument ? branchesOf(argument) : []))
}

function isLiteral(node: Node): boolean {
  return stringValue(node) !== undefined || (node.type === 'NumericLiteral' && node.value === 0)
}

/** `yytext`, `yytext[0]`, `yytext.toUpperCase()` and the like; or no token at all. */
function isMadeOfText(node: Node): boolean {
  const isNumber = ({ type }: Node): boolean => type === 'NumericLiteral'
  while (isMember(node) || (isCall(node) && node.arguments.every(isNumber))) {
    node = isMember(node) ? node.object : node.callee
  }
  return node.type === 'Identifier'
    ? /^(?:yytext|yyterminate|undefined)$/.test(node.name)
    : node.type.endsWith('Literal')
}

/** The tokens of the user's that stand in some rule. */
export function tokensInRules(grammar: Grammar): GrammarSymbol[] {
  const { rules, useless, symbols, starts, tokenCount } = grammar
  const used = new Set([...rules.slice(starts.length), ...useless.rules].flatMap(({ rhs }) => rhs))
  return symbols.slice(INVALID_TOKEN + 1, tokenCount).filter(({ id }) => used.has(id))
}
