import type { Span } from '../../diagnostics/source-file.js'
import { spanIn, type Code, type CodePart, type Range, type Word } from '../../syntax/code/code.js'
import { isShorthand, namesIn, syntheticCode } from '../../syntax/code/index.js'
import { isIdentifier } from '../../syntax/reserved-names.js'
import type { DraftAction, DraftReference } from '../draft.js'

export type Target = Omit<DraftReference, keyof Word>

/** What becomes of a stretch of code: other text, a reference, or several of those. */
export type Change = Range & { readonly to: string | Target | (string | Target)[] }

/** Builds one action from made-up text and pieces of others, and remembers where each came from. */
export class PastedCode {
  #text = ''
  readonly #span: Span
  readonly #parts: CodePart[] = []
  readonly #references: DraftReference[] = []

  constructor(span: Span) {
    this.#span = span
  }

  write(...pieces: (string | Target)[]): void {
    for (const piece of pieces) this.#add(piece, this.#span)
  }

  /** Copies the code as a block, with changes that do not overlap. */
  paste(code: Code, changes: readonly Change[]): void {
    const byStart = new Map(changes.map((change) => [change.start, change]))
    let done = 0
    this.write('{')
    for (const token of code.tokens) {
      if (token.start < done) continue
      const change = byStart.get(token.start)
      const span = spanIn(code, token)
      this.#add(code.text.slice(done, token.start), span)
      const use = change && namesIn(code).usesByOffset.get(token.start)
      // `{ $a }` has to keep its key when the value is renamed.
      if (use && isShorthand(use.node) && isIdentifier(use.name)) this.#add(`${use.name}: `, span)
      for (const piece of [change?.to ?? token.text].flat()) this.#add(piece, span)
      done = change?.end ?? token.end
    }
    this.write('\n}\n')
  }

  finish(depth: number): DraftAction {
    const references = this.#references
    const code = { ...syntheticCode(this.#text, this.#span), parts: this.#parts, masked: references }
    return { code, depth, references }
  }

  /** A reference is spelled by its new position, since the pieces' own spellings would clash. */
  #add(piece: string | Target, span: Span): void {
    const text = typeof piece === 'string' ? piece : spell(piece)
    const start = this.#text.length
    if (typeof piece !== 'string') {
      this.#references.push({ ...piece, text, start, end: start + text.length })
    }
    if (text === '') return
    this.#parts.push({ start, span })
    this.#text += text
  }
}

function spell({ kind, position }: Target): string {
  return `${kind === 'value' ? '$' : '@'}${position === 'result' ? '$' : position}`
}
