/* Found by its name: it lies beside grammar.y. */

%x QUOTED

WORD   [A-Za-z_][A-Za-z0-9_]*

%%

%{
let quoted = ''
%}

[ \t\r\n]+   ;
"#".*        { driver.comments.push(yytext.slice(1).trim()) }
{WORD}       return NAME
[0-9]+       { yylval = Number(yytext); return INTEGER }
\"           { quoted = ''; BEGIN(QUOTED) }
<<LITERALS>>

<QUOTED>{
  [^"\\\n]+   { quoted += yytext }
  \\.         { quoted += yytext[1] }
  \"          { BEGIN(INITIAL); yylval = quoted; return TEXT }
  \n          { BEGIN(INITIAL); return YYUNDEF }
}
