/* Which `if` owns the `else`? The grammar allows both, and the conflict shows the two
   trees. The parser shifts, so the nearer one gets it. To say so, and lose the warning,
   take the two `%precedence` lines out of their comments. */

%lex
%%
[ \t\r\n]+   ;
<<LITERALS>>
[a-z]+       return NAME
/lex

%token <string> NAME "name"
%type <string> stmt

// %precedence "then"
// %precedence "else"

%%

stmt
  : NAME
  | "if" NAME "then" stmt               { $$ = `if (${$2}) { ${$4} }` }
  | "if" NAME "then" stmt "else" stmt   { $$ = `if (${$2}) { ${$4} } else { ${$6} }` }
  ;
