// JavaScript has no goto, but labelled blocks and loops can stand for any reducible flow graph.
// This is the translation of Ramsey, "Beyond Relooper" (2022).
import type { Writer } from '../../../writer.js'

/** Straight code that ends, on every path, in a jump or a return. */
export interface Block {
  /** Its label, should it need one. */
  readonly name: string
  /** What it stands for, unless its code says so. */
  readonly description?: string
  /** One for each jump. */
  readonly successors: readonly Block[]
  /** `next` is the one that follows this block's code. */
  write(out: Writer, jump: Jump, next: Block | undefined): void
}

export type Jump = (target: Block, options?: JumpOptions) => void

export interface JumpOptions {
  /** The `if (…)` or the `case` labels that the jump stands under. */
  readonly head?: string
  /**
   * The block that control would come to if it ran on from the jump. A jump to that one needs no
   * code.
   */
  readonly next?: Block | undefined
}

export interface Structured {
  /** The statements that declare its variables. */
  readonly declarations: readonly string[]
  write(out: Writer): void
}

/**
 * A loop with two ways in cannot be nested. So one of them becomes a *detour*: whatever leads there
 * sets `yyresume` and goes back to the top, from where a `switch` is the only way in. That is
 * repeated until all loops nest.
 */
export function structure(entry: Block): Structured {
  const detours: Block[] = []
  for (;;) {
    const graph = analyse(detours.length > 0 ? switchBefore(entry, detours) : entry, detours)
    if (!graph.secondEntry) {
      const declarations = detours.length > 0 ? ['let yyresume = 0'] : []
      return { declarations, write: writerOf(graph, detours) }
    }
    detours.push(graph.secondEntry)
  }
}

function switchBefore(entry: Block, detours: readonly Block[]): Block {
  return {
    name: 'yydetour',
    description: 'a loop with two ways in goes on from here, at the place that `yyresume` names',
    successors: [...detours, entry],
    write(out, jump) {
      out.block('switch (yyresume)', () => {
        detours.forEach((block, index) => jump(block, { head: `case ${index + 1}:` }))
      })
      jump(entry)
    },
  }
}

/** Blocks are known by their rank in reverse postorder. */
interface Graph {
  readonly blocks: readonly Block[]
  readonly rank: ReadonlyMap<Block, number>
  /** For each block, the blocks that jump forwards to it. */
  readonly sources: readonly (readonly number[])[]
  readonly dominator: readonly number[]
  readonly loopHeads: ReadonlySet<number>
  /** A block at which a loop is entered that can also be entered elsewhere. */
  readonly secondEntry: Block | undefined
}

function analyse(top: Block, detours: readonly Block[]): Graph {
  const successorsOf = (block: Block): Block[] =>
    block.successors.map((target) => (block !== top && detours.includes(target) ? top : target))
  const blocks = reversePostorder(top, successorsOf)
  const rank = new Map(blocks.map((block, index) => [block, index]))
  const edges = blocks.flatMap((block, from) => {
    return successorsOf(block).map((target) => ({ from, to: rank.get(target)! }))
  })
  const sources = blocks.map((): number[] => [])
  for (const { from, to } of edges) if (from < to) sources[to].push(from)

  // In a reducible graph the forward edges alone settle the dominators (Cooper, Harvey & Kennedy
  // 2001).
  const dominator = [0]
  const meet = (one: number, other: number): number => {
    while (one !== other) {
      if (one > other) one = dominator[one]
      else other = dominator[other]
    }
    return one
  }
  for (const from of sources.slice(1)) dominator.push(from.reduce(meet))
  const backEdges = edges.filter(({ from, to }) => to <= from)
  const stray = backEdges.find(({ from, to }) => meet(from, to) !== to)
  const loopHeads = new Set(backEdges.map(({ to }) => to))
  return { blocks, rank, sources, dominator, loopHeads, secondEntry: stray && blocks[stray.to] }
}

function writerOf(graph: Graph, detours: readonly Block[]): (out: Writer) => void {
  const { blocks, rank, sources, dominator, loopHeads } = graph
  const joins = [...blocks.keys()].filter((index) => sources[index].length > 1)
  const labels = distinctNames(blocks)

  function writeTree(out: Writer, index: number, next: Block | undefined): void {
    const followers = joins.filter((join) => dominator[join] === index)
    const { description } = blocks[index]
    const isLabelled = loopHeads.has(index) || sources[index].length > 1
    if (isLabelled) out.comment(description ? `${labels[index]}: ${description}` : labels[index])
    if (!loopHeads.has(index)) return writeBefore(out, index, followers, next)
    out.block(`${labels[index]}: for (;;)`, () => writeBefore(out, index, followers, undefined))
  }

  /** A block with several ways in follows a labelled statement, so that a `break` reaches it. */
  function writeBefore(out: Writer, index: number, followers: readonly number[], next: Block | undefined): void {
    const last = followers.at(-1)
    if (last === undefined) {
      const jump: Jump = (target, options = {}) => writeJump(out, index, target, options)
      return blocks[index].write(out, jump, next)
    }
    const earlier = followers.slice(0, -1)
    out.block(`${labels[last]}:`, () => writeBefore(out, index, earlier, blocks[last]))
    writeTree(out, last, next)
  }

  function writeJump(out: Writer, from: number, target: Block, { head, next }: JumpOptions): void {
    if (target === next) return
    const to = rank.get(target)!
    if (from > 0 && detours.includes(target)) {
      const statements = `yyresume = ${detours.indexOf(target) + 1}; continue ${labels[0]}`
      out.line(head ? `${head} { ${statements} }` : statements)
    } else if (to <= from || sources[to].length > 1) {
      const statement = `${to <= from ? 'continue' : 'break'} ${labels[to]}`
      out.line(head ? `${head} ${statement}` : statement)
    } else if (head) out.block(head, () => writeTree(out, to, next))
    else writeTree(out, to, next)
  }

  return (out) => writeTree(out, 0, undefined)
}

function distinctNames(blocks: readonly Block[]): string[] {
  const counts = new Map<string, number>()
  return blocks.map(({ name }) => {
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    return count > 1 ? `${name}_${count}` : name
  })
}

/** Only small automata are coded directly, which bounds the recursion here and above. */
function reversePostorder(entry: Block, successorsOf: (block: Block) => Block[]): Block[] {
  const seen = new Set<Block>()
  const order: Block[] = []
  const visit = (block: Block): void => {
    if (seen.has(block)) return
    seen.add(block)
    successorsOf(block).forEach(visit)
    order.push(block)
  }
  visit(entry)
  return order.reverse()
}
