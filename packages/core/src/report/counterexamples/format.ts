import type { Grammar } from '../../grammar/grammar.js'
import { DOT, EMPTY } from '../spelling.js'
import type { Counterexample, Derivation } from './counterexample.js'

export const UNREACHABLE = 'Precedence has ruled out every input that would meet this conflict.'

/** `shift/reduce conflict on token '-'`. */
export function describeConflict(grammar: Grammar, { kind, tokens }: Counterexample): string {
  const names = tokens.map((token) => grammar.symbols[token].name)
  return `${kind} conflict on token${names.length > 1 ? 's' : ''} ${names.join(', ')}`
}

/** The lines that Bison puts under that heading, unindented: the examples and their derivations. */
export function formatCounterexample({ kind, unifying, reachable, readings }: Counterexample): string[] {
  const titles = kind === 'shift/reduce' ? ['Shift', 'Reduce'] : ['First reduce', 'Second reduce']
  const labels = unifying ? ['Example'] : ['First example', 'Second example']
  const lines = readings.flatMap(({ derivation }, index) => [
    ...(labels[index] ? [`${labels[index]}: ${formatExample(derivation)}`] : []),
    `${titles[index]} derivation`,
    ...drawTree(derivation).map((line) => `  ${line}`),
  ])
  return reachable ? lines : [...lines, UNREACHABLE]
}

/**
 * The leaves and the dot: `e '-' e • '-' e`. With `bracket`, also the rule in conflict:
 * `[e: e '-' e •] '-' e`.
 */
export function formatExample(derivation: Derivation, { bracket = false } = {}): string {
  if (!derivation.children) return derivation.name
  const text = partsOf(derivation)
    .map((part) => (typeof part === 'string' ? part : formatExample(part, { bracket })))
    .filter((part) => part !== '')
    .join(' ')
  return bracket && derivation.dot !== undefined ? `[${derivation.name}: ${text}]` : text
}

function partsOf({ children = [], dot }: Derivation): readonly (Derivation | string)[] {
  return dot === undefined ? children : [...children.slice(0, dot), DOT, ...children.slice(dot)]
}

/** In steps of a search. Each level of a tree is indented further, so a node costs its depth. */
export function drawingCost({ children = [] }: Derivation, depth = 0): number {
  return children.reduce((sum, child) => sum + drawingCost(child, depth + 1), depth)
}

/** Each expansion stands on the line under its symbol, and pushes the next symbol to the right. */
function drawTree(root: Derivation): string[] {
  const lines: string[] = []
  const ends: number[] = []
  const write = (row: number, column: number, text: string): number => {
    lines[row] = (lines[row] ?? '') + ' '.repeat(column - (ends[row] ?? 0)) + text
    ends[row] = column + Array.from(text).length
    return ends[row]
  }
  const draw = (node: Derivation | string, row: number, column: number): number => {
    if (typeof node === 'string') return write(row, column, node)
    const end = write(row, column, node.name)
    if (!node.children) return end
    const empty = node.children.length === 0 ? ` ${EMPTY}` : ''
    let right = write(row + 1, column, `↳ ${node.rule ?? '…'}:${empty}`)
    for (const part of partsOf(node)) right = draw(part, row + 1, right + 1)
    return Math.max(end, right)
  }
  draw(root, 0, 0)
  return lines
}
