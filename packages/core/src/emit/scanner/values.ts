// `yylval` has no one type: at each use it has that of the token that the action goes on to return.
import type { GrammarSymbol } from '../../grammar/grammar.js'
import { isLocal } from '../../scanner/locals.js'
import type { FlexUse } from '../../scanner/vocabulary.js'
import { isAssigned, syntheticCode, type Code, type CodeToken } from '../../syntax/code/index.js'
import type { Plan } from './plan.js'
import { isUnconditional, type TokenReturn } from './returns.js'

/** With `%union`, `yylval.member` is the value itself. This is the index of the last token of either form. */
export function endOfValue({ index }: FlexUse, { tokens }: Code, { grammar }: Plan): number {
  const isMember = tokens[index + 1]?.text === '.' && grammar.code.union?.members.has(tokens[index + 2]?.text)
  return isMember ? index + 2 : index
}

/** The types that a use of `yylval` may have. None means any. */
export function typesOfValue(use: FlexUse, code: Code, returns: readonly TokenReturn[], plan: Plan): Code[] {
  const end = endOfValue(use, code, plan)
  const types = new Set(
    reachableReturns(use.index, code, returns)
      .filter(({ result }) => result !== 'nothing')
      .map(({ result }) => (typeof result === 'number' ? plan.grammar.symbols[result].type : undefined)),
  )
  const isWritten = end > use.index ? code.tokens[end + 1]?.text === '=' : isAssigned(code, use.token)
  if (types.size > 0 && !types.has(undefined) && (types.size === 1 || isWritten)) return [...types] as Code[]
  return end > use.index ? [syntheticCode(`YYSTYPE['${code.tokens[end].text}']`, code.span)] : []
}

/** Beyond this many returns, `yylval` is left untyped, so that a huge action does not take quadratic time. */
const MOST_RETURNS = 100

/** The returns after a token, up to the first that cannot be passed. This errs towards too many. */
function reachableReturns(from: number, code: Code, returns: readonly TokenReturn[]): TokenReturn[] {
  const reachable: TokenReturn[] = []
  let depth = code.tokens[from].depth
  let index = from
  for (let position = firstAfter(from, returns); position < returns.length; position++) {
    const next = returns[position]
    for (; index < next.index; index++) {
      const { text, depth: here } = code.tokens[index]
      depth = text === 'break' || text === 'continue' ? 0 : Math.min(depth, here)
    }
    if (reachable.push(next) > MOST_RETURNS) return []
    if (next.keyword.depth <= depth && isUnconditional(code, next.index)) break
  }
  return reachable
}

function firstAfter(index: number, returns: readonly TokenReturn[]): number {
  let low = 0
  for (let high = returns.length; low < high;) {
    const middle = (low + high) >> 1
    if (returns[middle].index <= index) low = middle + 1
    else high = middle
  }
  return low
}

/** Whether the action assigns `yylval` before it can read it or return, so that it needs no default. */
export function setsValueFirst(
  code: Code,
  uses: readonly FlexUse[],
  returns: readonly TokenReturn[],
  plan: Plan,
): boolean {
  const [first, second] = uses.filter(({ name }) => name === 'yylval')
  if (!first || second || returns.some(({ index }) => index < first.index)) return false
  const isStatement = first.token.depth === 0 && !first.token.nested && isUnconditional(code, first.index)
  return isStatement && code.tokens[endOfValue(first, code, plan) + 1]?.text === '='
}

/** The first and last token of `+yytext` or `Number(yytext)`, if this use is part of one. */
export function conversionAround({ name, index }: FlexUse, code: Code, plan: Plan): [CodeToken, CodeToken] | undefined {
  if (name !== 'yytext') return undefined
  const [callee, before, token, after] = [-2, -1, 0, 1].map((offset) => code.tokens[index + offset])
  const bindsTighter = after?.kind === 'template' || /^(?:[.[(!]|\?\.)$/.test(after?.text)
  if (before?.text === '+' && before.slot !== 'operator') return bindsTighter ? undefined : [before, token]
  const isCall = callee?.text === 'Number' && callee.role === 'plain' && before.text === '(' && after?.text === ')'
  const isHidden = () => plan.ownNames.has('Number') || isLocal(code, callee)
  return isCall && code.tokens[index - 3]?.text !== 'new' && !isHidden() ? [callee, after] : undefined
}

/** Whether text, the value that an action leaves by default, may be wrong for this token. */
export function mayRejectText({ id, type, identifier }: GrammarSymbol, plan: Plan): boolean {
  if (!type || !identifier || type === plan.grammar.code.valueType) return false
  return plan.valueIsRead(id) && !/^(?:string|any|unknown)$/.test(type.text.trim())
}
