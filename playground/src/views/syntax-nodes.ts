import type { Syntax } from '../runner/outcome.js'
import { layOutTrees, type TreeLayout, type TreeNode } from '../widgets/tree-layout.js'

/** A leaf is captioned with its text, or with what a repair did about it. */
export function layOutSyntax({ nodes }: Syntax, input: string): TreeLayout {
  const nodeAt = (index: number): TreeNode => {
    const { kind, symbol: label, literal, from, to, children } = nodes[index]
    if (kind === 'rule') return { label, children, kind: 'nonterminal' }
    if (kind === 'missing') return { label, children, kind, caption: 'missing' }
    const text = literal === undefined ? input.slice(from, Math.min(to, from + 40)).replace(/\s/g, ' ') : undefined
    return { label, children, kind, caption: kind === 'skipped' ? `skipped ${text ?? ''}`.trim() : text }
  }
  return layOutTrees(nodeAt, [0], false)
}

export function spellSyntax({ nodes }: Syntax, index: number): string {
  const { kind, symbol, children } = nodes[index]
  if (kind === 'rule') return `${symbol}: ${children.map((child) => nodes[child].symbol).join(' ')}`
  return kind === 'missing' || kind === 'skipped' ? `${symbol}, ${kind}` : symbol
}
