import {
  Adviser,
  describeConflict,
  explainConflicts,
  formatExample,
  UNREACHABLE,
  type Automaton,
  type Conflict,
  type Counterexample,
  type Derivation,
  type Reading,
  type StateId,
} from '#tools'
import type { Range } from '../runner/outcome.js'
import { clamp } from '../widgets/clamp.js'
import type { TreeNode } from '../widgets/tree-layout.js'
import { spellRule } from './states.js'

export interface ExplainedConflict {
  readonly title: string
  readonly state: StateId
  readonly verdict: string
  readonly advice: string | undefined
  readonly sides: readonly Side[]
}

/** One of the two actions. The range is its rule's. */
export interface Side extends Range {
  readonly action: Reading['action']
  readonly item: string
  readonly sentence: string
  /** The first is the root. */
  readonly nodes: readonly TreeNode[]
}

interface ConflictPage {
  readonly page: number
  readonly pageCount: number
  readonly conflicts: readonly ExplainedConflict[]
  /** How many more there would be but for precedence. */
  readonly settledCount: number
}

const PAGE_SIZE = 4

/** The search for examples is slow, so it is made only for the conflicts on one page. */
export function explainPage(automaton: Automaton, wantedPage: number): ConflictPage {
  const { grammar, states } = automaton
  const groups = groupConflicts(automaton.conflicts)
  const pageCount = Math.ceil(groups.length / PAGE_SIZE)
  const page = clamp(wantedPage, pageCount - 1)
  const examples = explainConflicts(automaton, {
    conflicts: groups.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).flat(),
    steps: grammar.settings.limits.counterexampleSteps,
    limit: 10 * PAGE_SIZE,
  })
  const adviser = new Adviser(automaton)
  const conflicts = examples.map((example) => ({
    title: describeConflict(grammar, example),
    state: example.state,
    verdict: verdictOn(example),
    advice: adviser.advise(example),
    sides: example.readings.map((reading) => toSide(automaton, reading)),
  }))
  const settledCount = states.reduce((count, { resolutions }) => count + resolutions.length, 0)
  return { page, pageCount, conflicts, settledCount }
}

/** One example serves all the tokens on which the same reductions collide. */
function groupConflicts(conflicts: readonly Conflict[]): Conflict[][] {
  const groups = new Map<string, Conflict[]>()
  for (const conflict of conflicts) {
    const key = `${conflict.state} ${conflict.shift && conflict.token} ${conflict.rules.join()}`
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(conflict)
  }
  return [...groups.values()]
}

function verdictOn({ reachable, unifying, samePrefix }: Counterexample): string {
  if (!reachable) return UNREACHABLE
  if (unifying) return 'The grammar is ambiguous: these two trees derive the same symbols.'
  if (samePrefix) return 'Up to one token past the dot these inputs look the same, yet they need different actions.'
  return 'Two different inputs bring the parser to this state, and there they need different actions.'
}

function toSide({ grammar }: Automaton, { action, rule, dot, derivation }: Reading): Side {
  const nodes: TreeNode[] = []
  // The loop also visits the entries that it adds.
  const queue: (Derivation | 'dot')[] = [derivation]
  for (const entry of queue) {
    if (entry === 'dot') {
      nodes.push({ label: '•', kind: 'dot', children: [] })
      continue
    }
    const parts: (Derivation | 'dot')[] = [...(entry.children ?? [])]
    if (entry.dot !== undefined) parts.splice(entry.dot, 0, 'dot')
    nodes.push({
      label: entry.name,
      kind: entry.symbol < grammar.tokenCount ? 'token' : 'nonterminal',
      caption: entry.children?.length === 0 ? 'ε' : undefined,
      isMarked: entry.dot !== undefined,
      children: parts.map((part) => queue.push(part) - 1),
    })
  }
  const { start: from, end: to } = grammar.rules[rule].span
  const item = spellRule(grammar, rule, dot)
  return { action, item, sentence: formatExample(derivation), nodes, from, to }
}
