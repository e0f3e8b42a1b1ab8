/* A scanner for PostgreSQL's SQL, to go with that project's grammar as it stands. It needs %token-table. */
%option caseless nowarn
%x COMMENT DOLLAR

SPACE     [ \t\n\r\f\v]|"--"[^\n\r]*
LETTER    [a-z_\u0080-\u{10FFFF}]
WORD      {LETTER}({LETTER}|[0-9$])*
DIGITS    [0-9](_?[0-9])*
INTEGER   {DIGITS}|0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+
DECIMAL   {DIGITS}"."{DIGITS}?|"."{DIGITS}
DELIMITER "$"({LETTER}({LETTER}|[0-9])*)?"$"
QUOTED    \"([^"]|\"\")+\"

/* Between two words. A comment must reach its line's end here, or a word in it would count. */
GAP       ([ \t\n\r\f\v]|"--"[^\n\r]*[\n\r]|"/*"([^*]|"*"+[^*/])*"*"+"/")+
WORD_END  [^a-z0-9_$\u0080-\u{10FFFF}]

/* Two strings with a line break between them are one. */
JOINT     '[ \t\f]*("--"[^\n\r]*)?[\n\r]([ \t\n\r\f\v]|"--"[^\n\r]*[\n\r])*'
STRING    '([^']|''|{JOINT})*'
ESCAPED   '([^'\\]|''|\\(?s:.)|{JOINT})*'
UESCAPE   {GAP}?uescape{GAP}?'[^']'

%{
// A keyword's token has its name, with _P added where C needed that. These tokens are no keywords.
const OTHERS = /^(?:U?IDENT|U?[FSBXI]CONST|PARAM|TYPECAST|UMINUS|DOT_DOT|MODE_.*|.*_LA|.*EQUALS.*)$/
const keywords = new Map(
  yytname
    .slice(0, YYNTOKENS)
    .filter((name) => /^[A-Z_]+$/.test(name) && !OTHERS.test(name))
    .map((name) => [name.replace(/_P$/, ''), name]),
)

const NAMED_OPERATORS = new Map([
  ['=>', EQUALS_GREATER],
  ['<=', LESS_EQUALS],
  ['>=', GREATER_EQUALS],
  ['<>', NOT_EQUALS],
  ['!=', NOT_EQUALS],
])

/** An operator stops at a comment. It ends in a sign only if it has a character that standard SQL lacks. */
function operatorIn(text: string): string {
  const [operator] = text.split(/--|\/\*/)
  return /[~!@#^&|`?%]/.test(operator) ? operator : operator.replace(/(?<=.)[-+]+$/, '')
}
%}

%%
%{
let delimiter = ''
%}
({SPACE})+                ;
<INITIAL,COMMENT>"/*"[-+*/<>=~!@#^&|`?%]*  { yyless(2); yy_push_state(COMMENT) }
<COMMENT>"*/"             yy_pop_state()
<COMMENT>[^*/]+|[*/]      ;
<COMMENT><<EOF>>          yyerror('unclosed comment')

{DELIMITER}               { delimiter = yytext; BEGIN(DOLLAR) }
<DOLLAR>{DELIMITER}       { if (yytext !== delimiter) REJECT; BEGIN(INITIAL); return SCONST }
<DOLLAR>[^$]+|"$"         ;
<DOLLAR><<EOF>>           yyerror(`missing ${delimiter}`)

{STRING}|e{ESCAPED}       return SCONST
u&{STRING}{UESCAPE}?      return SCONST
b{STRING}                 return BCONST
x{STRING}                 return XCONST
n/'                       return NCHAR
{QUOTED}                  return IDENT
u&{QUOTED}{UESCAPE}?      return IDENT

"$"{DIGITS}               return PARAM
{INTEGER}/".."?           return Number(yytext.replaceAll('_', '')) < 2 ** 31 ? ICONST : FCONST
{DECIMAL}                 return FCONST
({DIGITS}|{DECIMAL})e[-+]?{DIGITS}  return FCONST

"::"                      return TYPECAST
".."                      return DOT_DOT
":="                      return COLON_EQUALS
[,()\[\].;:]              return yytext
[-+*/<>=~!@#^&|`?%]+      {
  yyless(operatorIn(yytext).length)
  return /^[-+*/%^<>=]$/.test(yytext) ? yytext : (NAMED_OPERATORS.get(yytext) ?? Op)
}

format/{GAP}json{WORD_END}                           return FORMAT_LA
not/{GAP}(between|in|i?like|similar){WORD_END}       return NOT_LA
nulls/{GAP}(first|last){WORD_END}                    return NULLS_LA
with/{GAP}(time|ordinality){WORD_END}                return WITH_LA
without/{GAP}time{WORD_END}                          return WITHOUT_LA

{WORD}                    return keywords.get(yytext.toUpperCase()) ?? IDENT
