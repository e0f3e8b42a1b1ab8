/* Infix arithmetic. Precedence settles the ambiguity of
   `expr`, and the `error` rule skips a bad statement and
   carries on. */

%lex
DECIMAL   [0-9]+("."[0-9]+)?
%%
[ \t\r\n]+   ;
{DECIMAL}    { yylval = Number(yytext); return NUMBER }
<<LITERALS>>
/lex

%token <number> NUMBER "number"
%type <number> expr
%type <number[]> results

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

results
  : %empty              { $$ = [] }
  | results expr ';'    { $$.push($expr) }
  | results error ';'   { yyerrok }
  ;

expr
  : NUMBER
  | expr '+' expr             { $$ = $1 + $3 }
  | expr '-' expr             { $$ = $1 - $3 }
  | expr '*' expr             { $$ = $1 * $3 }
  | expr '/' expr             { $$ = $1 / $3 }
  | expr '^' expr             { $$ = $1 ** $3 }
  | '-' expr %prec NEGATION   { $$ = -$2 }
  | '(' expr ')'              { $$ = $2 }
  ;
