/* Two hard parts of JavaScript. The scanner asks the parser
   what can come next, to insert semicolons and to tell a
   regular expression from a division. */

%lex
%%
%{
let newline = false

// After a line break, a token that does not fit
// is given back, and a semicolon goes first.
function token(type: number | string) {
  const inserts =
    newline && !yyexpects(type) && yyexpects(INSERTED)
  newline = false
  if (inserts) yyless(0)
  return inserts ? INSERTED : type
}
%}
[ \t\r]+       ;
\n             newline = true
"/"[^/\n]+"/"  { if (!yyexpects(REGEX)) REJECT
                 return token(REGEX) }
<<LITERALS>>   return token(yytext)
[a-z]+         return token(NAME)
<<EOF>>        if (yyexpects(INSERTED)) return INSERTED
/lex

%token <string> NAME REGEX
%token INSERTED
%type <string[]> program
%type <string> statement value
%left '/'

%%

program: statement* ;

statement
  : NAME '=' value end  { $$ = `${$1} gets ${$3}` } ;

end: ';' | INSERTED ;

value
  : NAME
  | REGEX               { $$ = `the regex ${$1}` }
  | value '/' value     { $$ = `${$1} over ${$3}` }
  ;
