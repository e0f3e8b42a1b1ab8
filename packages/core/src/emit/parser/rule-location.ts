import type { Rule } from '../../grammar/grammar.js'
import type { Writer } from '../writer.js'

/** What `ruleLocation` adds to a rule's bytecode. */
export const RULE_LOCATION_BYTECODE = 320

/** Whether a rule's action has `@$` (its `own` location), or one such as `@1` (a `symbol`'s). */
export function namesLocation({ action }: Rule, whose: 'own' | 'symbol'): boolean {
  const locations = (action?.references ?? []).filter(({ kind }) => kind === 'location')
  return locations.some(({ position }) => (position === 'result' ? 'own' : 'symbol') === whose)
}

/**
 * Writes `yylocate` out for the `@$` of a rule in the parse loop, and returns the expression for
 * it. V8 inlines too few of the calls by itself, and only here can it allocate the positions and
 * the action's node at once.
 */
export function ruleLocation(out: Writer): string {
  out.line('let yyfrom = yystarts[yytop]!')
  for (const point of ['yyend', 'yyfrom']) {
    out.line(`if (typeof ${point} === 'number') ${point} = ${positionAt(point)}`)
  }
  return '{ start: yyfrom, end: yyend }'
}

function positionAt(offset: string): string {
  const near = `{ offset: ${offset}, line: yyp.line, column: ${offset} - yyp.lineStart + 1 }`
  const isOnCurrentLine = `${offset} >= yyp.lineStart && ${offset} < yyp.lineEnd`
  return `${isOnCurrentLine} ? ${near} : yyposition(yyp, ${offset})`
}
