import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../code/code.js'

export type Punctuation = '%%' | ':' | ';' | '|' | '=' | ',' | '(' | ')' | '?' | '*' | '+'

/** A token of the grammar file itself. An `invalid` one has already been reported. */
export type Token = { readonly span: Span } & (
  | { readonly kind: Punctuation }
  | { readonly kind: 'end' | 'invalid' }
  | { readonly kind: 'directive' | 'identifier' | 'label'; readonly value: string }
  | {
      readonly kind: 'character' | 'string' | 'translatable'
      readonly value: string
      readonly spelling: string
    }
  | { readonly kind: 'integer'; readonly value: number }
  | { readonly kind: 'code' | 'predicate' | 'prologue' | 'tag'; readonly code: Code }
  | { readonly kind: 'lex'; readonly body: Span }
)

export type TokenOf<Kind extends Token['kind']> = Token & { readonly kind: Kind }

/** What a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined
}
