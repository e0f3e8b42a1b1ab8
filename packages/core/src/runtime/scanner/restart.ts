// Starting a scanner in the middle of a text, which is how a syntax tree is brought up to date. It
// takes what the scanner knew at that place, and a record of how far it has looked, since an edit
// there may change its tokens.
import { yyuses } from '../features.js'
import type { YYInput } from '../input.js'
import { YY_FAR } from '../positions.js'
import {
  yylexemeOf,
  yyrestoreVariables,
  yysaveVariables,
  yyscannedTo,
  type YYRewindingInput,
  type YYSavedVariables,
} from './rewind.js'
import { yysameItems, yysameSnapshot } from './snapshot.js'
import type { YYSearch } from './table.js'

export interface YYRestartingInput extends YYRewindingInput {
  /** Where matches have started that may be comments. */
  skips?: number[] | undefined
}

/** All that decides how a scanner goes on between two tokens, but for the text. */
export interface YYScannerState {
  /** The start condition and those saved under it, what `<<EOF>>` last did, and whether `^` applies. */
  settings: [condition: number, endedIn: number | undefined, atLineStart: boolean | undefined, ...conditions: number[]]
  variables: YYSavedVariables
  places: YYSavedVariables
}

export function yysaveScanner(input: YYRestartingInput): YYScannerState {
  return {
    settings: [input.condition, input.endedIn, yylexemeOf(input)?.atLineStart, ...(input.conditions ?? [])],
    variables: yysaveVariables(input.variables),
    places: yysaveVariables(input.places),
  }
}

export function yysameScanner(one: YYScannerState, other: YYScannerState): boolean {
  return yysameItems(one.settings, other.settings) && yysameSnapshot(one.variables.snapshot, other.variables.snapshot)
}

/** Whether the scanner could be started again at this offset: it stands there, and has no text put by. */
export function yyrestsAt(input: YYRestartingInput, offset: number): boolean {
  const { standstill } = input
  const lexeme = yylexemeOf(input)
  if (lexeme?.continues || (lexeme?.search?.changed ?? 0) > offset) return false
  return yyscannedTo(input) === offset && (!standstill || standstill.offset < offset)
}

/** Gives the scanner another text, in which it is to go on at `cursor` as it would have in `state`. */
export function yyrestartScanner(input: YYRestartingInput, text: string, cursor: number, state: YYScannerState): void {
  const [condition, endedIn, atLineStart, ...conditions] = state.settings
  // So the positions that `places` holds from earlier texts all lie before this one.
  const origin = { offset: input.origin.offset + input.text.length + 1, line: 1, column: 1 }
  Object.assign(input, { text, origin, cursor, condition, conditions, endedIn, reach: 0 })
  // What it has worked out about the old text.
  Object.assign(input, { lines: undefined, line: 0, lineEnd: 0, explored: 0, visits: undefined })
  if (yyuses.lineCounting) input.nextBreak = YY_FAR
  Object.assign(input, { trails: undefined, standstill: undefined, choice: undefined, hasGivenUp: false })
  Object.assign(yysearchOf(input) ?? {}, { explored: 0, changed: 0, visits: undefined })
  Object.assign(input.lexeme ?? {}, { source: text, shift: 0, pieces: [], passed: '', continues: false, atLineStart })
  yyrestoreVariables(input.variables, state.variables)
  yyrestoreVariables(input.places, state.places)
}

function yysearchOf(input: YYInput): YYSearch | undefined {
  return yylexemeOf(input)?.search ?? input.scanner
}

/** The scanner has looked at nothing from this offset on. A match ends at a character, which may take two units. */
export function yyreachOf(input: YYRestartingInput): number {
  return Math.max(input.reach, yysearchOf(input)?.explored ?? 0, yyscannedTo(input)) + 2
}

/** For a scanner that is about to go back from this offset. */
export function yynoteReach(input: YYInput, offset: number): void {
  if (offset > input.reach) input.reach = offset
}

/** For a match that may be skipped. Comments lie between tokens, and this tells one from the next. */
export function yynoteSkip(input: YYRestartingInput, code: number, offset: number): void {
  if (code > 32) input.skips?.push(offset)
}
