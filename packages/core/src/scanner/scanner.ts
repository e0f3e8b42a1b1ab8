import type { SymbolId } from '../grammar/grammar.js'
import type { Pattern, ScannerFile, ScannerRule } from '../syntax/scanner/tree.js'
import type { Choices } from './choices.js'
import type { Dfa } from './dfa.js'
import type { Rejections } from './rejections.js'

export interface Scanner {
  readonly syntax: ScannerFile
  /**
   * Its labels index `matchers`. It has two starts for each start condition: within a line, and at
   * a line's start.
   */
  readonly dfa: Dfa
  readonly matchers: readonly Matcher[]
  /** The labels of the matchers that can win, even if only after a `REJECT`. */
  readonly winners: ReadonlySet<number>
  readonly rejections: Rejections
  /** What a `REJECT` goes on to, if one can be reached. */
  readonly choices: Choices | undefined
  /** The `<<EOF>>` rule of each start condition. */
  readonly endRules: readonly (ScannerRule | undefined)[]
}

/**
 * One way for a rule to match. Most rules have just one; `<<LITERALS>>` has one for each literal.
 */
export interface Matcher {
  readonly rule: ScannerRule
  readonly head: Pattern
  /** The token that it gives, in place of running the rule's action. */
  readonly token?: SymbolId
  /** The literal that it stands for. */
  readonly literal?: Literal
  readonly cut?: Cut
  /** Its trailing context can be of any length. */
  readonly trailIsUnbounded: boolean
  /** It may leave all that it matched to its trailing context. */
  readonly mayBeEmpty: boolean
}

/** A token, and its text as the grammar spells it. */
export interface Literal {
  readonly token: SymbolId
  readonly text: string
  readonly ignoresCase: boolean
}

/** How to find where trailing context begins, once the head and it have matched together. */
export type Cut =
  /**
   * One of the two has a fixed length in code points. `wide` tells that some may take two UTF-16
   * units.
   */
  | { readonly kind: 'head' | 'trail'; readonly length: number; readonly wide: boolean }
  /** The first start reads the head forwards, and the second the trail backwards. */
  | { readonly kind: 'search'; readonly dfa: Dfa; readonly trailMayBeEmpty: boolean }
