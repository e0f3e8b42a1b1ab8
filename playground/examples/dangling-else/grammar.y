/* Which `if` owns the `else`? The grammar allows both, and
   Conflicts shows the two trees. The parser shifts, so the
   nearer one gets it. To say so, and lose the warning, take
   `%precedence` out of the comments below. */

%lex
%%
[ \t\r\n]+   ;
<<LITERALS>>
[a-z]+       return ID
/lex

%token <string> ID
%type <string> stmt

// %precedence ID
// %precedence "else"

%%

stmt
  : ID
  | "if" ID stmt
    { $$ = `if (${$2}) { ${$3} }` }
  | "if" ID stmt "else" stmt
    { $$ = `if (${$2}) { ${$3} } else { ${$5} }` }
  ;
