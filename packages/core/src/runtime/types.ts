// The types that importers of a parser see. The generated declarations hold them too.

// A semantic value. The emitter gives it its symbol's type wherever an action reads it.
// oxlint-disable-next-line typescript/no-explicit-any
export type YYValue = any

export interface YYPosition {
  offset: number
  line: number
  column: number
  /** Only in an included text, or after the scanner has assigned `yyfilename`. */
  filename?: string
}

export interface YYLocation {
  start: YYPosition
  end: YYPosition
}

export interface YYInputToken {
  type?: number | string | undefined
  value?: unknown
  text?: string | undefined
  location?: unknown
}

export interface YYOutputToken {
  type: number
  name: string
  text: string
  value: YYValue
  location: YYLocation
}

export interface YYExpectedToken {
  type: number
  name: string
  literal?: string
}

export interface YYSyntaxError extends SyntaxError {
  reason: string
  location: YYLocation | undefined
  token: string | undefined
  text: string | undefined
  expected: string[]
  frame: string | undefined
  /** The edits that mend the input, in its order. Each removes the text at its location, and puts tokens there. */
  repair?: { location: YYLocation; insert: YYExpectedToken[] }[]
}

export interface YYOptions {
  filename?: string | undefined
  origin?: YYPosition | undefined
  onError?: ((error: YYSyntaxError) => void) | undefined
  trace?: boolean | ((line: string) => void) | undefined
  translate?: ((text: string) => string | undefined) | undefined
  maxDepth?: number | undefined
}

export type YYResult<Value> =
  | { ok: true; value: Value; errors: YYSyntaxError[] }
  | { ok: false; errors: [YYSyntaxError, ...YYSyntaxError[]] }

export interface YYPushParser<Value> {
  push: (token: YYInputToken) => void
  write: (text: string) => void
  end: () => Value
}

export type YYChunks =
  | AsyncIterable<string | Uint8Array>
  | Iterable<string | Uint8Array>
  | { getReader(): YYChunkReader }

export interface YYChunkReader {
  read(): Promise<{ done: boolean; value?: string | Uint8Array | undefined }>
  cancel(): Promise<void>
  releaseLock(): void
}

export type YYTree =
  | { symbol: string; children: YYTree[]; text?: undefined; value?: undefined; location: YYLocation }
  | { symbol: string; text: string; value?: YYValue; children?: undefined; location: YYLocation }

// The emitter declares this as the union of the grammar's names.
export declare type YYSymbolName = string

export type YYTreeOptions = Pick<YYOptions, 'filename' | 'origin' | 'translate'>

/** The tree of any text, with all of that text in it. It never changes. Its offsets count from the text's start. */
export interface YYSyntaxTree {
  readonly root: YYSyntaxNode
  readonly errors: readonly YYSyntaxError[]
  /** The tree of the text in which `insert` stands between these offsets. */
  edit(from: number, to: number, insert: string): YYSyntaxTree
  /** The smallest node that has the character at this offset, or else the root. */
  nodeAt(offset: number): YYSyntaxNode
  /** The leaves that overlap a range, comments and skipped tokens among them. */
  tokens(from?: number, to?: number): Iterable<YYSyntaxNode>
  /** The tokens that could come after those that end before this offset. */
  expectedAt(offset: number): YYExpectedToken[]
}

export interface YYSyntaxNode {
  readonly kind: 'rule' | 'token' | 'comment' | 'missing' | 'skipped'
  readonly symbol: YYSymbolName
  /** The text of a token that has only one. */
  readonly literal: string | undefined
  readonly from: number
  readonly to: number
  readonly text: string
  readonly location: YYLocation
  readonly parent: YYSyntaxNode | undefined
  readonly children: readonly YYSyntaxNode[]
  /** The children that overlap a range. The others are not looked at, however many they are. */
  childrenIn(from: number, to: number): YYSyntaxNode[]
}

// The emitter names no global, which a grammar's own code might hide.
export type YYTokens = Iterable<YYInputToken>
export type YYOutputTokens = IterableIterator<YYOutputToken>
export type YYPromise<Value> = Promise<Value>
export type YYErrorClass = new (message?: string) => YYSyntaxError
