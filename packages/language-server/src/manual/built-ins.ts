// The names that code may use without declaring them. A test fails if the core has one that is not
// here.
import type { Dialect } from '../draft/draft.js'
import type { Piece } from '../draft/pieces.js'

export interface BuiltIn {
  readonly type: string
  /** In Markdown. */
  readonly meaning: string
}

type BuiltIns = ReadonlyMap<string, BuiltIn>

function table(rows: Readonly<Record<string, readonly [type: string, meaning: string]>>): BuiltIns {
  return new Map(Object.entries(rows).map(([name, [type, meaning]]) => [name, { type, meaning }]))
}

const IN_BOTH = table({
  yyerror: ['(message: string, location?: YYLTYPE) => void', 'Reports an error, and does not start recovery.'],
  yytext: ['string', 'The text that the scanner has matched.'],
  yyleng: ['number', 'The length of `yytext`.'],
  yylineno: ['number', 'The line on which the match ends. The scanner may assign it.'],
  yyfilename: ['string | undefined', 'The file in which the match ends. The scanner may assign it.'],
  BEGIN: ['(condition: number) => void', 'Switches the scanner to that start condition.'],
  YY_START: ['number', "The scanner's start condition."],
  YYSTATE: ['number', 'The same as `YY_START`.'],
  yy_push_state: ['(condition: number) => void', 'Saves the start condition, and switches to another.'],
  yy_pop_state: ['() => void', 'Goes back to the start condition that was saved last.'],
  yy_top_state: ['() => number', 'The start condition that was saved last.'],
})

export const IN_PARSER: BuiltIns = new Map([
  ...IN_BOTH,
  ...table({
    YYACCEPT: ['() => never', "Ends the parse, with this rule's `$$` as the result."],
    YYABORT: ['() => never', 'Fails the parse.'],
    YYERROR: ['() => never', "Leaves the action, pops the rule's symbols and starts recovery. It reports nothing."],
    YYNOMEM: ['() => never', 'Fails the parse as if its stack were full.'],
    YYBACKUP: [
      '(type: number | string, value?: unknown) => never',
      "Pops the rule's symbols, and makes that token the next.",
    ],
    yyerrok: ['() => void', 'Ends recovery, so that the next syntax error is reported.'],
    yyclearin: ['() => void', 'Drops the token that was read ahead.'],
    YYRECOVERING: ['any', 'Whether the parser is still recovering from a syntax error.'],
    yychar: ['number', 'The code of the token that was read ahead, or `YYEMPTY`.'],
    yynerrs: ['number', 'How many syntax errors there have been.'],
    yylval: ['any', 'The value of the last token read.'],
    yylloc: ['YYLTYPE', 'The location of the last token read.'],
  }),
])

export const IN_SCANNER: BuiltIns = new Map([
  ...IN_BOTH,
  ...table({
    yylval: ['any', "The token's value. Unless the action sets it, it is `yytext`."],
    yylloc: ['YYLTYPE', "The token's location."],
    yyless: ['(length: number) => void', 'Keeps that much of the match, and gives back the rest.'],
    yymore: ['() => void', 'Makes the next match add to `yytext`.'],
    unput: ['(text: string | number) => void', 'Puts text in front of the input.'],
    input: ['() => string', "Reads the next character, or `''` at the end."],
    yyterminate: ['() => never', 'Returns the end token.'],
    yy_set_bol: ['(isAtLineStart: boolean | number) => void', 'Says whether `^` applies to the next match.'],
    yyexpects: ['(type: number | string) => boolean', 'Whether the parser can take this token now.'],
    yyinclude: ['(text: string, filename: string) => void', 'Scans that text after this action, and then comes back.'],
    yyplace: ['YYLocation', 'The place of the match, for making a location of your own type.'],
    REJECT: ['() => never', 'Leaves the action, and goes on to the next best match.'],
    YY_AT_BOL: ['() => boolean', 'Whether `^` applies to the next match.'],
  }),
])

const IN_JISON = table({
  yy: ['any', 'The object that the parser and the lexer share during a parse.'],
  yytext: ['any', 'The text of the token. A lexer may put any value in its place.'],
  yyleng: ['number', 'The length of the match.'],
  yylineno: ['number', 'The line of the match, from 0.'],
})

const IN_JISON_PARSER: BuiltIns = new Map([
  ...IN_JISON,
  ...table({
    YYACCEPT: ['never', 'Ends the parse, with the result `true`.'],
    YYABORT: ['never', 'Ends the parse, with the result `false`.'],
  }),
])

const IN_JISON_SCANNER: BuiltIns = new Map([
  ...IN_JISON,
  ...table({
    yylloc: ['YYLTYPE', "The token's location."],
    YY_START: ['string', "The lexer's start condition."],
  }),
])

export function builtInsAt(place: Piece['place'], dialect: Dialect): BuiltIns {
  if (place === 'scanner') return dialect === 'jison' ? IN_JISON_SCANNER : IN_SCANNER
  if (place === 'action' || place === 'handler') return dialect === 'jison' ? IN_JISON_PARSER : IN_PARSER
  return new Map()
}
