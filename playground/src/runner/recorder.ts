import { END_TOKEN, ERROR_TOKEN, type RuleId, type SymbolId, type YYParser, type YYTracer } from '#tools'
import type { Inside } from './inside.js'
import { preview } from './inspect.js'
import {
  MAX_STEPS,
  NONE,
  type Cell,
  type Move,
  type ParseNode,
  type Recording,
  type Step,
  type Token,
} from './outcome.js'

/** Takes the place of the tracer that writes Bison's lines, and keeps the same events as data. */
export class Recorder implements YYTracer {
  readonly #parser: YYParser & { split?: unknown }
  readonly #inside: Inside
  readonly #lhs: readonly SymbolId[]
  readonly #tokens: readonly Token[]
  readonly #steps: Step[] = []
  readonly #cells: Cell[] = [{ state: 0, node: NONE, below: NONE }]
  readonly #nodes: ParseNode[] = []
  /** By slot of the parser's stack: its cell. */
  readonly #stack = [0]
  /** By symbol and location. A GLR parser puts symbols back on its stack without a word. */
  readonly #nodesByPlace = new Map<string, number>()
  #children: number[] = []
  #next = 0

  constructor(parser: YYParser, inside: Inside, tokens: readonly Token[], lhs: readonly SymbolId[]) {
    this.#lhs = lhs
    this.#parser = parser
    this.#inside = inside
    this.#tokens = tokens
  }

  enter(): void {}
  stay(): void {}
  stack(): void {}
  lookahead(): void {}

  /** `yyclearin` drops a token without telling the tracer, so the count is put right here. */
  reading(): void {
    this.#next = this.#tokens.length
  }

  /** Only a GLR parser and a repair say more than the other methods do. */
  line(text: string): void {
    if (text.startsWith('Returning')) this.#catchUp()
    this.add({ kind: 'note', text })
  }

  symbol(title: string, symbol: SymbolId, slot: number): void {
    if (this.#isFull) return
    if (title === 'Shifting') this.#shift(symbol, slot)
    else if (title === '-> $$ =') this.#push(slot, this.#addParent(symbol, slot))
    else if (title === 'Error: popping') {
      this.#stack.length = slot + 1
      this.add({ kind: 'pop' })
      this.#stack.pop()
    } else if (title === 'Error: discarding') {
      this.add({ kind: 'discard' })
      this.#next++
    }
  }

  reducing(rule: RuleId, length: number): void {
    if (this.#isFull) return
    if (this.#parser.split) this.#catchUp()
    this.#stack.length = this.#parser.top + 1
    this.add({ kind: 'reduce', rule, lhs: this.#lhs[rule], length })
    const cells = this.#stack.splice(this.#stack.length - length)
    this.#children = cells.map((cell) => this.#cells[cell].node)
  }

  add(move: Move): void {
    if (this.#isFull) return
    const next = this.#next
    this.#steps.push({ top: this.#stack.at(-1)!, next, hasLookahead: next < this.#tokens.length, move })
  }

  finish(isAccepted: boolean): Recording {
    const isWhole = !this.#isFull
    this.add({ kind: isAccepted ? 'accept' : 'fail' })
    return { steps: this.#steps, cells: this.#cells, nodes: this.#nodes, isWhole }
  }

  get #isFull(): boolean {
    return this.#steps.length >= MAX_STEPS
  }

  #shift(symbol: SymbolId, slot: number): void {
    const isSplit = this.#parser.split !== undefined
    const token = this.#tokens[this.#next] ?? this.#tokens.at(-1) ?? { name: '', from: 0, to: 0, value: '' }
    if (!isSplit) this.#stack.length = slot
    const target = this.#inside.stateNumbers[this.#parser.state]
    this.add(
      isSplit
        ? { kind: 'note', text: `Shifting ${token.name} on each live stack.` }
        : { kind: 'shift', symbol, target },
    )
    const { from, to, value } = token
    const isText = symbol !== ERROR_TOKEN && symbol !== END_TOKEN
    const leaf = isText ? { symbol, from, to, value } : { symbol, from, to: from, value: '' }
    const node = this.#addNode(leaf, slot)
    if (symbol !== ERROR_TOKEN) this.#next++
    if (!isSplit) this.#push(slot, node)
  }

  #addParent(symbol: SymbolId, slot: number): number {
    const children = this.#children
    const filled = children.map((child) => this.#nodes[child]).filter(({ from, to }) => from < to)
    const before = this.#nodes[this.#cells[this.#stack[slot - 1]].node]?.to ?? 0
    const range = { from: filled[0]?.from ?? before, to: filled.at(-1)?.to ?? before }
    const value: unknown = this.#parser.values[slot]
    return this.#addNode({ symbol, ...range, value: value === undefined ? '' : preview(value), children }, slot)
  }

  #addNode(node: ParseNode, slot: number): number {
    this.#nodesByPlace.set(this.#placeOf(node.symbol, slot), this.#nodes.length)
    return this.#nodes.push(node) - 1
  }

  #placeOf(symbol: SymbolId, slot: number): string {
    const { starts, ends } = this.#parser
    // A grammar without locations keeps none.
    if (!starts) return String(symbol)
    const offsets = [starts[slot], ends[slot]].map((point) => this.#inside.offset(this.#parser, point ?? 0))
    return [symbol, ...offsets].join(' ')
  }

  #stateAt(slot: number): number {
    const { top, state, states } = this.#parser
    return slot === top ? state : states[slot]
  }

  #push(slot: number, node: number): void {
    this.#stack.length = slot
    const state = this.#inside.stateNumbers[this.#stateAt(slot)]
    this.#stack.push(this.#cells.push({ state, node, below: this.#stack[slot - 1] }) - 1)
  }

  /** Copies the stack on which a GLR parser is playing its deferred reductions. */
  #catchUp(): void {
    if (this.#isFull) return
    const { top } = this.#parser
    for (let slot = 1; slot <= top; slot++) {
      const symbol = this.#inside.stateSymbols[this.#stateAt(slot)]
      const known = this.#nodesByPlace.get(this.#placeOf(symbol, slot))
      const node = known ?? this.#addNode({ symbol, from: 0, to: 0, value: '' }, slot)
      if (this.#cells[this.#stack[slot]]?.node !== node) this.#push(slot, node)
    }
    this.#stack.length = top + 1
  }
}
