// What a grammar may or may not use. The runtime asks with ordinary tests of `yyuses`, and the linker folds each of
// them, so a generated module has neither the tests nor the code that it would not run.
import type { YYScannerFeatures } from './scanner/features.js'

export declare const yyuses: YYFeatures

export type YYFeatures = YYParserFeatures & YYScannerFeatures

/** emit/parser/plan.ts chooses these. */
export interface YYParserFeatures {
  /** The stack keeps a location for each symbol. */
  locations: boolean
  /** A parse can go on after the loop has stopped at an error, or at `YYBACKUP`. */
  recovery: boolean
  /** An action uses a macro such as `YYABORT`, `yychar` or `yynerrs`. */
  macros: boolean
  /** The parser may reduce for ever on one token. */
  cycles: boolean
  /** A trace or a destructor has to see every symbol that leaves the stack. */
  discards: boolean
}
