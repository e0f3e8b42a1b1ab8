// What a grammar may or may not use. The runtime asks with ordinary tests of `yyuses`, and the
// linker folds each of them, so a generated module has neither the tests nor the code that it would
// not run.
import type { YYScannerFeatures } from './scanner/features.js'

export declare const yyuses: YYFeatures

export type YYFeatures = YYParserFeatures & YYScannerFeatures

/** emit/parser/plan.ts chooses these. */
export interface YYParserFeatures {
  // The loop.

  /** The loop is the one in loop.ts, and not that in interpret.ts. */
  ownLoop: boolean
  /** The grammar is small enough for each rule to be a case of that loop, with its action in it. */
  ruleCases: boolean
  /** `%glr-parser` with recovery, which then drops tokens without popping states again. */
  glrRecovery: boolean
  /** `%glr-parser` with conflicts. Without any, a GLR parser is the deterministic one. */
  splits: boolean
  /** Some rule has a `%merge`. */
  merges: boolean
  /** `parse.lac`: a token is tried out before it may cause a reduction. */
  lac: boolean
  /** A parse can go on after the loop has stopped at an error, or at `YYBACKUP`. */
  recovery: boolean
  /** `parse.repair`. */
  repair: boolean
  /** `api.syntax-tree`. */
  syntaxTree: boolean
  /** Some token has a `%missing`. */
  missingValues: boolean
  /** `%fallback`: a keyword that cannot come next may be taken for another token. */
  fallback: boolean
  /** That, or the scanner's `yyexpects`, asks whether tokens can come next. */
  asks: boolean

  // The automaton.

  emptyRules: boolean
  /** Precedence has left some state with no action at all. */
  deadEnds: boolean
  /** The parser may reduce for ever on one token. */
  cycles: boolean
  severalStarts: boolean
  /** The tables are strings until the first parse. */
  packedTables: boolean

  // Values and locations.

  /** The stack keeps a location for each symbol. */
  locations: boolean
  /** Something looks at where a symbol under the top one ends: an `@1`, say, or a recovery. */
  coveredEnds: boolean
  /** Locations are of the user's type, or made by the user's function. */
  customLocations: boolean
  /** `api.actions tree`. */
  tree: boolean
  /** `api.actions none`. */
  recogniser: boolean
  /** `parse.assert`. */
  assertions: boolean
  /** One of those three has to see each token that is put on the stack. */
  watchesTokens: boolean
  /** The user's code has a macro such as `YYABORT`, `yychar` or `yynerrs`. */
  macros: boolean
  initialAction: boolean
  destructors: boolean
  trace: boolean
  /** The grammar itself uses locations, and does not have them only for its errors. */
  tracesLocations: boolean

  // Text.

  /** There is a built-in scanner. */
  scanner: boolean
  /** There is none, but the grammar has a `yylex`. */
  lexFunction: boolean

  // Errors.

  /** `parse.error simple`. */
  terseErrors: boolean
  /** Some token's alias was written `_("…")`. */
  translatedTokens: boolean
  /** The grammar has a `yyerror`. */
  errorHandler: boolean
  /** `parse.error custom`, with a `yyreport_syntax_error`. */
  customReport: boolean
}
