/* A calculator with variables and functions. The scanner
   looks each name up, and so hands the parser a function or
   a variable rather than a bare word. */

%{
type MathFunction = (...operands: number[]) => number

interface Variable {
  readonly name: string
  value?: number
}

const { abs, cos, hypot, log, max, min, sin, sqrt } = Math
const functions = new Map<string, MathFunction>(
  Object.entries({ abs, cos, hypot, log, max, min, sin, sqrt }),
)
%}

%lex
DECIMAL   [0-9]+("."[0-9]+)?
NAME      \p{L}[\p{L}0-9_]*
%%
%{
// Runs once a parse, so no variable outlives its input.
const variables = new Map<string, Variable>()
variables.set('pi', { name: 'pi', value: Math.PI })
%}
[ \t\r\n]+   ;
{DECIMAL}    { yylval = Number(yytext); return NUMBER }
{NAME}       {
  const known = functions.get(yytext)
  if (known) {
    yylval = known
    return FUNCTION
  }
  if (!variables.has(yytext)) variables.set(yytext, { name: yytext })
  yylval = variables.get(yytext)!
  return VARIABLE
}
<<LITERALS>>
/lex

%token <number> NUMBER "number"
%token <Variable> VARIABLE "variable"
%token <MathFunction> FUNCTION "function"
%type <number> expr
%type <number[]> program

%precedence '='
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

program: separated_list(';', expr) ;

expr
  : NUMBER
  | VARIABLE
    {
      if ($1.value === undefined) yyerror(`${$1.name} has no value yet`, @1)
      $$ = $1.value ?? NaN
    }
  | VARIABLE '=' expr   { $$ = $1.value = $3 }
  | FUNCTION '(' separated_list(',', expr) ')'
    { $$ = $1(...$3) }
  | expr '+' expr   { $$ = $1 + $3 }
  | expr '-' expr   { $$ = $1 - $3 }
  | expr '*' expr   { $$ = $1 * $3 }
  | expr '/' expr   { $$ = $1 / $3 }
  | expr '^' expr   { $$ = $1 ** $3 }
  | '-' expr %prec NEGATION   { $$ = -$2 }
  | '(' expr ')'   { $$ = $2 }
  ;
