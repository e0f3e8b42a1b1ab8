// What the emitter defines in every module. The runtime is pasted in beside these, and so can use them by name.
import type { YYInput } from './input.js'
import type { YYGrammar, YYParser } from './parser.js'

/** By symbol number: each token's name, as messages spell it. */
export declare const yynames: readonly string[]

/** By symbol number: each token's code, followed by the strings that stand for it. */
export declare const yytypes: readonly (readonly [number, ...string[]])[]

// The automaton; emit/tables/layout.ts says how it is stored. An LR(0) parser needs and has only the actions.

export declare const yyfirstState: number

/** States below this look at the next token. The rest only reduce one rule, so they double as names of reductions. */
export declare const yyfirstReducing: number

/** A state to shift to, a negated reducing state to reduce by, or 0 for an error. */
export declare function yyactionOf(state: number, token: number): number

/** Nonterminals count from 0, which is `$accept`. */
export declare function yygotoOf(state: number, nonterminal: number): number

/** By reducing state, from `yyfirstReducing`: the rule's nonterminal, and its length. */
export declare const yylhs: ArrayLike<number>
export declare const yylengths: ArrayLike<number>

/** The `read` of an input of text, unless `yygrammar.openText` has to make one. */
export declare const yyread: YYInput['read']

/** The parse loop: goes on from where the parser stands, and returns why it stopped. */
export declare function yyrun(parser: YYParser): number

/** Every token that could have come in place of the one read ahead. */
export declare function yyexpected(parser: YYParser): number[]

export declare const yygrammar: YYGrammar
