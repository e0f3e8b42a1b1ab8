import type { Rule } from '../../grammar/grammar.js'
import type { Writer } from '../writer.js'

/** What `ruleLocation` adds to a rule's bytecode. */
export const RULE_LOCATION_BYTECODE = 320

/** Whether a rule's action has `@$`, or else any other `@`. */
export function namesLocation({ action }: Rule, whose: 'own' | 'symbol'): boolean {
  const references = action?.references ?? []
  return references.some(({ kind, position }) => kind === 'location' && (position === 'result') === (whose === 'own'))
}

/**
 * Writes `yylocate` out for the `@$` of a rule in the parse loop, and returns the expression for it. V8 inlines too few
 * of the calls by itself, and only here can it allocate the positions and the action's node at once.
 */
export function ruleLocation(out: Writer): string {
  out.line('const yyfrom = yystarts[yytop]!')
  out.line(`if (typeof yyend === 'number') yyend = ${positionAt('yyend')}`)
  return `{ start: typeof yyfrom !== 'number' ? yyfrom : ${positionAt('yyfrom')}, end: yyend }`
}

/** After the action: whether such a location starts at anything but what the stack has. */
export function startIsNew(location: string): string {
  return `typeof yyfrom === 'number' || ${location}.start !== yyfrom`
}

function positionAt(offset: string): string {
  const near = `{ offset: ${offset}, line: yyp.line, column: ${offset} - yyp.lineStart + 1 }`
  return `${offset} >= yyp.lineStart && ${offset} < yyp.lineEnd ? ${near} : yyposition(yyp, ${offset})`
}
