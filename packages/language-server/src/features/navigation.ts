import { DocumentHighlightKind, type DocumentHighlight } from 'vscode-languageserver'
import type { Span } from '#tools'
import { actionsOf, referencesIn, type Slot } from '../draft/actions.js'
import type { Cursor } from '../draft/draft.js'
import type { Mention } from '../draft/mention.js'
import { mentionAt, mentionsLike } from '../draft/mentions.js'
import { narrow, rangeOf } from '../positions.js'
import { referenceAt } from './cursor.js'

type Occurrence = Pick<Mention, 'span' | 'role'>

/** `$3` and `$name` lead to their place in the rule, and a symbol to its rules or its declaration. */
export function findDefinitions(cursor: Cursor): Span[] {
  const slot = referenceAt(cursor)?.slot
  if (slot) return [placeOf(slot)]
  const all = occurrencesAt(cursor)
  const withRole = (role: Mention['role']): Span[] => all.filter((each) => each.role === role).map(({ span }) => span)
  const definitions = withRole('definition')
  return definitions.length > 0 ? definitions : withRole('declaration').slice(0, 1)
}

export function findReferences(cursor: Cursor, includesDefinitions: boolean): Span[] {
  return occurrencesAt(cursor)
    .filter(({ role }) => includesDefinitions || role !== 'definition')
    .map(({ span }) => span)
}

export function findHighlights(cursor: Cursor): DocumentHighlight[] {
  return occurrencesAt(cursor)
    .filter(({ span }) => span.file === cursor.file)
    .map(({ span, role }) => ({
      range: rangeOf(span),
      kind: role === 'definition' ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }))
}

function occurrencesAt(cursor: Cursor): Occurrence[] {
  const slot = referenceAt(cursor)?.slot
  if (slot) return occurrencesOfSlot(cursor, slot)
  const mention = mentionAt(cursor.draft, cursor)
  return mention ? mentionsLike(cursor.draft, mention) : []
}

/** Its place in the rule, and each `$` and `@` that means it, by name or by number. */
function occurrencesOfSlot({ draft }: Cursor, slot: Slot): Occurrence[] {
  const uses = actionsOf(draft)
    .flatMap(referencesIn)
    .filter((reference) => reference.slot?.element === slot.element)
  return [{ span: placeOf(slot), role: 'definition' }, ...uses.map(({ span }): Occurrence => ({ span, role: 'use' }))]
}

function placeOf({ label, element }: Slot): Span {
  return label ? narrow(label.span, label.name) : element.span
}
