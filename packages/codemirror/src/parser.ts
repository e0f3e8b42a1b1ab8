// A generated module behind the interface of Lezer's parsers.
import { NodeType, Parser, Tree, type Input, type PartialParse, type TreeFragment } from '@lezer/common'
import { toLezerTree, type TreeProps } from './lezer-tree.js'
import type { NodeTypes } from './node-types.js'
import { sourceOf, sourceProp, type Source } from './source.js'
import type { SyntaxTree, TreeParser } from './syntax.js'

type Ranges = readonly { readonly from: number; readonly to: number }[]

/** With more changes than this at once, one edit over all of them is quicker. */
const MOST_EDITS = 16

export class SyntaxTreeParser extends Parser {
  readonly #module: TreeParser
  readonly #types: NodeTypes

  constructor(module: TreeParser, types: NodeTypes) {
    super()
    this.#module = module
    this.#types = types
  }

  /** An edit is quick enough to be made in one step. */
  override createParse(input: Input, fragments: readonly TreeFragment[], ranges: Ranges): PartialParse {
    return {
      parsedPos: ranges[0].from,
      stoppedAt: null,
      stopAt() {},
      advance: () => this.#parse(input, fragments, ranges),
    }
  }

  #parse(input: Input, fragments: readonly TreeFragment[], ranges: Ranges): Tree {
    const isWhole = ranges.length === 1 && ranges[0].from === 0 && ranges[0].to === input.length
    let source: Source
    try {
      source = { tree: (isWhole && editedTree(input, fragments)) || this.#module.parseTree(textIn(input, ranges)) }
    } catch (thrown) {
      // It would otherwise come out of the transaction, and the keystroke would be lost.
      source = { thrown }
    }
    const length = ranges.at(-1)!.to - ranges[0].from
    const props: TreeProps = isWhole ? [[sourceProp, source]] : []
    return source.tree ? toLezerTree(source.tree, this.#types, props) : new Tree(NodeType.none, [], [], length, props)
  }
}

/** Fragments are the stretches that an older tree's text has in common with this one. The rest has been edited. */
function editedTree(input: Input, fragments: readonly TreeFragment[]): SyntaxTree | undefined {
  let { tree } = sourceOf(fragments[0]?.tree)
  if (!tree) return undefined
  let kept = fragments.filter((fragment) => fragment.tree === fragments[0].tree)
  if (kept.length > MOST_EDITS) kept = [kept[0], kept.at(-1)!]
  // From the end, so that the old offsets still hold.
  let oldEnd = fragments[0].tree.length
  let end = input.length
  for (const { from, to, offset } of [{ from: 0, to: 0, offset: 0 }, ...kept].reverse()) {
    if (to + offset < oldEnd || to < end) tree = tree.edit(to + offset, oldEnd, input.read(to, end))
    oldEnd = from + offset
    end = from
  }
  return tree
}

/** Inside another language, the text may come in ranges. Blanks stand for what is between them. */
function textIn(input: Input, ranges: Ranges): string {
  const parts = ranges.map(
    ({ from, to }, index) => ' '.repeat(from - (ranges[index - 1]?.to ?? from)) + input.read(from, to),
  )
  return parts.join('')
}
