/* In C++, `T(x)` may convert x to the type T, or declare x.
   Only what follows can tell, so a GLR parser follows both
   readings until one dies. For `T(x);` neither does, and
   `%merge` keeps the two. */

%glr-parser
%expect-rr 1

%{
export type Statement =
  | { declare: string; type: string; initial?: string }
  | { evaluate: string }
  | { either: Statement[] }

function either(first: Statement, second: Statement): Statement {
  return { either: [first, second] }
}
%}

%lex
%%
[ \t\r\n]+       ;
[A-Z][A-Za-z]*   return TYPE
[a-z][A-Za-z]*   return NAME
<<LITERALS>>
/lex

%token <string> TYPE "type" NAME "name"
%type <string> expr declarator
%type <Statement> statement declaration
%type <Statement[]> program

%left '+'

%%

program: statement* ;

statement
  : expr ';'          %merge <either>   { $$ = { evaluate: $expr } }
  | declaration ';'   %merge <either>
  ;

declaration
  : TYPE declarator            { $$ = { declare: $2, type: $1 } }
  | TYPE declarator '=' expr   { $$ = { declare: $2, type: $1, initial: $4 } }
  ;

declarator
  : NAME
  | '(' declarator ')'   { $$ = $2 }
  ;

expr
  : NAME
  | TYPE '(' expr ')'    { $$ = `(${$3} as ${$1})` }
  | expr '+' expr        { $$ = `${$1} + ${$3}` }
  ;
