import { isAllForeign, type Draft } from '../draft/draft.js'
import { conditionsOf, scannerMentionsOf } from '../draft/scanner-mentions.js'
import type { Problem } from '../problem.js'

/**
 * Gaur does not build a scanner in C, and would refuse much that flex takes. Only its names are
 * checked.
 */
export function checkForeignScanner(draft: Draft): Problem[] {
  if (!isAllForeign(draft)) return []
  return scannerMentionsOf(draft).flatMap(({ kind, name, span: { file, start, end } }) => {
    const isKnown = kind === 'condition' ? conditionsOf(draft).has(name) : draft.scanner!.definitions.has(name)
    if (isKnown) return []
    const message = kind === 'condition' ? `undeclared start condition ${name}` : `undefined definition {${name}}`
    return { path: file.name, start, end, severity: 'error', message, related: [], fixes: [] }
  })
}
