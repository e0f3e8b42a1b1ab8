// `REJECT` puts the scanner back at the start of the match, and leaves the next best one in
// `yyinput.choice`. The search then takes that in place of looking for one.
import type { Choices } from '../../scanner/choices.js'
import type { Writer } from '../writer.js'
import { SKIP } from './actions.js'
import { startIndex, type Keeper, type MatchAccess, type Search } from './forms/form.js'
import { writeDfa } from './pack-dfa.js'

export function writeChoiceTable(out: Writer, { dfa, lists }: Choices, search: Search): void {
  out.comment('For REJECT: an automaton that reads the rejected text again, and finds all the matches in it.')
  writeDfa(out, 'yychoiceDfa', dfa, (index) => index + 1)
  const written = lists.map((list) => {
    const numbers = list.map((label) => search.numberOf(label))
    return `[${numbers.reverse().join(', ')}]`
  })
  const table = `{ dfa: yychoiceDfa, lists: [${written.join(', ')}] }`
  out.line(`const yychoices: YYChoiceTable = ${table}`).line()
}

/** The variables of `yyscan` in which a match that may be rejected is noted. */
export function writeRejectionVariables(out: Writer, { undo }: Keeper): void {
  out.comment('For REJECT: the start that the search took, and where it ended with any trailing context')
  out.line('let yyfirst = 0')
  out.line('let yywhole = 0')
  for (const statement of undo.declarations) out.line(statement)
}

/** Comes before each search. */
export function writeTakeChoice(out: Writer): void {
  out.comment('After a REJECT, the next best match')
  out.line('const yychoice: YYMatchChoice | undefined = yyinput.choice')
  out.line('if (yychoice) yyinput.choice = undefined')
}

/** The statements that follow a search whose match may be rejected. */
export function rejectionPrelude({ dfa }: Choices, keeper: Keeper): string[] {
  return [`yyfirst = ${startIndex(dfa, keeper)}`, 'yywhole = yycursor', ...keeper.undo.save]
}

export function rejectStatements({ undo }: MatchAccess): string {
  const best = 'yybestChoice(yyinput, yychoices, yyfirst, yysource, yystart, yywhole)'
  return `yyinput.choice = (yychoice ?? ${best}).next; ${undo.restore}; ${SKIP}`
}
