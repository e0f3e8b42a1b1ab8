import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar, GrammarSymbol, SymbolId } from '../grammar/grammar.js'

/** What the scanner's emitter needs to know of the parser around it. */
export interface EmitContext {
  readonly grammar: Grammar
  readonly diagnostics: Diagnostics
  /** The token names that are constants in the user's code. The module declares those that the code mentions. */
  readonly constants: ReadonlyMap<string, GrammarSymbol>
  /** Whether the parser can ever see the token's value. If not, a scanner need not set `yyinput.value` for it. */
  readonly valueIsRead: (token: SymbolId) => boolean
  /**
   * With `api.location.type` or a `YYLLOC_DEFAULT`, a location is opaque: an action that changes `yylloc` stores it in
   * `yyinput.location`. Otherwise it stores its ends in `yyinput.start` and `yyinput.end`. Its type is `YYLTYPE`.
   */
  readonly customLocations: boolean
}
