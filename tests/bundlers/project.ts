// A small project whose parser action and scanner action can each be made to throw.

export const GRAMMAR = `%{
import { add } from './sum.js'
export const title: string = 'größe'
%}
%token <number> NUM
%type <number> sum
%%
sum
  : NUM
  | sum '+' NUM { $$ = add($1, $3) }
  | sum '!'\t{ const é: string = '😀' + $1; throw new Error(é) }
  ;`

export const SCANNER = `%%
[0-9]+  { yylval = Number(yytext); return NUM }
"?"\t{ const é: string = '😀'; throw new Error(é) }
" "     ;
<<LITERALS>>`

export const SUM = 'export const add = (a, b) => a + b\n'

/** Prints the value, and then the file, line and column from which each of the two actions throws. */
export const mainFor = (path: string) => `import parser, { title } from ${JSON.stringify(path)}
console.log(title, parser.parse('1 + 2 + 39'))
for (const input of ['1!', '?']) {
  try {
    parser.parse(input)
  } catch ({ stack }) {
    console.log(decodeURI(/[^/]+:\\d+:\\d+/.exec(stack.split('\\n').find((line) => / at /.test(line)))))
  }
}
`

export const PROJECT = { 'calc.y': GRAMMAR, 'calc.l': SCANNER, 'sum.js': SUM, 'main.js': mainFor('./calc.y') }

export function placeOf(word: string, text: string): string {
  const lines = text.slice(0, text.indexOf(word)).split('\n')
  return `${lines.length}:${lines.at(-1)!.length + 1}`
}

export const PRINTED = `größe 42\ncalc.y:${placeOf('new Error', GRAMMAR)}\ncalc.l:${placeOf('new Error', SCANNER)}`

/** The ways in which editors save a text. */
export const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE with CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'CR and trailing blanks': (text) => Buffer.from(text.replaceAll('\n', ' \t\r')),
}
