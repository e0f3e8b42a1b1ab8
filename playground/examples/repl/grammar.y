/* A push parser is handed its text piece by piece, and acts
   on each statement as soon as the semicolon has come. A
   statement may take several lines. */

%define api.push-pull both

%code requires {
export interface Session {
  readonly variables: Map<string, number>
  print(value: number): void
}
}

%parse-param {session: Session}

%lex
%%
[ \t\r\n]+           ;
[0-9]+("."[0-9]+)?   { yylval = Number(yytext); return NUMBER }
<<LITERALS>>
[a-z]+               return NAME
/lex

%token <number> NUMBER "number"
%token <string> NAME "name"
%type <number> expr

%left '+' '-'
%left '*' '/'

%%

statements: %empty | statements statement ;

statement
  : "let" NAME '=' expr ';'   { session.variables.set($NAME, $expr) }
  | "print" expr ';'          { session.print($expr) }
  | error ';'                 { yyerrok }
  ;

expr
  : NUMBER
  | NAME
    {
      if (!session.variables.has($NAME)) {
        yyerror(`${$NAME} has no value`, @NAME)
        YYERROR
      }
      $$ = session.variables.get($NAME)!
    }
  | expr '+' expr         { $$ = $1 + $3 }
  | expr '-' expr         { $$ = $1 - $3 }
  | expr '*' expr         { $$ = $1 * $3 }
  | expr '/' expr         { $$ = $1 / $3 }
  | "sqrt" '(' expr ')'   { $$ = Math.sqrt($3) }
  | '(' expr ')'          { $$ = $2 }
  ;
