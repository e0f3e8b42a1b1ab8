/* One token of lookahead always tells a row from a column
   here. But LALR merges the states that read a number after
   "from" and after "to", and so invents a conflict, and
   refuses good input. Switch to IELR: it keeps those two
   states apart. */

%lex
%%
[ \t\r\n]+   ;
[0-9]+       return NUMBER
<<LITERALS>>
/lex

%token <string> NUMBER "number"
%type <string> move row column

%%

move
  : "from" row "down"       { $$ = `leave ${$row}` }
  | "from" column "across"  { $$ = `leave ${$column}` }
  | "to" column "down"      { $$ = `enter ${$column}` }
  | "to" row "across"       { $$ = `enter ${$row}` }
  ;

row: NUMBER      { $$ = `row ${$1}` } ;
column: NUMBER   { $$ = `column ${$1}` } ;
