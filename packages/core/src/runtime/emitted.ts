// What the emitter can define for a grammar. The runtime is pasted in beside these, and so uses
// them by name. A module has those that its code mentions once the tests of features are folded.
import type { YYInput, YYStream } from './input.js'
import type { YYParser, YYLocator } from './parser.js'
import type { YYSyntaxError, YYTokens, YYValue } from './types.js'

// The automaton, from emit/tables/write.ts.

export declare const yyfirstState: number
/** States below this look at the next token. The rest only reduce one rule, and so name reductions. */
export declare const yyfirstReducing: number
/** A state to shift to, a negated reducing state to reduce by, or 0 for an error. */
export declare function yyactionOf(state: number, token: number): number
/** Nonterminals count from 0, which is `$accept`. */
export declare function yygotoOf(state: number, nonterminal: number): number
export declare const yylhs: ArrayLike<number>
export declare const yylengths: ArrayLike<number>
export declare function yyunpackTables(): void

// More numbers. emit/parser/arrays.ts has a legend for each.

export declare const yyrules: ArrayLike<number>
export declare const yyactingRules: ArrayLike<number>
export declare const yyruleLengths: ArrayLike<number>
export declare const yyruleLines: ArrayLike<number>
export declare const yystateSymbols: ArrayLike<number>
export declare const yystateNumbers: ArrayLike<number>
export declare const yyfallbacks: ArrayLike<number>
export declare const yyexitsAt: ArrayLike<number>
export declare const yyexits: ArrayLike<number>
export declare const yyappends: ArrayLike<number>
export declare const yydprecs: ArrayLike<number>
export declare const yymergers: ArrayLike<number>

// Other constants. emit/parser/constants.ts has a legend for each.

export declare const yynames: readonly string[]
export declare const yytypes: readonly (readonly [number, ...string[]])[]
export declare const yyliterals: Readonly<Record<number, string>>
export declare const yynumberTokens: readonly number[]
export declare const yytranslatable: readonly number[]
export declare const yyselectors: readonly (readonly [name: string, token: number])[]
export declare const yydeadEnds: readonly number[]
export declare const yysymbolNames: readonly string[]
export declare const yyruleNames: readonly string[]
export declare const yynodeNames: readonly string[]
export declare const yyrootName: string
export declare const yykinds: Readonly<Record<number, readonly [name: string, kind: string]>>
export declare const yytraceNames: readonly string[]
export declare const yyconflicts: readonly (readonly number[])[]
export declare const yypredicates: readonly number[]
export declare const yyunsharedStates: readonly number[]
export declare const yymaxStacks: number
export declare const yyread: YYInput['read']
export declare const yylocator: YYLocator

// The user's code, from emit/parser/index.ts.

/**
 * Runs a rule's action on the slots from `slot`, and leaves the value there. For interpret.ts, `@$`
 * is in the slot after the rule's last; for loop.ts, it starts at `slot` and ends at `topEnd`.
 * Returns 0, or the status with which a macro stopped the loop.
 */
export declare function yyact(parser: YYParser, rule: number, slot: number): number
export declare function yyinitialAction(parser: YYParser): void
/** These run the symbol's `%destructor`, `%printer` or `%missing` on a slot. */
export declare function yydestroy(parser: YYParser, symbol: number, slot: number): unknown
export declare function yyprint(parser: YYParser, symbol: number, slot: number): unknown
export declare function yymissing(parser: YYParser, symbol: number, slot: number): unknown
export declare function yymerge(merger: number, left: YYValue, right: YYValue): YYValue
/** These call the grammar's `yylex`, `yyerror` and `yyreport_syntax_error` with their parameters. */
export declare function yycallLex(input: YYInput): YYTokens
export declare function yycallHandler(input: YYInput, error: YYSyntaxError): void
export declare function yycallReporter(input: YYInput, error: YYSyntaxError): void

// The scanner; see emit/scanner-contract.ts.

export declare function yyopenText(input: YYInput): void
export declare function yyopenStream(input: YYInput): YYStream
