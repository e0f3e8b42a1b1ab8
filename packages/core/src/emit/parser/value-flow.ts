import { ERROR_TOKEN, type Action, type Grammar, type Rule, type SymbolId } from '../../grammar/grammar.js'
import { returnsIn } from '../../syntax/code/index.js'
import { macrosIn } from './macros.js'

/** Whether an action begins by setting `$$`, in a way that makes its first value, which is `$1`, of no account. */
export function overwritesResult({ code, references }: Action): boolean {
  const [first, second] = references.filter(({ kind, position }) => kind === 'value' && position === 'result')
  if (!first || first.token.depth > 0) return false
  const index = code.tokens.indexOf(first.token)
  const before = code.tokens.slice(0, index)
  if (code.tokens[index + 1]?.text !== '=' || (index > 0 && before[index - 1].text !== ';')) return false
  const mayLeaveFirst = before.some(({ text }) => /^(?:break|continue|YYACCEPT)$/.test(text))
  if (mayLeaveFirst || returnsIn(code).some(({ keyword }) => keyword.start < first.token.start)) return false
  const end = code.tokens.find((token, at) => at > index && token.depth === 0 && token.text === ';')
  // A function that is declared further down can be called from here.
  if (second && code.tokens.some(({ text }) => text === 'function')) return false
  return !second || (end !== undefined && second.token.start > end.start)
}

/** The symbols whose values can reach an action or the result. A scanner saves a slice for each token that is not. */
export function findReadValues(grammar: Grammar): (symbol: SymbolId) => boolean {
  const { settings, rules, symbols } = grammar
  if (settings.actions !== 'code') return () => false
  if (settings.assert || symbols.some((symbol) => symbol.destructor ?? symbol.printer)) return () => true

  const read = new Set(grammar.starts.map(({ symbol }) => symbol))
  const passedOn = symbols.map((): SymbolId[] => [])
  for (const rule of rules) {
    if (passesOnFirst(rule)) passedOn[rule.lhs].push(rule.rhs[0])
    if (rule.merge) read.add(rule.lhs)
    if (!rule.action) continue
    const macros = macrosIn(rule.action.code, grammar).map(({ text }) => text)
    if (macros.includes('yylval')) return () => true
    if (macros.includes('YYACCEPT')) read.add(rule.lhs)
    for (const { kind, position, symbol } of rule.action.references) {
      if (kind !== 'value') continue
      if (position === 'result') read.add(rule.lhs)
      else if (symbol === undefined) return () => true
      else read.add(symbol)
    }
  }
  for (const symbol of read) for (const first of passedOn[symbol]) read.add(first)
  // The value of `error` is that of whichever token was read last.
  return read.has(ERROR_TOKEN) ? () => true : (symbol) => read.has(symbol)
}

function passesOnFirst({ rhs, action }: Rule): boolean {
  return rhs.length > 0 && !(action && overwritesResult(action))
}
