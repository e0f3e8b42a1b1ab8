import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { scratchFolder } from '../support/tools.js'
import { startEditor } from './client.js'

/** A folder whose name a URI has to escape. */
export const FOLDER = 'my grämmars #1'

/** Characters of two, three and four bytes stand before the names that the tests look for. */
export const GRAMMAR = `%token <number> NUM "number"
%token <string> WORD
%type <number> expr größe
%left '+' '-'
%token POW "**"
%right POW
%%
expr[result]
  : /* é€😀 */ NUM
  | expr[left] '+' expr[right] { $result = /* 😀 */ $left + $right }
  | expr '-' expr { $$ = $1 - $3; void @3 }
  | '(' größe ')' { $$ = $größe }
  | WORD "**" "number" { $$ = [$WORD].map(($WORD) => $WORD.length)[0] }
  ;
größe: pair(WORD, NUM) { $$ = $1[1] };
%rule pair(A, B) <[A, B]>: A ':' B { $$ = [$A, $B] };
`

export const SCANNER = `%x QUOTED
DIGIT [0-9]
NUMBER {DIGIT}+
%%
"😀"|[{DIGIT}]|"{DIGIT}"  ;
<<LITERALS>>
"é"?{NUMBER}  { yylval = Number(yytext); return NUM }
\\"  BEGIN(QUOTED)
<QUOTED>[^"]+  { const NUM = 1; yylval = yytext.repeat(NUM); return WORD }
<INITIAL,QUOTED>\\n  BEGIN INITIAL
`

export const JISON = `%lex
%x quoted
DIGIT [0-9]
%%
"😀"|{DIGIT}+  return 'NUM'
\\"  this.begin('quoted')
<quoted>[^"]+  return 'WORD'
"+"  return '+'
/lex
%token NUM
%left '+'
%%
e
  : /* é€😀 */ 'NUM' { $$ = Number($NUM) }
  | e '+' e { $$ = $e1 + $e2 + $3 }
  | WORD[text] -> $text.length
  ;
`

export const LINE_BREAKS = [
  ['LF', '\n'],
  ['CRLF', '\r\n'],
]

/**
 * One server for a group of tests, each of which starts with no document open. It must end cleanly,
 * with no fault logged.
 */
export function useEditor({ folder = () => scratchFolder(), options = {}, lineBreak = '\n' } = {}) {
  let editor
  beforeAll(async () => (editor = await startEditor(join(folder(), FOLDER), options)))
  afterEach(() => editor.closeAll())
  afterAll(async () => {
    expect(editor.logged.filter((message) => !message.startsWith('Dropped'))).toEqual([])
    expect(await editor.stop()).toBe(0)
  })
  return {
    editor: () => editor,
    open: (name: string, text: string) => editor.open(name, text.replaceAll('\n', lineBreak)),
    /** Each location as in `calc.l:3:NUM`. Its document must be open. */
    show: (locations) =>
      locations.map(({ uri, range }) => `${uri.split('/').at(-1)}:${editor.documents.get(uri).show(range)}`),
  }
}

export async function labelsAt(document, place, more = {}): Promise<string[]> {
  return (await document.ask('completion', place, more)).map(({ label }) => label)
}

export async function hoverAt(document, place): Promise<string | undefined> {
  return (await document.ask('hover', place))?.contents.value
}

/** Each as in `3:NUM: message`. */
export async function problemsIn(document): Promise<string[]> {
  return (await document.diagnostics()).map(({ range, message }) => `${document.show(range)}: ${message}`)
}

/** By title. */
export async function fixesIn(document): Promise<Map<string, unknown>> {
  const diagnostics = await document.diagnostics()
  const actions = await document.ask('codeAction', undefined, { range: document.rangeOf(), context: { diagnostics } })
  return new Map(actions.map(({ title, edit }) => [title, edit]))
}
