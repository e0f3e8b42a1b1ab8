// The driver of the scanner generator. Rules become plain patterns (expand.ts), those an NFA
// (nfa.ts), that a DFA (subsets.ts), and that the smallest DFA that does the same (minimize.ts).
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar } from '../grammar/grammar.js'
import type { ConditionId, ScannerFile, ScannerRule } from '../syntax/scanner/tree.js'
import { DfaBudget, STEPS_PER_ENTRY, TooLarge } from './budget.js'
import { checkCode } from './check-code.js'
import { checkCoverage } from './check-coverage.js'
import { choicesIn } from './choices.js'
import { compile } from './compile.js'
import { expandRules, type Alternative } from './expand.js'
import { extentOf, reversed } from './measure.js'
import { minimize } from './minimize.js'
import { findRejections } from './rejections.js'
import type { Cut, Scanner } from './scanner.js'

/** Patterns → NFA → minimal DFA. The result is `undefined` after an error. */
export function buildScanner(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): Scanner | undefined {
  const errorsBefore = diagnostics.errorCount
  checkCode(syntax, grammar, diagnostics)
  const rejections = findRejections(syntax, grammar, diagnostics)
  const endRules = assignEndRules(syntax, diagnostics)
  const alternatives = expandRules(syntax, grammar)
  const limit = grammar.settings.limits.dfaStates
  const budget = new DfaBudget(limit)
  try {
    const full = compile(alternatives, startsOf(syntax, alternatives, budget), budget)
    const dfa = minimize(full)
    const choices = choicesIn(full, (label) => rejections.has(alternatives[label].rule.action!))
    const winners = new Set([...dfa.accepts, ...(choices?.lists.flat() ?? [])])
    const matchers = alternatives.map((alternative, label) => {
      const { rule, head, trail, token, literal, mustRead } = alternative
      const trailIsUnbounded = trail !== undefined && extentOf(trail).max === Infinity
      const mayBeEmpty = trail !== undefined && !mustRead && extentOf(head).min === 0
      const cut = cutOf(alternative, label, budget)
      return { rule, head, token, literal, trailIsUnbounded, mayBeEmpty, cut }
    })
    const scanner = { syntax, dfa, matchers, winners, rejections, choices, endRules }
    if (diagnostics.errorCount > errorsBefore) return undefined
    if (syntax.options.warn) checkCoverage(scanner, grammar, diagnostics)
    return scanner
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error
    const advice = 'simplify this pattern or raise %define limit.dfa-states'
    const message = `the scanner outgrows its limit of ${limit} states; ${advice}`
    diagnostics.error(alternatives[error.label]?.rule.span ?? syntax.span, message)
    return undefined
  }
}

/**
 * For each start condition, the alternatives that apply within a line and those that apply at its
 * start. Conditions that no rule names share their lists.
 */
function startsOf({ conditions }: ScannerFile, alternatives: readonly Alternative[], budget: DfaBudget): number[][] {
  const unprefixed: number[] = []
  const own = conditions.map((): number[] => [])
  const spend = (steps: number): void => {
    if (!budget.addSteps(steps)) throw new TooLarge(alternatives.length - 1)
  }
  for (const [label, { rule }] of alternatives.entries()) {
    spend(STEPS_PER_ENTRY * rule.conditions.length)
    if (rule.conditions.length === 0) unprefixed.push(label)
    for (const condition of rule.conditions) own[condition].push(label)
  }
  const isAnchored = ({ trigger }: ScannerRule): boolean => typeof trigger !== 'string' && trigger.atLineStart
  const pairFor = (labels: number[]): number[][] => {
    const within = labels.filter((label) => !isAnchored(alternatives[label].rule))
    return [within.length === labels.length ? labels : within, labels]
  }
  const shared = pairFor(unprefixed)
  return conditions.flatMap(({ exclusive }, id) => {
    if (exclusive) return pairFor(own[id])
    if (own[id].length === 0) return shared
    spend(STEPS_PER_ENTRY * unprefixed.length)
    return pairFor([...unprefixed, ...own[id]])
  })
}

/** How to find where a pattern's trailing context begins: by a fixed length if there is one. */
function cutOf({ head, trail }: Alternative, label: number, budget: DfaBudget): Cut | undefined {
  if (!trail) return undefined
  const extents = { trail: extentOf(trail), head: extentOf(head) }
  for (const kind of ['trail', 'head'] as const) {
    const { min, max, wide } = extents[kind]
    if (min === max) return { kind, length: min, wide }
  }
  try {
    const dfa = minimize(compile([{ head }, { head: reversed(trail) }], [[0], [1]], budget))
    return { kind: 'search', dfa, trailMayBeEmpty: extents.trail.min === 0 }
  } catch (error) {
    throw error instanceof TooLarge ? new TooLarge(label) : error
  }
}

/**
 * An `<<EOF>>` without a prefix serves every start condition that has none of its own, exclusive
 * ones too.
 */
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
