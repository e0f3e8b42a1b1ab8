import { InlayHintKind, type InlayHint } from 'vscode-languageserver'
import type { Span } from '#tools'
import { actionsOf, referencesIn } from '../draft/actions.js'
import type { Draft } from '../draft/draft.js'
import { spellElement } from '../draft/rules.js'
import { overlap, rangeOf } from '../positions.js'

/**
 * Before each `$3` and `@3`, the symbol that it means. After it, the hint would be in the way of a
 * `.`.
 */
export function inlayHintsIn(draft: Draft, visible: Span): InlayHint[] {
  return actionsOf(draft)
    .filter(({ code }) => overlap(code.span, visible))
    .flatMap(referencesIn)
    .flatMap(({ span, word, slot }) => {
      if (!slot || !/^\d/.test(word)) return []
      const label = `${slot.label?.name ?? spellElement(slot.element)}:`
      return { position: rangeOf(span).start, label, kind: InlayHintKind.Parameter }
    })
}
