import type { YYParser } from '../parser.js'
import type { YYEdge, YYNode } from './graph.js'
import type { YYStack } from './order.js'

export interface YYGlrParser extends YYParser {
  split?: YYSplit | undefined
  /** What could have come where every stack died, worked out before one was picked to go on. */
  expected?: number[] | undefined
}

/** A parse that is following several stacks. The parser's own stays as it was when they parted. */
export interface YYSplit {
  root: YYNode
  frontier: YYNode[]
  stackCount: number
  /** How many more reductions may be deferred. */
  room: number
  /** The stacks one by one, for the order of merges. */
  stacks: YYStack[]
  /** The symbols with a value that are on no real stack: the tokens shifted since. */
  leaves: YYEdge[]
}
