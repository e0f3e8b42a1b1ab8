import { expect } from 'vitest'
import type { Random } from './random.js'

/** A node on one line: `sum(1 + <NUM>)`, with `<missing>`, `[skipped]` and `{comments}`. */
export function show(node): string {
  if (node.kind === 'rule') return `${node.symbol}(${node.children.map(show).join(' ')})`
  return {
    token: node.text || node.symbol,
    missing: `<${node.symbol}>`,
    skipped: `[${node.text}]`,
    comment: `{${node.text}}`,
  }[node.kind]
}

/** Every node, parents first. Trees may be too deep for recursion. */
export function nodesOf(root) {
  const nodes: any[] = []
  for (const pending = [root]; pending.length > 0;) {
    nodes.push(pending.pop())
    const { children } = nodes.at(-1)
    for (let at = children.length - 1; at >= 0; at--) pending.push(children[at])
  }
  return nodes
}

/** All that a tree says, as lines. */
export function dump(tree): string {
  const nodes = nodesOf(tree.root).map(
    ({ kind, symbol, from, to, children }) => `${kind} ${symbol} ${from} ${to} ${children.length}`,
  )
  return [...nodes, ...tree.errors.map((error) => JSON.stringify({ ...error, message: error.message }))].join('\n')
}

/** The leaves are in order and cover all but the blanks, and every way to a node gives the same one. */
export function expectSound(tree, text: string, random: Random) {
  const nodes = nodesOf(tree.root)
  const leaves = nodes.filter(({ kind }) => kind !== 'rule')
  const faults: string[] = []
  let end = 0
  for (const { from, to, text: own } of [...leaves, { from: text.length, to: text.length, text: '' }]) {
    if (from < end || text.slice(end, from).trim() || own !== text.slice(from, to)) faults.push(`the leaf at ${from}`)
    end = to
  }
  for (const node of nodes.slice(1).filter(({ kind }) => kind === 'rule')) {
    const [first, last] = [node.children[0], node.children.at(-1)]
    const isTight = first?.from === node.from && last.to === node.to
    if (!isTight || [first, last].some(({ kind }) => kind === 'comment' || kind === 'skipped'))
      faults.push(`${node.symbol} at ${node.from}`)
  }
  const isSame = (one, other) => one.length === other.length && one.every((node, at) => node === other[at])
  if (!isSame([...tree.tokens()], leaves)) faults.push('tokens()')
  for (let count = 0; count < 5; count++) {
    const from = random.below(text.length + 1)
    const to = Math.min(from + random.below(30), text.length)
    const overlaps = (node) =>
      node.from === node.to ? from <= node.from && node.to <= to : from < node.to && node.from < to
    if (!isSame([...tree.tokens(from, to)], leaves.filter(overlaps))) faults.push(`tokens(${from}, ${to})`)
    const around = nodes.filter((node) => node.from <= from && from < node.to)
    if (tree.nodeAt(from) !== (around.at(-1) ?? tree.root)) faults.push(`nodeAt(${from})`)
    for (const node of around.slice(0, 20)) {
      if (!isSame(node.childrenIn(from, to), node.children.filter(overlaps))) faults.push(`childrenIn(${from}, ${to})`)
    }
  }
  expect(faults).toEqual([])
}

/** Edits a tree again and again, also from older ones, and compares each with a fresh parse. */
export function expectEditsToAgree(parseTree, start: string, pieces: string[], random: Random, count: number) {
  const versions = [{ text: start, tree: parseTree(start) }]
  for (let round = 0; round < count; round++) {
    const old = random.chance(0.2) ? random.pick(versions) : versions.at(-1)!
    const from = random.chance(0.1) ? random.pick([0, old.text.length]) : random.below(old.text.length + 1)
    const to = Math.min(from + random.pick([0, 0, 1, 1, 3, 40]), old.text.length)
    const copied = random.below(start.length)
    const insert = random.pick(['', random.pick(pieces), random.pick(pieces), start.slice(copied, copied + 60)])
    const text = old.text.slice(0, from) + insert + old.text.slice(to)
    const tree = old.tree.edit(from, to, insert)
    const fresh = parseTree(text)
    const offset = random.below(text.length + 1)
    // Asked first, a leaf has to find its parents by itself.
    const pathAt = (each) =>
      [...each.tokens(offset, Math.min(offset + 2, text.length))].map(
        (leaf) => `${leaf.parent.symbol} ${leaf.parent.from}`,
      )
    const path = pathAt(tree)
    const context = `edit ${round}: ${JSON.stringify([from, to, insert, old.text.slice(Math.max(from - 30, 0), to + 30)])}`
    expect(dump(tree), context).toBe(dump(fresh))
    expect([path, tree.expectedAt(offset)], context).toEqual([pathAt(fresh), fresh.expectedAt(offset)])
    if (round % 4 === 0) expectSound(tree, text, random)
    versions.push({ text, tree })
  }
}
