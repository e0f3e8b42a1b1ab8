// Taking a scanner back to where it has been. Repair reads ahead and then scans the same text
// again, since the parser's actions may steer the scanner on the way.
import { yyuses } from '../features.js'
import type { YYInput } from '../input.js'
import { YY_FAR } from '../positions.js'
import type { YYValue } from '../types.js'
import type { YYBuffer } from './buffer.js'
import type { YYFileInput } from './files.js'
import type { YYIncludes } from './include.js'
import { yyputBackContents, yyshallowSnapshot, yysnapshot, type YYSnapshot } from './snapshot.js'
import type { YYScanInput } from './state.js'

/** A way to some of the user's variables, which emit/scanner/state.ts writes where they are in scope. */
export interface YYVariables {
  read(): YYValue[]
  write(values: YYValue[]): void
}

export interface YYRewindingInput extends YYScanInput, YYFileInput {
  /** The variables that the scanner's code keeps from one match to the next. */
  variables?: YYVariables
  /** For a syntax tree: those that only carry a position to a later token or error, and so steer nothing. */
  places?: YYVariables
}

/** The match of the forms of scanner that keep it in an object. */
export function yylexemeOf(input: YYInput): (Partial<YYBuffer> & { includes?: YYIncludes }) | undefined {
  return input.lexeme
}

/** Where the scanner stands in the whole text. */
export function yyscannedTo(input: YYInput): number {
  return (yylexemeOf(input)?.shift ?? 0) + input.cursor
}

export interface YYSavedVariables {
  values: unknown[]
  snapshot: YYSnapshot
}

export function yysaveVariables(variables: YYVariables | undefined): YYSavedVariables {
  const values = variables?.read() ?? []
  return { values, snapshot: yysnapshot(values) }
}

export function yyrestoreVariables(variables: YYVariables | undefined, saved: YYSavedVariables): void {
  variables?.write(saved.values)
  yyputBackContents(saved.snapshot)
}

/** Returns a function that brings the scanner back to where it is now, which is between two tokens. */
export function yybookmark(input: YYRewindingInput): () => void {
  // Lines would be counted twice. Without their index, the next question about one makes it afresh.
  if (yyuses.lineCounting && input.nextBreak < YY_FAR) {
    Object.assign(input, { lines: undefined, line: 0, lineEnd: 0, nextBreak: YY_FAR })
  }
  const { cursor, condition, conditions, endedIn, standstill, hasGivenUp, file } = input
  const variables = yysaveVariables(input.variables)
  const places = yysaveVariables(input.places)
  const parts = yyshallowSnapshot([conditions, standstill, ...yychangingParts(input)])
  return () => {
    if (yyuses.syntaxTree) input.reach = Math.max(input.reach, yyscannedTo(input))
    // What `yyrevisits` has noted since may have led to a match, which is to be found again.
    input.visits?.forEach((visits) => visits.fill(0, cursor, input.cursor))
    Object.assign(input, { cursor, condition, conditions, endedIn, standstill, hasGivenUp, file })
    yyrestoreVariables(input.variables, variables)
    yyrestoreVariables(input.places, places)
    yyputBackContents(parts)
  }
}

/** The objects that say where the scanner is in its texts. */
function yychangingParts(input: YYRewindingInput): unknown[] {
  const lexeme = yylexemeOf(input)
  const parts: unknown[] = [lexeme, lexeme?.pieces, input.file?.marks]
  if (yyuses.includes) {
    const { asked, waiting } = lexeme!.includes!
    parts.push(lexeme!.includes, asked, waiting, ...asked.map(({ marks }) => marks))
    for (const place of waiting) parts.push((place.buffer as YYBuffer).pieces, place.input.file!.marks)
  }
  return parts
}
