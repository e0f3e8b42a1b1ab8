import { elementsIn, type Declaration, type Label, type Span, type SymbolName } from '#tools'
import { once } from '../once.js'
import { isIn, narrow, type Point } from '../positions.js'
import { actionsOf, referencesIn } from './actions.js'
import { constantMentionsOf, shorthandAt } from './code-mentions.js'
import type { Draft } from './draft.js'
import { meanTheSame, type Mention } from './mention.js'
import { allAlternativesOf, extentOf, lhsOf, parametersOf, ruleGroupsOf, type RuleGroup } from './rules.js'
import { scannerMentionsOf } from './scanner-mentions.js'
import { symbolsOf } from './symbols.js'

/** Every name in a grammar and its scanner. */
export const mentionsOf = once((draft: Draft): Mention[] => [
  ...draft.grammar.declarations.flatMap((declaration) => mentionsInDeclaration(draft, declaration)),
  ...ruleGroupsOf(draft).flatMap((group) => mentionsInRules(draft, group)),
  ...mentionsInReferences(draft),
  ...scannerMentionsOf(draft),
  ...constantMentionsOf(draft),
])

/** Between two names that touch, as in `'('expr`, the cursor is on the later. */
export function mentionAt(draft: Draft, point: Point): Mention | undefined {
  const near = mentionsOf(draft).filter(({ span }) => isIn(span, point))
  return near.find(({ span }) => point.offset < span.end) ?? near.at(0)
}

/** All the mentions of what one mention means, in the order of the text. */
export function mentionsLike(draft: Draft, mention: Mention): Mention[] {
  const isInScanner = ({ span }: Mention): number => Number(span.file !== draft.grammar.file)
  return mentionsOf(draft)
    .filter((other) => meanTheSame(mention, other))
    .sort((left, right) => isInScanner(left) - isInScanner(right) || left.span.start - right.span.start)
}

function mentionsInDeclaration(draft: Draft, declaration: Declaration): Mention[] {
  if (declaration.kind === 'fallback') {
    return [declaration.target, ...declaration.keywords].map((symbol) => symbolMention(draft, symbol, 'declaration'))
  }
  if (!('symbols' in declaration)) return []
  return declaration.symbols.flatMap((entry) => {
    if (!('symbol' in entry)) return symbolMention(draft, entry, 'use')
    const isDefinition = declaration.kind === 'token' && draft.dialect === 'bison'
    const own = symbolMention(draft, entry.symbol, isDefinition ? 'definition' : 'declaration')
    return entry.alias ? [own, symbolMention(draft, entry.alias, 'declaration')] : own
  })
}

function mentionsInRules(draft: Draft, group: RuleGroup): Mention[] {
  const mentions = [symbolMention(draft, lhsOf(group), 'definition')]
  const use = (symbol: SymbolName): void => void mentions.push(mentionInRule(draft, group, symbol))
  const define = (label: Label | undefined, scope: Span): void => {
    if (label) mentions.push({ ...labelMention(label, scope), role: 'definition' })
  }
  for (const parameter of parametersOf(group)) {
    mentions.push({ ...mentionInRule(draft, group, parameter), role: 'definition' })
  }
  if (group.kind === 'template') for (const name of parametersInTags(group)) use(name)
  define(group.label, extentOf(group))
  for (const { elements, prec, span } of allAlternativesOf(group)) {
    for (const { label } of elements) define(label, span)
    if (prec) use(prec)
  }
  for (const element of elementsIn(group.alternatives)) {
    if (element.kind === 'symbol') use(element.symbol)
    if (element.kind === 'call') use(element.callee)
  }
  return mentions
}

/** In the tags of a `%rule`, a parameter stands for its operand's type. */
function parametersInTags(group: RuleGroup): SymbolName[] {
  const tags = [group, ...elementsIn(group.alternatives)].flatMap((each) => ('tag' in each && each.tag) || [])
  return tags.flatMap(({ tokens, span: { file, start } }) =>
    tokens.flatMap((token) => {
      const parameter = parametersOf(group).find(({ name }) => name === token.text)
      return parameter ? { ...parameter, span: file.span(start + token.start, start + token.end) } : []
    }),
  )
}

/** `$name` mentions the label or the symbol that it goes by. */
function mentionsInReferences(draft: Draft): Mention[] {
  return actionsOf(draft).flatMap((action) =>
    referencesIn(action).flatMap(({ token, span, word, slot }) => {
      if (!slot || word === slot.position) return []
      const { group, alternative, code } = action
      const { label, symbol } = slot
      const scope = label === group.label ? extentOf(group) : alternative.span
      const meant = label ? labelMention(label, scope) : mentionInRule(draft, group, symbol!)
      // The name comes last, after any tag. In Jison a number may follow it.
      const start = span.start + token.text.lastIndexOf(word)
      return {
        ...meant,
        span: span.file.span(start, start + meant.name.length),
        form: token.text.endsWith(']') ? undefined : ('variable' as const),
        shorthand: shorthandAt(code, token),
      }
    }),
  )
}

function mentionInRule(draft: Draft, group: RuleGroup, symbol: SymbolName): Mention {
  const { name, span } = symbol
  const isParameter = parametersOf(group).some((parameter) => parameter.name === name)
  if (isParameter) return { kind: 'parameter', name, scope: extentOf(group), role: 'use', span }
  return symbolMention(draft, symbol, 'use')
}

function symbolMention(draft: Draft, written: SymbolName, role: Mention['role']): Mention {
  const { name } = symbolsOf(draft).get(written.name)?.first ?? written
  return { kind: 'symbol', name, role, span: written.span, form: name === written.name ? undefined : 'alias' }
}

function labelMention({ name, span }: Label, scope: Span): Mention {
  return { kind: 'label', name, scope, role: 'use', span: narrow(span, name) }
}
