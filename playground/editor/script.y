%define api.syntax-tree
%define parse.repair

%{
export interface World {
  names: Map<string, number>
  lines: string[]
}
type Code<Result> = (world: World) => Result
%}

%lex
%%
[ \t\r\n]+          ;
"#".*               ;
<<LITERALS>>
[a-zA-Z_][a-zA-Z0-9_]*  return NAME
[0-9]+("."[0-9]+)?  { yylval = Number(yytext); return NUMBER }
\"[^"\n]*\"         { yylval = yytext.slice(1, -1); return STRING }
/lex

%token <string> NAME STRING
%token <number> NUMBER
%type <Code<void>> statements statement block
%type <Code<number>> expression
%type <Code<number | string>> item

%nonassoc '<' '>'
%left '+' '-'
%left '*' '/'

%%
statements: statement* { $$ = (world) => $1.forEach((run) => run(world)) };

statement
  : "let" NAME '=' expression ';'  { $$ = (world) => void world.names.set($2, $4(world)) }
  | "print" separated_nonempty_list(',', item) ';'
      { $$ = (world) => void world.lines.push($2.map((item) => item(world)).join(' ')) }
  | "if" expression block ("else" block)?  { $$ = (world) => ($2(world) ? $3 : $4)?.(world) }
  ;

block: '{' statements '}' { $$ = $2 };

item: STRING { $$ = () => $1 } | expression;

expression
  : NUMBER                     { $$ = () => $1 }
  | NAME                       { $$ = ({ names }) => names.get($1) ?? NaN }
  | '(' expression ')'         { $$ = $2 }
  | expression '<' expression  { $$ = (world) => Number($1(world) < $3(world)) }
  | expression '>' expression  { $$ = (world) => Number($1(world) > $3(world)) }
  | expression '+' expression  { $$ = (world) => $1(world) + $3(world) }
  | expression '-' expression  { $$ = (world) => $1(world) - $3(world) }
  | expression '*' expression  { $$ = (world) => $1(world) * $3(world) }
  | expression '/' expression  { $$ = (world) => $1(world) / $3(world) }
  ;
