/* JSON in four rules. `separated_list` and `delimited` come
   from the library of parameterised rules, and their types
   follow through. */

%{
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
%}

%lex
NUMBER   -?(0|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)?
ESCAPE   \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
STRING   \"([^"\\\x00-\x1f]|{ESCAPE})*\"
%%
[ \t\r\n]+   ;
{NUMBER}     { yylval = Number(yytext); return NUMBER }
{STRING}     { yylval = JSON.parse(yytext); return STRING }
<<LITERALS>>
/lex

%token <number> NUMBER "number"
%token <string> STRING "string"
%type <Json> value object array
%type <[string, Json]> member

%%

value
  : object
  | array
  | STRING
  | NUMBER
  | "true"    { $$ = true }
  | "false"   { $$ = false }
  | "null"    { $$ = null }
  ;

object: '{' separated_list(',', member) '}'
  { $$ = Object.fromEntries($2) } ;

member: STRING ':' value   { $$ = [$1, $3] } ;

array: delimited('[', separated_list(',', value), ']') ;
