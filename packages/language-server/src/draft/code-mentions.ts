// Tokens and start conditions where the user's code names them, as in `return NUM` and
// `this.begin('string')`.
import { isShorthand, namesIn, type Code, type CodeToken, type Span } from '#tools'
import { once } from '../once.js'
import { isOwnVariable, neighboursOf, spanOfToken, tokensOf } from './code.js'
import type { Draft } from './draft.js'
import type { Mention } from './mention.js'
import { piecesOf, type Piece } from './pieces.js'
import { jisonSymbol } from './read-jison.js'
import { conditionsOf } from './scanner-mentions.js'
import { symbolsOf } from './symbols.js'
import { canBeConstant } from './value-types.js'

type Neighbours = (distance: number) => string
type Meaning = Pick<Mention, 'kind' | 'name'>

const TAKES_CONDITION = /^(?:BEGIN|yy_push_state|begin|pushState)$/
const GIVES_CONDITION = /^(?:YY_START|YYSTATE|yy_top_state|topState)$/

export const constantMentionsOf = once((draft: Draft): Mention[] =>
  piecesOf(draft).flatMap((piece) => {
    if (piece.place === 'tag' || piece.place === 'declaration') return []
    const tokens = tokensOf(piece.code)
    return tokens.flatMap((token, index) => {
      if (token.kind !== 'name' && token.kind !== 'string') return []
      const find = token.kind === 'name' ? mentionInName : mentionInString
      return find(draft, piece, token, neighboursOf(tokens, index)) ?? []
    })
  }),
)

export function shorthandAt(code: Code, token: CodeToken): Span | undefined {
  const use = namesIn(code).usesByOffset.get(token.start)
  return use && isShorthand(use.node) ? spanOfToken(code, token) : undefined
}

function mentionInName(draft: Draft, { code }: Piece, token: CodeToken, near: Neighbours): Mention | undefined {
  if (draft.dialect === 'jison') return undefined
  const isMember = ['.', '?.', '->'].includes(near(-1))
  const meaning = isMember ? meaningOfMember(draft, near) : meaningOfName(draft, code, near)
  if (!meaning) return undefined
  const isKey = near(1) === ':' && (near(-1) === '{' || near(-1) === ',')
  if (!isMember && (isKey || (!draft.isForeign && isOwnVariable(code, token)))) return undefined
  const { file, end } = spanOfToken(code, token)
  const span = file.span(end - meaning.name.length, end)
  const shorthand = draft.isForeign ? undefined : shorthandAt(code, token)
  return { ...meaning, role: 'use', span, form: 'variable', shorthand }
}

/** Where tags are types, `yylval.NUM` is the value of that token. */
function meaningOfMember(draft: Draft, near: Neighbours): Meaning | undefined {
  const hasUnion = draft.grammar.declarations.some(({ kind }) => kind === 'union')
  const isOfTokens = near(-2) === 'yyToken' || (near(-2) === 'yylval' && !hasUnion)
  return isOfTokens ? tokenAfter(draft.grammar.settings.tokenPrefix, near(0), draft) : undefined
}

function meaningOfName(draft: Draft, code: Code, near: Neighbours): Meaning | undefined {
  const name = near(0)
  const { tokenPrefix } = draft.grammar.settings
  const token = tokenAfter(tokenPrefix, name, draft) ?? tokenAfter('make_', name, draft)
  const isCondition = conditionsOf(draft).has(name)
  if (!(token || isCondition) || !canBeConstant(draft, name)) return undefined
  return isCondition && (!token || wantsCondition(code, near)) ? { kind: 'condition', name } : token
}

function tokenAfter(prefix: string, word: string, draft: Draft): Meaning | undefined {
  const name = word.slice(prefix.length)
  const isToken = word.startsWith(prefix) && name !== 'error' && symbolsOf(draft).get(name)?.role === 'token'
  return isToken ? { kind: 'symbol', name } : undefined
}

function wantsCondition(code: Code, near: Neighbours): boolean {
  if (TAKES_CONDITION.test(near(near(-1) === '(' ? -2 : -1))) return true
  const isCompared = near(-1) === 'case' || /^[=!]==?$/.test(near(-1)) || /^[=!]==?$/.test(near(1))
  return isCompared && tokensOf(code).some(({ text }) => GIVES_CONDITION.test(text))
}

function mentionInString(draft: Draft, piece: Piece, token: CodeToken, near: Neighbours): Mention | undefined {
  const whole = spanOfToken(piece.code, token)
  const text = token.text.slice(1, -1)
  const span = whole.file.span(whole.start + 1, whole.end - 1)
  if (draft.dialect === 'jison' && conditionsOf(draft).has(text) && wantsCondition(piece.code, near)) {
    return { kind: 'condition', name: text, role: 'use', span }
  }
  const isTokenType = ['return', '?', ':'].includes(near(-1)) || near(-2) === 'yyexpects'
  if (piece.place !== 'scanner' || !isTokenType) return undefined
  const spellings = draft.dialect === 'jison' ? [jisonSymbol({ text, span }).name] : spellingsOf(text, draft)
  const spelling = spellings.find((each) => symbolsOf(draft).get(each)?.role === 'token')
  if (spelling === undefined) return undefined
  const { name } = symbolsOf(draft).get(spelling)!.first
  // A token that no line declares is defined by the scanner's rules that return it.
  const common = { kind: 'symbol', name, role: draft.dialect === 'jison' ? 'definition' : 'use' } as const
  return name === text ? { ...common, span } : { ...common, span: whole, form: 'alias' }
}

/**
 * What a returned string may stand for, in order. One character is never a name, and in C nothing
 * is.
 */
function spellingsOf(text: string, { isForeign }: Draft): string[] {
  if (/^(?:.|\\.+)$/u.test(text)) return [`'${text}'`]
  return isForeign ? [] : [text, `"${text}"`]
}
