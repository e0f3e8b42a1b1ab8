import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar } from '../grammar/grammar.js'
import type { ConditionId, ScannerFile, ScannerRule } from '../syntax/scanner/tree.js'
import { TooLarge } from './budget.js'
import { checkCode } from './check-code.js'
import { checkCoverage } from './check-coverage.js'
import { compile } from './compile.js'
import { expandRules, type Alternative } from './expand.js'
import { extentOf, reversed } from './measure.js'
import type { Cut, Scanner } from './scanner.js'

/** Patterns → NFA → minimal DFA. The result is `undefined` after an error. */
export function buildScanner(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): Scanner | undefined {
  const errorsBefore = diagnostics.errorCount
  checkCode(syntax, grammar, diagnostics)
  const endRules = assignEndRules(syntax, diagnostics)
  const alternatives = expandRules(syntax, grammar)
  const limit = grammar.settings.limits.dfaStates
  try {
    const dfa = compile(alternatives, startsOf(syntax, alternatives), limit)
    const matchers = alternatives.map((alternative, label) => {
      const { rule, head, token, text } = alternative
      return { rule, head, token, text, cut: cutOf(alternative, label, limit) }
    })
    const scanner = { syntax, dfa, matchers, endRules }
    if (diagnostics.errorCount > errorsBefore) return undefined
    if (syntax.options.warn) checkCoverage(scanner, grammar, diagnostics)
    return scanner
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error
    const message = `the scanner outgrows its limit of ${limit} states; simplify this pattern or raise %define limit.dfa-states`
    diagnostics.error(alternatives[error.label]?.rule.span ?? syntax.span, message)
    return undefined
  }
}

/** For each start condition, the alternatives that apply within a line and those that apply at its start. */
function startsOf({ conditions }: ScannerFile, alternatives: readonly Alternative[]): number[][] {
  const inclusive = [...conditions.keys()].filter((id) => !conditions[id].exclusive)
  const starts = conditions.flatMap((): number[][] => [[], []])
  for (const [label, { rule }] of alternatives.entries()) {
    for (const condition of rule.conditions.length > 0 ? rule.conditions : inclusive) {
      if (typeof rule.trigger === 'string' || !rule.trigger.atLineStart) starts[2 * condition].push(label)
      starts[2 * condition + 1].push(label)
    }
  }
  return starts
}

function cutOf({ head, trail }: Alternative, label: number, limit: number): Cut | undefined {
  if (!trail) return undefined
  const extents = { trail: extentOf(trail), head: extentOf(head) }
  for (const kind of ['trail', 'head'] as const) {
    const { min, max, wide } = extents[kind]
    if (min === max) return { kind, length: min, wide }
  }
  try {
    const dfa = compile([{ head }, { head: reversed(trail) }], [[0], [1]], limit)
    return { kind: 'search', dfa, trailMayBeEmpty: extents.trail.min === 0 }
  } catch (error) {
    throw error instanceof TooLarge ? new TooLarge(label) : error
  }
}

/** An `<<EOF>>` without a prefix serves every start condition that has none of its own, exclusive ones too. */
function assignEndRules({ conditions, rules }: ScannerFile, diagnostics: Diagnostics): (ScannerRule | undefined)[] {
  const assigned = new Map<ConditionId | 'others', ScannerRule>()
  for (const rule of rules.filter(({ trigger }) => trigger === '<<EOF>>')) {
    const wanted = rule.conditions.length > 0 ? rule.conditions : (['others'] as const)
    const free = wanted.filter((condition) => !assigned.has(condition))
    for (const condition of free) assigned.set(condition, rule)
    if (free.length > 0) continue
    const notes = [{ message: 'previous rule', span: assigned.get(wanted[0])!.span }]
    diagnostics.error(rule.span, 'multiple <<EOF>> rules for one start condition', { notes })
  }
  return conditions.map((_, id) => assigned.get(id) ?? assigned.get('others'))
}
