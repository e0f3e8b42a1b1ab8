/* Reverse Polish notation. An operator comes after its
   operands, so the grammar needs neither parentheses nor
   precedence. In the stepper, the parser's stack is the
   calculator's. */

%lex
DECIMAL   -?[0-9]+("."[0-9]+)?
%%
[ \t\r\n]+   ;
{DECIMAL}    { yylval = Number(yytext); return NUMBER }
<<LITERALS>>
/lex

%token <number> NUMBER "number"
%type <number> value

%%

value
  : NUMBER
  | value value '+'   { $$ = $1 + $2 }
  | value value '-'   { $$ = $1 - $2 }
  | value value '*'   { $$ = $1 * $2 }
  | value value '/'   { $$ = $1 / $2 }
  | value "sqrt"      { $$ = Math.sqrt($1) }
  ;
