/* Blocks by indentation, as in Python. MARGIN is the start
   of a line. There yyless(0) makes one rule match again,
   once for each block that ends. */

%lex
%x MARGIN
%%
%{
const widths = [0]
const width = () => widths.at(-1)!
BEGIN(MARGIN)
%}
<MARGIN>{
  " "*\r?\n|" "+  ;
  " "*/[^ \r\n]   {
    if (yyleng < width()) {
      widths.pop()
      yyless(0)
      return DEDENT
    }
    BEGIN(INITIAL)
    if (yyleng === width()) return
    widths.push(yyleng)
    return INDENT
  }
  <<EOF>>         if (widths.pop()) return DEDENT
}
\r?\n             |
<INITIAL><<EOF>>  { BEGIN(MARGIN); return NEWLINE }
" "+              ;
<<LITERALS>>
[a-z]+            return NAME
/lex

%token <string> NAME
%token NEWLINE INDENT DEDENT
%type <unknown[]> block
%type <unknown> item

%%

block: item+ ;

item
  : NAME NEWLINE
  | NAME ':' NEWLINE INDENT block DEDENT
    { $$ = { [$NAME]: $block } }
  ;
