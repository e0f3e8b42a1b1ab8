// Finds the values that no action can see, so that the generated code need not make or load them.
import { ERROR_TOKEN, type Action, type Grammar, type Rule, type SymbolId } from '../../grammar/grammar.js'
import { exitsIn, freeNames, namesIn, nodeAt, parentOf, returnsIn } from '../../syntax/code/index.js'
import { macrosIn } from './macros.js'

/** `$$` starts out as `$1`. This tells whether an action assigns it before it can see that. */
export function overwritesResult({ code, references }: Action): boolean {
  const values = references.filter(({ kind }) => kind === 'value')
  const [first, second] = values.filter(({ position }) => position === 'result')
  if (!first) return false
  const assignment = parentOf(nodeAt(code, first))!
  const statement = parentOf(assignment)!
  const isPlain = assignment.type === 'AssignmentExpression' && assignment.operator === '='
  if (!isPlain || assignment.left.start !== first.start) return false
  const isTopLevel = parentOf(statement)?.type === 'Program'
  if (!isTopLevel || statement.type !== 'ExpressionStatement') return false

  const accepts = freeNames(code).filter(({ name }) => name === 'YYACCEPT')
  const waysOut = [...exitsIn(code), ...returnsIn(code), ...accepts]
  if (waysOut.some(({ start }) => start! < statement.end!)) return false
  // A function that is declared further down can be called from here.
  const hasFunctions = namesIn(code).bindings.some(({ kind }) => kind === 'function')
  return !second || (second.start >= statement.end! && !hasFunctions)
}

/**
 * Finds the symbols whose values can reach an action or the result. For any other token, the
 * scanner need not cut the text out of the input.
 */
export function findReadValues(grammar: Grammar): (symbol: SymbolId) => boolean {
  const { settings, rules, symbols } = grammar
  if (settings.actions !== 'code') return () => false
  if (settings.assert || symbols.some(({ printer }) => printer)) return () => true

  const read = new Set(grammar.starts.map(({ symbol }) => symbol))
  for (const { id, destructor } of symbols) if (destructor) read.add(id)
  const passedOn = symbols.map((): SymbolId[] => [])
  for (const rule of rules) {
    if (passesOnFirst(rule)) passedOn[rule.lhs].push(rule.rhs[0])
    if (rule.merge) read.add(rule.lhs)
    if (!rule.action) continue
    const macros = macrosIn(rule.action.code, grammar).map(({ name }) => name)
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
  for (const { id, fallback } of symbols) if (fallback && read.has(fallback.token)) read.add(id)
  // The value of `error` is that of whichever token was read last.
  return read.has(ERROR_TOKEN) ? () => true : (symbol) => read.has(symbol)
}

function passesOnFirst({ rhs, action }: Rule): boolean {
  return rhs.length > 0 && !(action && overwritesResult(action))
}
