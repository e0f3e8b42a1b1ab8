import type { Node } from '@babel/types'
import { INVALID_TOKEN, type Grammar, type GrammarSymbol, type SymbolId } from '../grammar/grammar.js'
import { isMember, treeOf, unwrapped, type Code } from '../syntax/code/index.js'
import { hasCharacter } from '../syntax/scanner/character-set.js'
import { literalPattern } from '../syntax/scanner/leaves.js'
import {
  scanningCodeOf,
  type Pattern,
  type RulePattern,
  type ScannerFile,
  type ScannerRule,
} from '../syntax/scanner/tree.js'
import type { Candidate } from './compile.js'
import { extentOf } from './measure.js'
import { Mentions, tokensInRules } from './mentions.js'
import type { Literal } from './scanner.js'
import { flexUsesIn, ownNamesOf } from './vocabulary.js'

export interface Alternative extends Candidate {
  readonly rule: ScannerRule
  readonly token?: SymbolId
  readonly literal?: Literal
}

/** What can make the next match differ from this one when no text was consumed. */
const PROGRESS = new Set(['BEGIN', 'yy_push_state', 'yy_pop_state', 'input', 'unput', 'yy_set_bol', 'yyterminate'])

/** What makes `yytext` more than the text that one rule matched. */
const EXTENDS_TEXT = new Set(['yymore'])

/** Turns rules into plain patterns, in order of priority. */
export function expandRules(syntax: ScannerFile, grammar: Grammar): Alternative[] {
  const ownNames = ownNamesOf(syntax, grammar)
  const uses = (code: Code, names: ReadonlySet<string>): boolean =>
    flexUsesIn(code, ownNames).some(({ name }) => names.has(name))
  const progresses = (code: Code): boolean => uses(code, PROGRESS)
  const helpersProgress = syntax.parseCode.some(progresses)
  const textIsMatch = !scanningCodeOf(syntax).some((code) => uses(code, EXTENDS_TEXT))
  const literals = literalsOf(syntax, grammar)
  const characters = grammar.symbols.filter(({ character }) => character)
  return syntax.rules.flatMap((rule): Alternative[] => {
    const { trigger, action } = rule
    if (trigger === '<<EOF>>') return []
    if (trigger === '<<LITERALS>>') {
      const ignoresCase = rule.ignoresCase ?? syntax.options.caseInsensitive
      const givesToken = rule.isBare || (textIsMatch && isText(onlyValueOf(action)))
      return literals.map(({ token, text }) => ({
        rule,
        head: literalPattern(text, ignoresCase),
        literal: { token, text, ignoresCase },
        ...(givesToken && { token }),
      }))
    }
    const { head } = trigger
    if (!trigger.trail) {
      const splits = textIsMatch && returnsItsCharacter(rule)
      return splits ? byCharacter(rule, head, characters) : [{ rule, head }]
    }
    // An empty head would match again at the same place for ever, unless the action changes
    // something.
    const mayProgress = action && (helpersProgress || progresses(action))
    const mustRead = extentOf(head).min === 0 && !mayProgress
    return trailsOf(trigger).map((trail) => ({ rule, head, trail, mustRead }))
  })
}

/** `\r\n` comes first, so that `.*$` leaves out the `\r`. */
function trailsOf({ trail }: RulePattern): Pattern[] {
  return trail === '$' ? ['\r\n', '\n'].map((text) => literalPattern(text, false)) : [trail!]
}

function literalsOf(syntax: ScannerFile, grammar: Grammar): { token: SymbolId; text: string }[] {
  const mentions = new Mentions(syntax, grammar)
  const tokens = tokensInRules(grammar).filter((token) => !mentions.names(token))
  return (['character', 'alias'] as const).flatMap((spelling) =>
    tokens.flatMap(({ id, [spelling]: text }) => (text ? [{ token: id, text }] : [])),
  )
}

/**
 * Whether the rule matches one character, and its whole action is `return yytext` or
 * `return yytext[0]`.
 */
function returnsItsCharacter({ action, trigger }: ScannerRule): boolean {
  if (typeof trigger === 'string' || trigger.head.kind !== 'characters') return false
  const value = onlyValueOf(action)
  if (!isMember(value)) return isText(value)
  const { object, property } = value
  return property.type === 'NumericLiteral' && property.value === 0 && isText(object)
}

/** What an action returns, if that is all it does. */
function onlyValueOf(action: Code | undefined): Node | undefined {
  const [statement, ...others] = action ? treeOf(action).statements : []
  if (statement?.type !== 'ReturnStatement' || others.length > 0) return undefined
  return statement.argument ? unwrapped(statement.argument) : undefined
}

function isText(node: Node | undefined): boolean {
  return node?.type === 'Identifier' && node.name === 'yytext'
}

/**
 * `[-+] return yytext` comes to one alternative for each token, which saves a look-up at run time.
 */
function byCharacter(rule: ScannerRule, head: Pattern, characters: readonly GrammarSymbol[]): Alternative[] {
  const tokens = characters.flatMap(({ id, character }) => {
    if (!character || head.kind !== 'characters') return []
    if (!hasCharacter(head.set, character.codePointAt(0)!)) return []
    return { rule, head: literalPattern(character, false), token: id }
  })
  return [...tokens, { rule, head, token: INVALID_TOKEN }]
}
