// What hover and completion say of a name, in Markdown.
import { NONEMPTY, textOf } from '#tools'
import type { Action, Slot } from '../draft/actions.js'
import type { Draft } from '../draft/draft.js'
import { parametersOf, spellAlternative, spellElement } from '../draft/rules.js'
import { shortestSentencesOf } from '../draft/sentences.js'
import { LIBRARY, symbolsOf, type DraftSymbol } from '../draft/symbols.js'
import { typeOfElement, typeOfSymbol, unknownOperands } from '../draft/value-types.js'
import { codeBlock, inlineCode, paragraphs } from '../markdown.js'

const MOST_ALTERNATIVES = 12

const ERROR_TOKEN = 'token `error`, which the parser makes up after a syntax error, so that this rule can recover.'

const ASSOCIATIVITIES = {
  left: 'left-associative',
  right: 'right-associative',
  nonassoc: 'not associative',
  precedence: 'with no associativity',
}

export function describeSymbol(draft: Draft, name: string): string | undefined {
  const symbol = symbolsOf(draft).get(name)
  if (!symbol) return describeLibraryRule(name)
  if (symbol.role === 'unknown') return `${inlineCode(name)} is not declared as a token, and has no rules.`
  if (name === 'error' && symbol.role === 'token') return ERROR_TOKEN
  const { role, first, alias, precedence, groups } = symbol
  const type = shownTypeOf(draft, symbol)
  const heading = [role, inlineCode(first.name), alias && inlineCode(alias.name), type && `of type ${inlineCode(type)}`]
  const sentence = shortestSentencesOf(draft).get(first.name)
  return paragraphs(
    heading.filter(Boolean).join(' '),
    precedence && `Precedence ${precedence.level}, ${ASSOCIATIVITIES[precedence.declaration.associativity]}`,
    groups.length > 0 && codeBlock(spellRules(symbol), 'gaur'),
    sentence && `Shortest sentence: ${sentence.length > 0 ? inlineCode(sentence.join(' ')) : 'the empty one'}`,
  )
}

/** That of a symbol with no tag is left out. A foreign grammar has only the tag to show. */
export function shownTypeOf(draft: Draft, symbol: DraftSymbol): string | undefined {
  const type = draft.isForeign ? symbol.tag?.text.trim() : typeOfSymbol(draft, symbol)
  return type === 'any' ? undefined : type
}

/** As in `expr: number`. */
export function describeSlot(draft: Draft, { group }: Action, { element }: Slot): string {
  const symbol = element.kind === 'symbol' ? symbolsOf(draft).get(element.symbol.name) : undefined
  const type = draft.isForeign ? symbol?.tag?.text.trim() : typeOfElement(draft, element, unknownOperands(group))
  return type ? `${spellElement(element)}: ${type}` : spellElement(element)
}

export function describeDefinition({ scanner }: Draft, name: string): string | undefined {
  const pattern = scanner?.definitions.get(name)
  return pattern && codeBlock(`${name}  ${textOf(pattern)}`, 'gaur-scanner')
}

function spellRules({ first, groups }: DraftSymbol): string {
  const parameters = parametersOf(groups[0]).map(({ name }) => name)
  const head = parameters.length > 0 ? `${first.name}(${parameters.join(', ')})` : first.name
  return spellChoice(
    head,
    groups.flatMap(({ alternatives }) => alternatives.map(spellAlternative)),
  )
}

function describeLibraryRule(name: string): string | undefined {
  const rule = LIBRARY.get(name)
  if (!rule) return undefined
  const parameters = ['A', 'B', 'C'].slice(0, rule.parameterCount)
  const call = (callee: string): string => `${callee}(${parameters.join(', ')})`
  const spell = (part: number | 'self' | 'nonempty'): string =>
    typeof part === 'number' ? parameters[part] : call(part === 'self' ? name : NONEMPTY)
  const alternatives = rule.shapes.map(({ rhs }) => rhs.map(spell).join(' ') || '%empty')
  return paragraphs(
    `built-in rule ${inlineCode(name)} of type ${inlineCode(rule.type(parameters))}`,
    codeBlock(spellChoice(call(name), alternatives), 'gaur'),
  )
}

function spellChoice(head: string, alternatives: readonly string[]): string {
  const lines = alternatives.slice(0, MOST_ALTERNATIVES).map((text, index) => `  ${index === 0 ? ':' : '|'} ${text}`)
  const left = alternatives.length - lines.length
  return [head, ...lines, ...(left > 0 ? [`  // and ${left} more`] : [])].join('\n')
}
