import { generateFrom, load, type TestOptions } from '../../../../tests/support/load.js'

/** Numbers are `N`, words are `ID`, blanks are skipped, and other characters stand for themselves. */
export const SCANNER = String.raw`
%lex
%%
[ \t\r\n]+  ;
[0-9]+      { yylval = Number(yytext); return N }
[a-z]+      return ID
.           return yytext
/lex
%token N ID
`

/** The parser for some rules over `SCANNER`. */
export function parserFor(rules: string, declarations = '', options?: TestOptions) {
  return load(`${declarations}${SCANNER}%%\n${rules}`, options)
}

/** Each error in generating it, as `line:column message`; lines count from the first of `rules`. */
export function errorsFor(rules: string, declarations = '') {
  const head = `${declarations}${SCANNER}%%\n`
  return generateFrom(head + rules)
    .diagnostics.filter(({ severity }) => severity === 'error')
    .map(({ location: { start }, message }) => `${start.line - head.split('\n').length + 1}:${start.column} ${message}`)
}

export function thrownBy(run: () => unknown): any {
  try {
    run()
  } catch (error) {
    return error
  }
  throw new Error('nothing was thrown')
}

/** Declarations that choose each of the two parse loops; what a grammar means must not depend on which it gets. */
export const LOOPS = [
  ['its own loop', ''],
  ["the runtime's loop", '%define parse.trace\n'],
]
