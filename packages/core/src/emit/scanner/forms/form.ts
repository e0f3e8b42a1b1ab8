// A scanner's form answers two questions: where a match is kept, and how the next one is searched
// for. choose.ts picks the answers, and no file outside this folder knows which it picked.
//
// All forms agree on these variables of `yyscan`: the text is `yysource`, and once the search has
// stopped, the match lies between `yystart` and `yycursor`.
import type { YYScannerFeatures } from '../../../runtime/scanner/features.js'
import { seesLineStarts, type DfaStateId, type Dfa } from '../../../scanner/dfa.js'
import type { CharacterSet } from '../../../syntax/scanner/character-set.js'
import type { Writer } from '../../writer.js'

/**
 * A variable becomes an expression. A function becomes a call, to which the user's arguments are
 * added. `yylineno` and `yyfilename` have a second entry, such as `yylineno =`, for where they are
 * assigned.
 */
export type Replacements = Readonly<Partial<Record<string, string>>>

/** What an action reads of the match. */
export interface ActionNeeds {
  /** `yytext`. */
  readonly text: boolean
  /** `yyleng`. */
  readonly length: boolean
  /** `MatchAccess.number`. */
  readonly number: boolean
  /** The action, or the parser after it, may see a `yylval` that the action has not set. */
  readonly defaultValue: boolean
}

/** How the user's code reaches the match. */
export interface MatchAccess {
  /** What becomes of flex's names for the match. One that is left out stays as it is. */
  readonly names: Replacements
  /** The object whose `value` is `yylval`. */
  readonly valueHolder: string
  /** What may stand for `Number(yytext)`. */
  readonly number: string
  readonly undo: Undo
  /** Writes what must come before an action's code. */
  writePrelude(out: Writer, needs: ActionNeeds): void
}

/** How `REJECT` gets back to the start of a match. */
export interface Undo {
  /** The variables of `yyscan` that it needs. */
  readonly declarations: readonly string[]
  /** The statements that come before the match is taken. */
  readonly save: readonly string[]
  readonly restore: string
}

/** How a search ended. A number is the label of the matcher that won. */
export type Stop = number | 'no match' | 'end'

/** Where a match is kept, and so how `yyscan` is called. */
export interface Keeper extends MatchAccess {
  /** The features of the runtime that it needs. */
  readonly features: Partial<YYScannerFeatures>
  /** The runtime's function that makes an input's `read` of the shortcuts and `yyscan`. */
  readonly reader: string
  /** The statements that ready it for a text. */
  readonly opening: readonly string[]
  /**
   * For a push parser: the type of the `yylexeme` that those declare, and what makes a stream's.
   */
  readonly streamOpening?: { readonly type: string; readonly create: string } | undefined

  /** The parameters of `yyscan`. */
  readonly parameters: readonly string[]
  /** The statements that begin `yyscan`. */
  readonly declarations: readonly string[]
  /** The test that `^` applies. */
  readonly atLineStart: string
  /** Where the match starts in the whole text. */
  readonly offset: string

  /** The statements that follow a search, before anything else is done about it. */
  bookkeeping(stop: Stop): string[]
  /**
   * The statement that makes the match the input's current token, for an action or for the end of
   * the text.
   */
  readonly take: string
  /**
   * The statements that do so where the token is known, and with `withText` make its text its
   * value.
   */
  takeToken(withText: boolean): string[]
  /** The statement that moves past a match with no action. */
  readonly skip: string
  /** The test that an `<<EOF>>` action has left more text to scan, if one can. */
  readonly hasMoreText?: string | undefined
  /**
   * If texts can be included: the test that another waits for this one to end, and the call that
   * goes back to it.
   */
  readonly outerText?: { readonly waits: string; readonly resume: string } | undefined
}

/** A keeper that has the whole text in `yysource`, and so suits any search. */
export interface TextKeeper extends Keeper {
  /** The test that no text is left. */
  readonly atEnd: string
  /** Whether `yycode` holds the first unit of a match before the search starts. */
  readonly hasFirstCode: boolean
  /** The characters that never begin a search from this start. */
  neverFirst(start: DfaStateId): CharacterSet
}

/** How the automaton is run. */
export interface Search {
  writeTables(out: Writer): void
  /** The number, above 0, by which it knows a matcher in `yychoice`. */
  numberOf(label: number): number
  /** Whether it may note on the input what it has read. */
  readonly keepsNotes: boolean
  /** The statements that ready it for an input. */
  readonly opening: readonly string[]
  /** The statements that declare its variables in `yyscan`. */
  readonly declarations: readonly string[]
  /** Writes the search for one match, and the endings that it leads to. */
  write(out: Writer): void
}

/** The expression that chooses among a table's `starts`. */
export function startIndex(dfa: Dfa, keeper: Keeper): string {
  const byCondition = dfa.starts.length > 2 ? '2 * yyinput.condition' : '0'
  if (!seesLineStarts(dfa)) return byCondition
  return `${byCondition} + (${keeper.atLineStart} ? 1 : 0)`
}
