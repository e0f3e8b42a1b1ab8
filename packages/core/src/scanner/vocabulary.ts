// Which of flex's names, and which tokens, a scanner's code speaks of.
import { words } from '../common/words.js'
import { INVALID_TOKEN, type Grammar, type GrammarSymbol } from '../grammar/grammar.js'
import { declaredNames, type Code, type CodeToken } from '../syntax/code/index.js'
import { GLOBAL_VALUES, RESERVED_WORDS } from '../syntax/reserved-names.js'
import { CODE_POINT_END } from '../syntax/scanner/character-set.js'
import { codeOf, type ScannerFile } from '../syntax/scanner/tree.js'
import { isLocal } from './locals.js'

const VARIABLES = new Set(['yytext', 'yyleng', 'yylval', 'yylloc', 'yylineno', 'yyerror', 'YY_START', 'YYSTATE'])

export const FUNCTIONS = words(`
  BEGIN yy_push_state yy_pop_state yy_top_state yyless yymore unput input yyterminate yy_set_bol YY_AT_BOL`)

/** A mention of one of flex's variables, or a call of one of its functions. */
export interface FlexUse {
  readonly name: string
  readonly token: CodeToken
  /** Of the token, in its code. */
  readonly index: number
}

/** `ownNames` are the user's: `input`, `unput` and `BEGIN` may well be among them. */
export function flexUsesIn(code: Code, ownNames: ReadonlySet<string>): FlexUse[] {
  const { tokens } = code
  return tokens.flatMap((token, index) => {
    const { kind, role, text: name } = token
    if (kind !== 'name' || role === 'property') return []
    const isUse =
      VARIABLES.has(name) || (FUNCTIONS.has(name) && !ownNames.has(name) && isCall(token, tokens[index + 1]))
    return isUse && !isLocal(code, token) ? [{ name, token, index }] : []
  })
}

/** flex allows `BEGIN S` as well as `BEGIN(S)`. A `BEGIN` with neither is a token. */
function isCall({ text }: CodeToken, next: CodeToken | undefined): boolean {
  if (next?.text === '(') return true
  const isOperand = next?.kind === 'number' || (next?.kind === 'name' && !/^(?:as|in|satisfies)$/.test(next.text))
  return text === 'BEGIN' && isOperand && next.slot !== 'statement'
}

/** The names that the user's code declares and that a scanner's actions can see. */
export function ownNamesOf(syntax: ScannerFile, grammar: Grammar): Set<string> {
  return new Set([
    ...grammar.code.declaredNames,
    ...grammar.code.parameters.map(({ name }) => name),
    ...syntax.parseCode.flatMap((code) => [...declaredNames(code)]),
  ])
}

const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' }))

/** The value of a string literal, or of a template with nothing in it. */
export function stringValue({ kind, text }: CodeToken): string | undefined {
  if (kind !== 'string' && !(kind === 'template' && /^`[^]*`$/.test(text))) return undefined
  return text.slice(1, -1).replace(/\\(?:x(\w\w)|u(\w{4})|u\{(\w+)\}|([^]))/g, (escape, byte, unit, point, other) => {
    if (other) return ESCAPES.get(other) ?? other
    const codePoint = parseInt(byte ?? unit ?? point, 16)
    return codePoint < CODE_POINT_END ? String.fromCodePoint(codePoint) : escape
  })
}

/** The variables and the strings in a scanner's code. */
export class Mentions {
  readonly #variables = new Set<string>()
  readonly #strings = new Set<string | undefined>()
  readonly #prefix: string

  constructor(syntax: ScannerFile, grammar: Grammar) {
    this.#prefix = grammar.settings.tokenPrefix
    for (const { tokens } of codeOf(syntax)) {
      for (const token of tokens) {
        if (token.kind === 'name' && token.role !== 'property') this.#variables.add(token.text)
        else this.#strings.add(stringValue(token))
      }
    }
  }

  /** Whether the token's name appears, as a constant or as a string. */
  names({ identifier }: GrammarSymbol): boolean {
    if (identifier === undefined) return false
    const constant = this.#prefix + identifier
    const isConstant = !RESERVED_WORDS.has(constant) && !GLOBAL_VALUES.has(constant)
    return (isConstant && this.#variables.has(constant)) || (identifier.length > 1 && this.#strings.has(identifier))
  }

  /** Whether the token appears in any spelling. */
  spells(token: GrammarSymbol): boolean {
    return this.names(token) || [token.character, token.alias].some((text) => text && this.#strings.has(text))
  }
}

/** The tokens of the user's that stand in some rule. */
export function tokensInRules({ rules, useless, symbols, starts, tokenCount }: Grammar): GrammarSymbol[] {
  const used = new Set([...rules.slice(starts.length), ...useless.rules].flatMap(({ rhs }) => rhs))
  return symbols.slice(INVALID_TOKEN + 1, tokenCount).filter(({ id }) => used.has(id))
}
