import { addToGroup } from '../../common/groups.js'
import type { Grammar, GrammarSymbol, SymbolId } from '../../grammar/grammar.js'
import { symbolOf } from '../spelling.js'

/** A regular expression over symbols. The empty sequence is a plain track. */
export type Diagram =
  | { readonly kind: 'token' | 'nonterminal'; readonly symbol: GrammarSymbol }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Diagram[] }
  /** `body` once or more, with `separator` between. */
  | { readonly kind: 'loop'; readonly body: Diagram; readonly separator: Diagram }

type Alternative = readonly SymbolId[]

const TRACK: Diagram = { kind: 'sequence', parts: [] }

/** Sugar such as `x*` is drawn in place, up to this many times in a diagram, as nesting multiplies it. */
const MAX_INLINED = 40

/** What a symbol derives, with its lists turned into loops. */
export function diagramOf(grammar: Grammar, root: SymbolId): Diagram {
  const alternatives = alternativesOf(grammar)
  const entered = new Set<SymbolId>()
  let inlined = 0

  const box = (id: SymbolId): Diagram => ({
    kind: id < grammar.tokenCount ? 'token' : 'nonterminal',
    symbol: symbolOf(grammar, id),
  })
  const part = (id: SymbolId): Diagram => {
    const canInline = symbolOf(grammar, id).origin === 'sugar' && !entered.has(id)
    if (!canInline || inlined >= MAX_INLINED) return box(id)
    inlined++
    return define(id)
  }
  const anyOf = (choices: readonly Alternative[], draw = part): Diagram =>
    choice(choices.map((symbols) => sequence(symbols.map(draw))))

  const defineList = ({ side, seeds, steps, separators }: List): Diagram => {
    // The way back is read from right to left, so nothing is drawn in place there.
    if (separators) return { kind: 'loop', body: anyOf(seeds), separator: anyOf(separators, box) }
    const more = choice([TRACK, { kind: 'loop', body: anyOf(steps), separator: TRACK }])
    return sequence(side === 'left' ? [anyOf(seeds), more] : [more, anyOf(seeds)])
  }
  const define = (id: SymbolId): Diagram => {
    const own = alternatives.get(id)
    if (!own) return box(id)
    entered.add(id)
    const list = asList(id, own, 'left') ?? asList(id, own, 'right')
    const diagram = list ? defineList(list) : anyOf(own)
    entered.delete(id)
    return diagram
  }
  return define(root)
}

interface List {
  readonly side: 'left' | 'right'
  readonly seeds: readonly Alternative[]
  /** What each recursive alternative adds. */
  readonly steps: readonly Alternative[]
  /** Present when every step is a seed and at most one symbol more, in all combinations. */
  readonly separators: readonly Alternative[] | undefined
}

/**
 * Arden's rule: `a: seed | a step` derives `seed step*`. An operator, as in `a: a '+' a`, is
 * clearer as it was written.
 */
function asList(self: SymbolId, alternatives: readonly Alternative[], side: List['side']): List | undefined {
  const recurs = (symbols: Alternative): boolean => symbols.at(side === 'left' ? 0 : -1) === self
  const seeds = alternatives.filter((symbols) => !recurs(symbols))
  const steps = alternatives.filter(recurs).map((symbols) => withoutEnd(symbols, side))
  if (seeds.length === 0 || steps.length === 0) return undefined
  if (steps.some((step) => step.length === 0 || step.includes(self))) return undefined
  return { side, seeds, steps, separators: separatorsOf(seeds, steps, side) }
}

function separatorsOf(
  seeds: readonly Alternative[],
  steps: readonly Alternative[],
  side: List['side'],
): Alternative[] | undefined {
  const seedKeys = new Set(seeds.map(String))
  if (seedKeys.has('')) return undefined
  const separators = new Map<string, Alternative>()
  for (const step of steps) {
    const bare = seedKeys.has(String(step))
    if (!bare && !seedKeys.has(String(withoutEnd(step, side)))) return undefined
    const separator = bare ? [] : [step.at(side === 'left' ? 0 : -1)!]
    separators.set(String(separator), separator)
  }
  const complete = new Set(steps.map(String)).size === separators.size * seedKeys.size
  return complete ? [...separators.values()] : undefined
}

function withoutEnd(symbols: Alternative, side: List['side']): Alternative {
  return side === 'left' ? symbols.slice(1) : symbols.slice(0, -1)
}

function sequence(diagrams: readonly Diagram[]): Diagram {
  const parts = diagrams.flatMap((diagram) => (diagram.kind === 'sequence' ? diagram.parts : [diagram]))
  return parts.length === 1 ? parts[0] : { kind: 'sequence', parts }
}

/** Empty alternatives become one bypass, which comes first. */
function choice(diagrams: readonly Diagram[]): Diagram {
  const all = diagrams.flatMap((diagram) => (diagram.kind === 'choice' ? diagram.parts : [diagram]))
  const filled = all.filter((diagram) => !isTrack(diagram))
  const parts = filled.length < all.length ? [TRACK, ...filled] : filled
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts }
}

export function isTrack(diagram: Diagram): boolean {
  return diagram.kind === 'sequence' && diagram.parts.length === 0
}

/** A report draws every symbol in turn, so the rules are sorted out once for each grammar. */
const knownAlternatives = new WeakMap<Grammar, Map<SymbolId, Alternative[]>>()

function alternativesOf(grammar: Grammar): Map<SymbolId, Alternative[]> {
  let alternatives = knownAlternatives.get(grammar)
  if (alternatives) return alternatives
  alternatives = new Map()
  for (const { lhs, rhs } of [...grammar.rules, ...grammar.useless.rules]) {
    const visible = rhs.filter((id) => symbolOf(grammar, id).origin !== 'midrule')
    addToGroup(alternatives, lhs, visible)
  }
  knownAlternatives.set(grammar, alternatives)
  return alternatives
}
