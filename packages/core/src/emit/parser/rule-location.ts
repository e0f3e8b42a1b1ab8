import type { Rule } from '../../grammar/grammar.js'
import type { Writer } from '../writer.js'

/** What `writeRuleLocation` adds to a rule's bytecode. */
export const RULE_LOCATION_BYTECODE = 320

/** Whether a rule's action has `@$`, or else any other `@`. */
export function namesLocation({ action }: Rule, whose: 'own' | 'symbol'): boolean {
  const references = action?.references ?? []
  return references.some(({ kind, position }) => kind === 'location' && (position === 'result') === (whose === 'own'))
}

/**
 * Writes `yylocate` out for the `@$` of a rule in the parse loop, which leaves its two positions in `yyfirst` and
 * `yyend`. V8 inlines too few of the calls by itself, and only here can it allocate them and the action's node at once.
 */
export function writeRuleLocation(out: Writer): void {
  out.line(`if (typeof yyend === 'number') yyend = ${positionAt('yyend')}`)
  out.line('let yyfirst = yystarts[yytop]!')
  out.line(`if (typeof yyfirst === 'number') yystarts[yytop] = yyfirst = ${positionAt('yyfirst')}`)
}

function positionAt(offset: string): string {
  const near = `{ offset: ${offset}, line: yyp.line, column: ${offset} - yyp.lineStart + 1 }`
  return `${offset} >= yyp.lineStart && ${offset} < yyp.lineEnd ? ${near} : yyposition(yyp, ${offset})`
}
