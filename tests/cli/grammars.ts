/** Reads the same under Bison. */
export const TINY = '%%\ns: %empty;\n'

/** A sum of numbers. `action` is on line 12, from column 17. */
export function sumGrammar({ prologue = '', action = '$$ = $1 + $3' } = {}) {
  return `%{ ${prologue} %}
%lex
%%
[ \\t\\r\\n]+ ;
[0-9]+  { yylval = Number(yytext); return NUM }
<<LITERALS>>
/lex
%token <number> NUM
%type <any> s
%%
s : NUM
  | s '+' NUM { ${action} }
  ;
`
}

export const JISON_RULES = "%%\ntop: s EOF { return $1 };\ns: NUM { $$ = +$1 } | s '+' NUM { $$ = $1 + +$3 };\n"
export const JISON_LEXER = `%%\n\\s+ /* skip */\n[0-9]+ return 'NUM'\n"+" return '+'\n<<EOF>> return 'EOF'\n`
