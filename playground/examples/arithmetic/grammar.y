/* Edit the grammar or the input: the parser is rebuilt and
   run as you type. */

%lex
%%
[ \t\r\n]+   ;
[0-9]+       { yylval = Number(yytext); return NUM }
<<LITERALS>>
/lex

%token <number> NUM
%type <number> expr

%left '+' '-'
%left '*' '/'

%%

expr
  : NUM
  | expr '+' expr   { $$ = $1 + $3 }
  | expr '-' expr   { $$ = $1 - $3 }
  | expr '*' expr   { $$ = $1 * $3 }
  | expr '/' expr   { $$ = $1 / $3 }
  | '(' expr ')'    { $$ = $2 }
  ;
