// Where a scanner's code says `REJECT`. Unlike flex's other names, it may well be a token's.
import type { Statement } from '@babel/types'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { tokenNames, type Grammar } from '../grammar/grammar.js'
import { freeNames, spanIn, statementOf, type Code } from '../syntax/code/index.js'
import { codeOf, type ScannerFile } from '../syntax/scanner/tree.js'
import { ownNamesOf } from './vocabulary.js'

/** The `REJECT` statements of each action that has any. */
export type Rejections = ReadonlyMap<Code, readonly Statement[]>

export function findRejections(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): Rejections {
  const rejections = new Map<Code, Statement[]>()
  if (ownNamesOf(syntax, grammar).has('REJECT')) return rejections
  const constants = [...tokenNames(grammar), ...syntax.conditions.map(({ name }) => name)]
  const matchActions = new Set<Code | undefined>()
  const endActions = new Set<Code | undefined>()
  for (const { trigger, action } of syntax.rules) {
    if (trigger === '<<EOF>>') endActions.add(action)
    else matchActions.add(action)
  }

  for (const code of codeOf(syntax)) {
    for (const use of freeNames(code).filter(({ name }) => name === 'REJECT')) {
      const statement = statementOf(use.node)
      const span = spanIn(code, use)
      if (constants.includes('REJECT')) {
        const message = 'this does nothing, since REJECT is a token or a start condition here'
        if (statement) diagnostics.warn('other', span, message)
      } else if (endActions.has(code)) {
        diagnostics.error(span, 'an <<EOF>> rule has no match to REJECT')
      } else if (!statement || !matchActions.has(code)) {
        diagnostics.error(span, 'REJECT must be a statement of the action itself')
      } else rejections.set(code, [...(rejections.get(code) ?? []), statement])
    }
  }
  return rejections
}
