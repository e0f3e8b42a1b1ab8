/* A calculator that knows where things are. `@n` is the
   place of a symbol in the text, so an error can point at
   the very divisor that came to zero. */

%{
export interface Answer {
  line: number
  value: number
}
%}

%lex
%%
[ \t\r\n]+   ;
[0-9]+       { yylval = Number(yytext); return INTEGER }
<<LITERALS>>
/lex

%token <number> INTEGER "integer"
%type <number> sum product atom
%type <Answer[]> answers

%%

answers
  : %empty            { $$ = [] }
  | answers sum ';'   { $$.push({ line: @sum.start.line, value: $sum }) }
  ;

sum
  : product
  | sum '+' product   { $$ = $1 + $3 }
  | sum '-' product   { $$ = $1 - $3 }
  ;

product
  : atom
  | product '*' atom  { $$ = $1 * $3 }
  | product[dividend] '/' atom[divisor]
    {
      if ($divisor === 0) yyerror('this divisor is zero', @divisor)
      $$ = $divisor === 0 ? NaN : $dividend / $divisor
    }
  ;

atom
  : INTEGER
  | '(' sum ')'       { $$ = $sum }
  ;
