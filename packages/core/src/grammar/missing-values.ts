// What a token is worth when `parse.repair` inserts it.
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { isAssigned, nodeAt } from '../syntax/code/index.js'
import { withBrackets } from '../syntax/tree.js'
import type { DraftSymbol } from './draft.js'
import type { Action, GrammarSymbol } from './grammar.js'
import type { Types } from './types.js'

const TAKES_STRINGS = /^TS(?:String|Any|Unknown)Keyword$/

/** Whether the token's type plainly admits `''`, or else `NaN`. */
export function blankOf({ tag }: DraftSymbol, types: Types): GrammarSymbol['blank'] {
  const type = tag ?? types.fallback
  if (!type) return 'string'
  const alternatives = types.alternativesOf(type)
  if (alternatives.some((node) => TAKES_STRINGS.test(node.type))) return 'string'
  return alternatives.some((node) => node.type === 'TSNumberKeyword') ? 'number' : undefined
}

export function checkMissing({ code, references }: Action, repairs: boolean, diagnostics: Diagnostics): void {
  if (!references.some((each) => each.kind === 'value' && isAssigned(nodeAt(code, each)))) {
    diagnostics.error(withBrackets(code), "%missing must assign the token's value to $$")
  } else if (!repairs) {
    diagnostics.warn('other', withBrackets(code), '%missing has no effect without %define parse.repair')
  }
}
