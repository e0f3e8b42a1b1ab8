// The variables whose types differ from one action to the next.
import { isIdentifier, readCode, unionOf, type Code, type CodeToken } from '#tools'
import { wordOf } from '../draft/actions.js'
import { neighboursOf } from '../draft/code.js'
import type { Draft } from '../draft/draft.js'
import type { Piece } from '../draft/pieces.js'
import { namedTokensOf, symbolsOf } from '../draft/symbols.js'
import { scopeOf, typeOfElement, typeOfSymbol, typeOfTag, unknownOperands } from '../draft/value-types.js'
import { mask, maskedTokensOf } from './adapt-code.js'

/** Their types, by name. */
export function variablesOf(draft: Draft, piece: Piece): Map<string, string> {
  if (piece.place !== 'scanner') return referencesOf(draft, piece)
  return new Map(draft.dialect === 'bison' ? [['yylval', typeOfTokenValue(draft, piece.code)]] : [])
}

/**
 * Only those that the code uses, which keeps the module small. Completion has the rest from the
 * draft.
 */
function referencesOf(draft: Draft, piece: Piece): Map<string, string> {
  const masked = maskedTokensOf(draft, piece)
  const variables = new Map<string, string>()
  for (const token of piece.code.tokens) {
    if (token.kind !== 'reference' || !(isIdentifier(token.text) || masked.includes(token))) continue
    const type = typeOfReference(draft, piece, token)
    if (type) variables.set(mask(token.text), type)
  }
  return variables
}

/**
 * A `$name` that is no reference has none. One that is a mistake is `any`, since Gaur reports it in
 * better words.
 */
function typeOfReference(draft: Draft, { code, place, action }: Piece, token: CodeToken): string | undefined {
  const { text, start } = token
  if (text[0] === '@') return 'YYLTYPE'
  const operands = action && unknownOperands(action.group)
  if (text[1] === '<') {
    const offset = code.span.start + start
    const tag = readCode(code.span.file.span(offset + 2, offset + text.lastIndexOf('>')))
    return typeOfTag(draft, { ...tag, goal: 'type' }, operands)
  }
  if (text === '$$' && place === 'handler') return typeOfHandledValue(draft, code)
  const slot = action?.slots.get(wordOf(token))
  if (slot) return typeOfElement(draft, slot.element, operands!)
  const { declaredNames, parameters } = scopeOf(draft)
  return declaredNames.has(text) || parameters.some(({ name }) => name === text) ? undefined : 'any'
}

/** A `%destructor`, `%printer` or `%missing` gets the value of any of the symbols that it names. */
function typeOfHandledValue(draft: Draft, code: Code): string {
  for (const declaration of draft.grammar.declarations) {
    if (!('tags' in declaration) || declaration.code !== code) continue
    const ofSymbols = declaration.symbols.map(({ name }) => typeOfSymbol(draft, symbolsOf(draft).get(name)))
    const ofTags = declaration.tags.map((tag) => (tag.text.trim() === '*' ? 'any' : typeOfTag(draft, tag)))
    const types = [...ofSymbols, ...ofTags]
    if (types.length > 0) return unionOf(types)
  }
  return 'any'
}

/** That of the tokens which the action returns by name. */
function typeOfTokenValue(draft: Draft, { tokens }: Code): string {
  const around = (word: string) =>
    tokens.flatMap(({ text }, index) => (text === word ? [neighboursOf(tokens, index)] : []))
  const uses = around('yylval')
  const setsMembers = uses.some((near) => near(1) === '.') && !uses.some((near) => near(1) === '=')
  if (setsMembers) {
    const members = uses.filter((near) => near(1) === '.').map((near) => near(2))
    return typeWithMembers(draft, members)
  }

  const { tokenPrefix } = draft.grammar.settings
  const types = around('return').map((near) => {
    const isWhole = /^(?:$|[;}]|\w)/.test(near(2)) && near(1).startsWith(tokenPrefix)
    return isWhole ? typeOfSymbol(draft, symbolsOf(draft).get(near(1).slice(tokenPrefix.length))) : 'any'
  })
  return types.length > 0 ? unionOf(types) : 'any'
}

/** That of a `yylval` whose members are set. Where tags are types, it has a member for each token. */
function typeWithMembers(draft: Draft, used: readonly string[]): string {
  const { types, declaredNames } = scopeOf(draft)
  if (types.union) return 'YYSTYPE'
  const { valueType, settings } = draft.grammar
  if (valueType || declaredNames.has('YYSTYPE')) return 'any'
  const members = new Map(used.filter(isIdentifier).map((name) => [name, 'any']))
  for (const token of namedTokensOf(draft)) {
    const name = settings.tokenPrefix + token.first.name
    if (token.tag && isIdentifier(name)) members.set(name, typeOfSymbol(draft, token))
  }
  return `{ ${Array.from(members, ([name, type]) => `${name}: ${type}`).join('; ')} }`
}
