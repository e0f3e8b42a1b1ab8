/* Keywords that are also names, as in GraphQL. After
   %fallback, a keyword that cannot come next is a NAME.
   The tree shows what each word became. */

%lex
%%
[ \t\r\n]+   ;
<<LITERALS>>
[a-z]+       return NAME
/lex

%token <string> NAME "name"
%fallback NAME "query" "type" "on"
%type <object[]> document
%type <object> definition
%type <string[]> fields
%type <string> field

%%

document: definition+ ;

definition
  : "query" NAME fields  { $$ = { query: $NAME, fields: $3 } }
  | "type" NAME fields   { $$ = { type: $NAME, fields: $3 } }
  ;

fields: '{' field+ '}'   { $$ = $2 } ;

field
  : NAME
  | "..." "on" NAME      { $$ = `all of ${$NAME}` }
  ;
