import type { Span } from '#tools'

/** One place where something is named. */
export interface Mention {
  /** A `parameter` is a `%rule`'s, and a `definition` is a scanner's named pattern. */
  readonly kind: 'symbol' | 'label' | 'parameter' | 'definition' | 'condition'
  /** A token's own name, even where its alias is written. */
  readonly name: string
  /** For a label or a parameter: where it is known. */
  readonly scope?: Span
  /** A `declaration`, such as `%left`, stands in for the definition where there is none. */
  readonly role: 'definition' | 'declaration' | 'use'
  /** Of the name alone, without a `$`, brackets or a prefix. */
  readonly span: Span
  /** An alias stays when its token is renamed. In a `variable` only an identifier can stand. */
  readonly form?: 'alias' | 'variable' | undefined
  /** For the `a` of `{ a }`: the whole word, which must stay as the key. */
  readonly shorthand?: Span | undefined
}

export function meanTheSame(left: Mention, right: Mention): boolean {
  return left.kind === right.kind && left.name === right.name && left.scope?.start === right.scope?.start
}
