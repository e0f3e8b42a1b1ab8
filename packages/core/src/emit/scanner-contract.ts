import type { SymbolId } from '../grammar/grammar.js'
import type { YYScannerFeatures } from '../runtime/scanner/features.js'
import type { Code } from '../syntax/code/code.js'
import type { Edit, Writer } from './writer.js'

/** What the module's emitter asks of a built-in scanner; `scannerEmitter(scanner, context)` makes one. */
export interface ScannerEmitter {
  /** What the runtime has to know of this scanner. */
  readonly features: Partial<YYScannerFeatures>
  /** Writes the constants that module-level code may read, such as start conditions. They come first in the module. */
  writeConstants(out: Writer): void
  /** Writes the scanner's module-level code, after the grammar's prologue. A `.l` file's imports are adjusted. */
  writeModuleCode(out: Writer): void
  /**
   * Writes the scanner, and with it, unless `api.push-pull` is `pull`, `function yyopenStream(yyinput: YYInput):
   * YYStream`, which readies the input for text that is yet to come.
   *
   * Actions get their parameters from `withParameters`, and `yyerror` from `yyreporter(yyinput)`. A type that is not
   * known until run time becomes a symbol through `yyscannedSymbol(type)`.
   */
  writeScanner(out: Writer): void
  /** The function that is an input's `read`. */
  readonly reader: string
  /**
   * The edits that make `BEGIN`, `YY_START`, the state-stack functions, `yytext` and `yylineno` work in a parser's
   * action, where `yyinput` is in scope. They must do no harm when the input is tokens and no scanner was opened.
   */
  parserActionEdits(code: Code): Edit[]
  /** Every piece of the user's code in the scanner, so that the token constants it mentions get declared. */
  readonly code: readonly Code[]
  /** The tokens that have just one spelling, for `expectedAfter`. */
  readonly literals: ReadonlyMap<SymbolId, string>
}
