/* PostgreSQL's tokens, by patterns and a table of keywords alone. grammars.js makes a scanner with more features of it. */
%option caseless nowarn
%x COMMENT DOLLAR

SPACE     [ \t\n\r\f\v]
LETTER    [a-z_\u0080-\u{10FFFF}]
DIGITS    [0-9](_?[0-9])*
DECIMAL   {DIGITS}"."{DIGITS}?|"."{DIGITS}
DELIMITER "$"({LETTER}({LETTER}|[0-9])*)?"$"
QUOTED    \"([^"]|\"\")+\"
WORD_END  [^a-z0-9_$\u0080-\u{10FFFF}]
JOINT     '[ \t\f]*("--"[^\n\r]*)?[\n\r]{SPACE}*'
STRING    '([^']|''|{JOINT})*'
ESCAPED   '([^'\\]|''|\\(?s:.)|{JOINT})*'
UESCAPE   {SPACE}*uescape{SPACE}*'[^']'

/* An operator stops at a line comment. It ends in a sign only if it has a character that standard SQL lacks. */
STANDARD  "-"?[+*/<>=]
OTHER     "-"?[~!@#^&|`?%]
UNUSUAL   {STANDARD}*{OTHER}({STANDARD}|{OTHER})*

%{
import { keywords } from './sql-keywords.mjs'

let delimiter = ''
%}

%%
{SPACE}+                  ;
"--"[^\n\r]*              ;
<INITIAL,COMMENT>"/*""*"* yy_push_state(COMMENT)
<COMMENT>"*/"             yy_pop_state()
<COMMENT>[^*/]+|[*/]      ;

{DELIMITER}               { delimiter = yytext; BEGIN(DOLLAR) }
<DOLLAR>{DELIMITER}       { if (yytext === delimiter) { BEGIN(INITIAL); return SCONST } }
<DOLLAR>[^$]+|"$"         ;

{STRING}                  return SCONST
e{ESCAPED}                return SCONST
u&{STRING}{UESCAPE}?      return SCONST
b{STRING}                 return BCONST
x{STRING}                 return XCONST
n/'                       return NCHAR
{QUOTED}                  return IDENT
u&{QUOTED}{UESCAPE}?      return IDENT

"$"{DIGITS}               return PARAM
{DIGITS}/".."             |
{DIGITS}                  return yyleng < 10 || Number(yytext.replaceAll('_', '')) < 2 ** 31 ? ICONST : FCONST
0[xob](_?[0-9a-f])+       return ICONST
{DECIMAL}                 return FCONST
({DIGITS}|{DECIMAL})e[-+]?{DIGITS}  return FCONST

"::"                      return TYPECAST
".."                      return DOT_DOT
":="                      return COLON_EQUALS
"=>"                      return EQUALS_GREATER
"<="                      return LESS_EQUALS
">="                      return GREATER_EQUALS
"<>"|"!="                 return NOT_EQUALS
<<LITERALS>>
{STANDARD}*"-"?[*/<>=]    return Op
{UNUSUAL}                 return Op
{UNUSUAL}"-"/[^-]         return Op

format/{SPACE}+json{WORD_END}                           return FORMAT_LA
not/{SPACE}+(between|in|i?like|similar){WORD_END}       return NOT_LA
nulls/{SPACE}+(first|last){WORD_END}                    return NULLS_LA
with/{SPACE}+(time|ordinality){WORD_END}                return WITH_LA
without/{SPACE}+time{WORD_END}                          return WITHOUT_LA

{LETTER}({LETTER}|[0-9$])*  return keywords.get(yytext.toLowerCase()) ?? IDENT
