// `‹2322›` marks the place at which TypeScript must report error 2322.

export const FAULTY = `%{
import type { Pair } from './ast.js'
export const limit: number = 1, ‹2322›name: string = 2
%}
%lex
%%
[0-9]+    { ‹2322›yylval = yytext; return NUM }
[a-z]+    { yylval = yytext.‹2551›toUppercase(); return WORD }
"?"       { yylval = undefined; return MAYBE }
"??"      { yylval = yytext.at(2); ‹18048›yylval.length; return MAYBE }
<<LITERALS>>
/lex
%parse-param {scale: number}
%token <number> NUM
%token <string> WORD
%token <string | undefined> MAYBE
%type <Pair> pair
%type <number> value
%type <‹2304›Missing> pairs
%%
pairs: pair { $$ = [$1] } | pairs ',' pair { $$ = [...$1, $3] };
pair
  : WORD ':' value      { $$ = { key: $1, value: $3 * scale } }
  | WORD[w] '=' value   { /* é😀 */ $$ = { key: $w, ‹2322›value: $w } }
  ;
value
  : NUM
  | ‹2344›WORD
  | '-' value           { ‹2322›$$ = \`\${$2}\` }
  | '+' NUM             {
      $$ = $2.‹2339›length
    }
  | MAYBE               { $$ = ‹18048›$1.length + @1.start.‹2339›row }
  | '/'                 { $$ = ‹18048›$<string | undefined>0.length }
  | '*' <string>{ ‹2322›$$ = 1 } NUM { $$ = Math.abs(‹2345›$2) + scale.‹2339›size }
  ;
%%
export function last(): number { ‹2322›return 'a' }
`

export const FAULTY_SCANNER = `%{
import type { Pair } from '../ast.js'
const pair: Pair = { key: '', value: 1 }
%}
%%
"one"    { yylval = pair.value; return NUM }
"two"    { ‹2322›yylval = pair.key; return NUM }
"three"  ‹1360›return NUM
`

export const FAULTY_LEX_FUNCTION = `%lex-param {radix: number}
%%
s: 'a';
%%
function* ‹2344›yylex(text: string, radix: string) { yield { type: text + radix } }
`

export const FAULTY_MERGE = `%glr-parser
%expect-rr 1
%code { const join = (a: string, b: string) => a.length + b.length }
%type <number> s
%%
s: 'a' %merge <join> { $$ = 1 } | 'a' %merge <‹2345›join> { $$ = 2 };
`

export const SOUND = `%{
import type { Pair } from './ast.js'
%}
%token <string> WORD
%token <number> NUM
%type <Pair> pair
%%
pair: WORD ':' NUM { $$ = { key: $1, value: $3 } };
`

export const unmarked = (text) => text.replace(/‹\d+›/g, '')

/** `FILE:LINE:COLUMN TSCODE` for each mark. */
export function markedErrors(file, text) {
  return text.split('\n').flatMap((line, index) =>
    Array.from(line.matchAll(/‹(\d+)›/g), (mark) => {
      const column = unmarked(line.slice(0, mark.index)).length + 1
      return `${file}:${index + 1}:${column} TS${mark[1]}`
    }),
  )
}
