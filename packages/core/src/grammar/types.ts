import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { closestOwn, didYouMean } from '../diagnostics/suggest.js'
import type { Code } from '../syntax/code/code.js'
import { checkNotC, syntheticCode } from '../syntax/code/index.js'
import { withBrackets, type GrammarFile } from '../syntax/tree.js'
import type { GrammarCode } from './grammar.js'

/** Tags that differ only in white space are the same. */
export function tagKey({ text, tokens }: Code): string {
  return tokens.length > 0 ? tokens.map((token) => token.text).join(' ') : text.trim()
}

/** Turns tags into TypeScript types, in whichever of the three styles the grammar uses. */
export class Types {
  readonly union: GrammarCode['union']
  /** The type of a symbol with no tag. */
  readonly fallback: Code | undefined
  readonly #dropped: boolean
  readonly #byTag = new Map<Code, Code>()
  readonly #diagnostics: Diagnostics

  constructor({ declarations, settings, valueType }: GrammarFile, diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics
    this.#dropped = settings.actions !== 'code'
    if (this.#dropped) return
    const bodies = declarations.flatMap((declaration) => (declaration.kind === 'union' ? declaration.code : []))
    if (bodies.length > 0) this.union = { bodies, members: new Set(bodies.flatMap(membersOf)) }
    this.fallback = valueType
  }

  of(tag: Code | undefined): Code | undefined {
    if (this.#dropped) return undefined
    if (!tag) return this.fallback
    if (!this.#byTag.has(tag)) this.#byTag.set(tag, this.#resolve(tag))
    return this.#byTag.get(tag)
  }

  /** Whether `%union` has a member that the tag names. */
  isMember(tag: Code): boolean {
    return this.union?.members.has(tag.text.trim()) ?? false
  }

  #resolve(tag: Code): Code {
    const name = tag.text.trim()
    if (this.isMember(tag)) return syntheticCode(`YYSTYPE['${name}']`, tag.span)
    if (!tag.verbatim) return tag
    if (this.union) {
      const hint = didYouMean(closestOwn(name, this.union.members, this.#diagnostics))
      // A %union written in C has no members at all, and that is reported once, there.
      if (this.union.members.size > 0) this.#diagnostics.error(withBrackets(tag), `%union has no member ${name}${hint}`)
    } else if (tag.tokens.length === 0) this.#diagnostics.error(withBrackets(tag), 'this tag holds no type')
    else checkNotC(tag, this.#diagnostics)
    return tag
  }
}

function membersOf({ tokens }: Code): string[] {
  return tokens
    .filter(({ kind, depth }, index) => kind === 'name' && depth === 0 && /^[:?(]$/.test(tokens[index + 1]?.text))
    .map(({ text }) => text)
}
