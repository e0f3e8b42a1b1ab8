import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { SymbolId, Grammar, GrammarSymbol } from '../grammar/grammar.js'
import type { YYScannerFeatures } from '../runtime/scanner/features.js'
import type { Code } from '../syntax/code/code.js'
import type { Edit, Writer } from './writer.js'

/**
 * What the module's emitter asks of a built-in scanner; `scannerEmitter(scanner, context)` makes
 * one.
 */
export interface ScannerEmitter {
  /** What the runtime has to know of this scanner. */
  readonly features: Partial<YYScannerFeatures>
  /**
   * Writes the constants that module-level code may read, such as start conditions. They come first
   * in the module.
   */
  writeConstants(out: Writer): void
  /**
   * Writes the scanner's module-level code, after the grammar's prologue. A `.l` file's imports are
   * adjusted.
   */
  writeModuleCode(out: Writer): void
  /**
   * Writes the scanner, and with it, unless `api.push-pull` is `pull`, `function
   * yyopenStream(yyinput: YYInput): YYStream`, which readies the input for text that is yet to
   * come.
   *
   * Actions get their parameters from `withParameters`, and `yyerror` from `yyreporter(yyinput)`. A
   * type that is not known until run time becomes a symbol through `yyscannedSymbol(type)`.
   */
  writeScanner(out: Writer): void
  /** The function that is an input's `read`. */
  readonly reader: string
  /**
   * The edits that make `BEGIN`, `YY_START`, the state-stack functions, `yytext` and `yylineno`
   * work in a parser's action, where `yyinput` is in scope. They must do no harm when the input is
   * tokens and no scanner was opened.
   */
  parserActionEdits(code: Code): Edit[]
  /**
   * Every piece of the user's code in the scanner, so that the token constants it mentions get
   * declared.
   */
  readonly code: readonly Code[]
  /** The tokens that have just one spelling, for `expectedAfter`. */
  readonly literals: ReadonlyMap<SymbolId, string>
}

/** What the scanner's emitter needs to know of the parser around it. */
export interface EmitContext {
  readonly grammar: Grammar
  readonly diagnostics: Diagnostics
  /**
   * The token names that are constants in the user's code. The module declares those that the code
   * mentions.
   */
  readonly constants: ReadonlyMap<string, GrammarSymbol>
  /**
   * Whether the parser can ever see the token's value. If not, a scanner need not set
   * `yyinput.value` for it.
   */
  readonly valueIsRead: (token: SymbolId) => boolean
  /**
   * With `api.location.type` or a `YYLLOC_DEFAULT`, a location is opaque: an action that changes
   * `yylloc` stores it in `yyinput.location`. Otherwise it stores its ends in `yyinput.start` and
   * `yyinput.end`. Its type is `YYLTYPE`.
   */
  readonly customLocations: boolean
}
