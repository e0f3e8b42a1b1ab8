// The items and actions of a state, as plain data for the page.
import {
  dotOf,
  isAcceptRule,
  reasonFor,
  Report,
  rhsWords,
  type Automaton,
  type Grammar,
  type RuleId,
  type StateId,
  type SymbolId,
} from '#tools'
import type { Range } from '../runner/outcome.js'

export interface Item extends Range {
  readonly rule: RuleId
  readonly text: string
  readonly isKernel: boolean
  /** The symbol after the dot. */
  readonly next: SymbolId | undefined
  readonly lookaheads: string | undefined
}

export interface Action {
  readonly on: string
  readonly kind: 'shift' | 'go to' | 'reduce' | 'accept' | 'error'
  readonly target?: StateId
  readonly rule?: string
  /** The precedence that chose it. */
  readonly reason?: string
  /** It takes part in a conflict, which a deterministic parser settles this way. */
  readonly contest?: 'wins' | 'loses'
}

export interface StateDetails {
  readonly id: StateId
  readonly items: readonly Item[]
  readonly actions: readonly Action[]
  /** The symbols on a shortest way here. */
  readonly path: readonly string[]
}

const MAX_MATCHES = 500

/** `expr: expr • '+' expr`. */
export function spellRule({ rules, symbols }: Grammar, id: RuleId, dot?: number): string {
  const rule = rules[id]
  const words = rhsWords(rule, dot, (symbol) => symbols[symbol].name)
  return `${symbols[rule.lhs].name}: ${words.join(' ')}`
}

export function kernelOf({ grammar, items, states }: Automaton, id: StateId): string[] {
  return Array.from(states[id].kernel, (item) => spellRule(grammar, items.rule[item], dotOf(items, item)))
}

export function describeState(automaton: Automaton, id: StateId): StateDetails {
  const report = new Report(automaton, [])
  return { id, items: itemsOf(report, id), actions: actionsOf(report, id), path: pathTo(report, id) }
}

/** The first few states with a kernel item that holds `text`. */
export function findStates(automaton: Automaton, text: string): { id: StateId; item: string }[] {
  const found: { id: StateId; item: string }[] = []
  const wanted = text.toLowerCase()
  for (let id = 0; id < automaton.states.length && found.length < MAX_MATCHES; id++) {
    const item = kernelOf(automaton, id).find((line) => line.replace(' •', '').toLowerCase().includes(wanted))
    if (item) found.push({ id, item })
  }
  return found
}

function itemsOf(report: Report, id: StateId): Item[] {
  const { grammar, automaton } = report
  return report
    .items(automaton.states[id], true)
    .map(({ rule, dot, lookaheads }) => ({
      rule: rule.id,
      text: spellRule(grammar, rule.id, dot),
      isKernel: dot > 0 || isAcceptRule(grammar, rule.id),
      next: rule.rhs.at(dot),
      lookaheads: lookaheads?.map((token) => grammar.symbols[token].name).join(' '),
      from: rule.span.start,
      to: rule.span.end,
    }))
    .sort((a, b) => Number(b.isKernel) - Number(a.isKernel))
}

function actionsOf(report: Report, id: StateId): Action[] {
  const { grammar, automaton } = report
  const state = automaton.states[id]
  const contested = new Set(report.conflictsByState.get(id)?.map(({ token }) => token))
  const reasons = new Map(state.resolutions.map((resolution) => [resolution.token, reasonFor(grammar, resolution)]))
  const on = (token: SymbolId, wins = true): Pick<Action, 'on' | 'reason' | 'contest'> => ({
    on: grammar.symbols[token].name,
    reason: reasons.get(token),
    contest: contested.has(token) ? (wins ? 'wins' : 'loses') : undefined,
  })
  const reduce = (rule: RuleId): Pick<Action, 'kind' | 'rule'> =>
    isAcceptRule(grammar, rule) ? { kind: 'accept' } : { kind: 'reduce', rule: spellRule(grammar, rule) }
  const shifts = Array.from(state.shifts, (target): Action => ({
    ...on(automaton.states[target].symbol),
    kind: 'shift',
    target,
  }))
  const reductions = report
    .outcomes(state)
    .flatMap(({ rule, won, lost }) => [
      ...won.map((token) => ({ ...on(token), ...reduce(rule) })),
      ...lost.map((token) => ({ ...on(token, false), ...reduce(rule) })),
    ])
  const errors = state.errors.map((token): Action => ({ ...on(token), kind: 'error' }))
  const onTokens = [...shifts, ...reductions, ...errors]
  const otherwise = onTokens.length > 0 ? 'any other token' : 'any token'
  return [
    ...onTokens.sort((a, b) => Number(!a.contest) - Number(!b.contest)),
    ...(state.defaultRule === undefined ? [] : [{ on: otherwise, ...reduce(state.defaultRule) }]),
    ...Array.from(state.gotos, (target): Action => ({ on: report.labelOf(target), kind: 'go to', target })),
  ]
}

/** A breadth-first search: the loop also visits the states that it adds to the map. */
function pathTo(report: Report, goal: StateId): string[] {
  const cameFrom = new Map<StateId, StateId>([[0, 0]])
  for (const id of cameFrom.keys()) {
    if (cameFrom.has(goal)) break
    const { gotos, shifts } = report.automaton.states[id]
    for (const targets of [gotos, shifts])
      for (const target of targets) if (!cameFrom.has(target)) cameFrom.set(target, id)
  }
  const path: string[] = []
  for (let id = goal; id !== 0 && cameFrom.has(id); id = cameFrom.get(id)!) path.push(report.labelOf(id))
  return path.reverse()
}
