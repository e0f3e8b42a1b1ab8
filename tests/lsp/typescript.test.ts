import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { root, scratchFolder, writeFiles } from '../support/tools.js'
import { tsconfig } from '../types/typescript.js'
import { FOLDER, GRAMMAR, hoverAt, JISON, labelsAt, problemsIn, SCANNER, useEditor } from './support.js'

const COMPILERS = {
  '5.9': 'tests/node_modules/typescript5',
  '6.0': 'tests/node_modules/typescript6',
  '7.1': 'node_modules/typescript',
}

const LIBRARY = `export interface Tree { size: number; label?: string }
/** Joins two trees. */
export function join(left: Tree, right: Tree): Tree { return { size: left.size + right.size } }
`

const TREES = `%{
import { join, type Tree } from '#trees'
const leaf = (size: number): Tree => ({ size })
%}
%lex
%%
%{
let depth = 0
%}
[0-9]+  { yylval = Number(yytext) + depth++; return NUM }
<<LITERALS>>
/lex
%parse-param {scale: number}
%token <number> NUM
%type <Tree> tree
%left '+'
%%
tree
  : NUM { /* é€😀 */ $$ = leaf($1 * scale * AMBIENT) }
  | tree '+' tree { $$ = join($1, $3) }
  | '[' separated_list(',', (NUM ':' tree))[pairs] ']' { $$ = leaf($pairs.length) }
  ;
`

function projectWith(version: string, config = {}): string {
  const folder = scratchFolder({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': tsconfig({ paths: { '#trees': [`./${FOLDER}/trees.ts`] } }, config),
    [`${FOLDER}/trees.ts`]: LIBRARY,
    [`${FOLDER}/ambient.d.ts`]: 'declare const AMBIENT: number',
  })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(realpathSync(join(root, COMPILERS[version])), join(folder, 'node_modules/typescript'), 'junction')
  symlinkSync(root, join(folder, 'node_modules/gaur'), 'junction')
  return folder
}

describe.each(Object.keys(COMPILERS))('TypeScript %s', (version) => {
  const { editor, open, show } = useEditor({ folder: () => projectWith(version), lineBreak: '\r\n' })

  test("errors, under the project's tsconfig", async () => {
    const grammar = open('trees.y', TREES)
    expect(await problemsIn(grammar)).toEqual([])
    grammar.replace('$1 * scale', '$1.size * scale')
    grammar.replace('Number(yytext) + depth++', 'yytext + depth++')
    grammar.replace('$pairs.length', '$pairs[0][0]')
    grammar.replace("  | '['", "  | NUM '!'\r\n  | '['")
    expect(await problemsIn(grammar)).toEqual(
      expect.arrayContaining([
        "10:yylval: Type 'string' is not assignable to type 'number'.",
        "19:size: Property 'size' does not exist on type 'number'.",
        "21:NUM: Type 'number' is not assignable to type 'Tree'.",
        "22:$pairs[0]: Object is possibly 'undefined'.",
      ]),
    )
    expect(await grammar.diagnostics()).toHaveLength(4)
  })

  test('a syntax error is reported once, and the other actions are still checked', async () => {
    const grammar = open('trees.y', TREES)
    grammar.replace('AMBIENT)', '')
    grammar.replace('join($1, $3)', 'join($1, $3.size)')
    expect(await problemsIn(grammar)).toEqual([
      expect.stringMatching(/^19:.*syntax error/),
      expect.stringMatching(/^20:\$3.size: /),
    ])
  })

  test('a misspelt token is reported once', async () => {
    const grammar = open('trees.y', TREES)
    grammar.replace('return NUM', 'return NUMB')
    expect(await problemsIn(grammar)).toEqual([expect.stringMatching(/^10:NUMB: .*did you mean NUM/)])
  })

  test("yylval has a member of each token's type", async () => {
    const grammar = open('trees.y', TREES)
    grammar.replace('yylval = Number', 'yylval.NUM = Number')
    expect(await problemsIn(grammar)).toEqual([])
    grammar.replace('Number(yytext)', 'yytext')
    expect(await problemsIn(grammar)).toEqual(["10:yylval.NUM: Type 'string' is not assignable to type 'number'."])
  })

  test('hover', async () => {
    const grammar = open('trees.y', TREES)
    expect(await hoverAt(grammar, '$pa‸irs')).toContain('$pairs: [number, Tree][]')
    expect(await hoverAt(grammar, '= jo‸in')).toMatch(/join\(left: Tree, right: Tree\): Tree[^]*Joins two trees/)
    expect(await hoverAt(grammar, 'yyt‸ext')).toMatch(/yytext: string[^]*has matched/)
    expect(await hoverAt(grammar, '<Tr‸ee>')).toContain('Tree')
  })

  test('definition', async () => {
    const grammar = open('trees.y', TREES)
    expect(show(await grammar.ask('definition', '= le‸af'))).toEqual(['trees.y:3:leaf'])
    expect(show(await grammar.ask('definition', '* sc‸ale'))).toEqual(['trees.y:13:scale'])
    expect(show(await grammar.ask('definition', '+ de‸pth'))).toEqual(['trees.y:8:depth'])
    expect(await grammar.ask('definition', '= jo‸in')).toMatchObject([
      { uri: editor().uriOf('trees.ts'), range: { start: { line: 2, character: 16 } } },
    ])
  })

  test.each([
    ['join($1, $3) }', '$1.‸ }', 'size'],
    ['join($1, $3) }', '$1.‸ }', 'label'],
    ['join($1, $3) }', 'join($3.‸', 'size'],
    ['join($1, $3) }', '1; if (scale) { for (const x of [$1]) { x.‸', 'size'],
    ['join($1, $3) }', '`${$1.‸', 'size'],
    ['join($1, $3) }', '{ s‸ }', 'size'],
    ['join($1, $3) }', '@1.start.‸ }', 'line'],
    ['join($1, $3) }', '$<string>1.‸ }', 'toUpperCase'],
    ['join($1, $3) }', 'le‸ }', 'leaf'],
    ['join($1, $3) }', '$‸ }', '$3'],
    ['join($1, $3) }', 'YY‸ }', 'YYERROR'],
    ['$pairs.length)', '$pairs.map(([n, t]) => t.‸', 'size'],
    ['Number(yytext) + depth++; return NUM }', 'yytext.‸', 'toUpperCase'],
    ['return NUM }', 'return N‸ }', 'NUM'],
    ['<Tree>', '<Tr‸>', 'Tree'],
    ['%left', '%destructor { $$.‸ } tree %left', 'size'],
    ['%left', '%printer { return $$.‸ } <number> %left', 'toFixed'],
    ['yylval = Number(yytext) + depth++', 'yylval.‸', 'NUM'],
  ])('completion where %j becomes %j', async (old, typed, label) => {
    const grammar = open('trees.y', TREES)
    const labels = await labelsAt(grammar, grammar.replace(old, typed))
    expect(labels).toContain(label)
    expect(labels.join()).not.toContain('ª')
  })

  test('a completion is described on request', async () => {
    const grammar = open('trees.y', TREES)
    const item = (await grammar.ask('completion', '= jo‸in')).find(({ label }) => label === 'join')
    expect(JSON.stringify(await editor().connection.sendRequest('completionItem/resolve', item))).toContain('Joins two')
  })

  test('signature help in a call that is not closed', async () => {
    const grammar = open('trees.y', TREES)
    const help = await grammar.ask('signatureHelp', grammar.replace('join($1, $3) }', 'join($1, ‸'))
    expect(help.signatures[0].label).toBe('join(left: Tree, right: Tree): Tree')
    expect(help.signatures[0].activeParameter ?? help.activeParameter).toBe(1)
  })

  test('a scanner file, and a Jison grammar', async () => {
    const [grammar, scanner] = [open('calc.y', GRAMMAR), open('calc.l', SCANNER)]
    expect(await problemsIn(scanner)).toEqual([])
    expect(await problemsIn(grammar)).toEqual([expect.stringMatching(/^13:\$\$: Type 'number \| undefined'/)])
    scanner.replace('Number(yytext)', 'yytext')
    expect(await problemsIn(scanner)).toEqual(["7:yylval: Type 'string' is not assignable to type 'number'."])

    const jison = open('other.jison', JISON)
    expect(await problemsIn(jison)).toEqual([])
    expect(await labelsAt(jison, jison.replace('Number($NUM)', 'Math.‸'))).toContain('floor')
  })

  test("Bison's and flex's forms are no errors", async () => {
    const text = `%union { n: number; s: string | undefined }
%lex
%x S
%%
a  { yylval.n = yylloc.first_line; BEGIN S; return A }
<S>b  { if (yyleng > 1) break; yylval.s = input(); yy_push_state(S); return B }
c  { const [letter] = yytext; if (!letter) REJECT; yyless(letter.length); if (yyexpects(A)) yymore() }
/lex
%token <n> A <s> B
%type <n> s a.b
%destructor { void $$.toFixed(@$.last_column) } <n>
%%
s: <n>{ $$ = 1 }[one] B a.b { if (!$B) YYERROR; $$ = $B.length + $one + $[a.b] + $<n>0; yyerrok };
a.b: A | error { yyerror('no', @1); if (yynerrs) YYABORT; $$ = 0 };
%%
export const twice = (text: string): number => 2 * yyparse(text, { onError: (error) => void error.expected })
`
    expect(await problemsIn(open('forms.y', text))).toEqual([])
  })

  test.each(['', '%{\n#include <stdio.h>\n%}\n'])(
    'where actions are dropped, only the scanner is checked',
    async (head) => {
      const rest =
        '%define api.actions tree\n%lex\n%%\na  { yytext.size; return A }\n/lex\n%token <Tag> A\n%%\ns: A { f($1); };'
      expect(await problemsIn(open('dropped.y', head + rest))).toEqual([expect.stringMatching(/:size: Property/)])
    },
  )

  test('a change to an imported file is noticed', async () => {
    writeFiles(editor().folder, { 'value.ts': 'export const value = 1' })
    const grammar = open('uses.y', "%{ import { value } from './value.js' %}\n%type <number> s\n%%\ns: { $$ = value };")
    expect(await problemsIn(grammar)).toEqual([])
    writeFiles(editor().folder, { 'value.ts': "export const value = 'one'" })
    const seen = editor().published.length
    editor().notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor().uriOf('value.ts'), type: 2 }] })
    expect(await editor().waitFor(({ uri }) => uri === grammar.uri, seen)).toMatchObject([{ code: 'TS2322' }])

    // With no word from the client, at the latest when the grammar is saved.
    writeFiles(editor().folder, { 'value.ts': 'export const value = 2' })
    const seenLater = editor().published.length
    editor().notify('textDocument/didSave', { textDocument: { uri: grammar.uri } })
    expect(await editor().waitFor(({ uri }) => uri === grammar.uri, seenLater)).toEqual([])
  })
})

describe("the project's examples", () => {
  const { editor } = useEditor()
  const examples = join(root, 'playground/examples')
  const names = readdirSync(examples, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.y'))

  test.each(names)('%s has no error', async (name) => {
    editor().folder = examples
    const grammar = editor().open(name, readFileSync(join(examples, name), 'utf8'))
    expect((await grammar.diagnostics()).filter(({ severity }) => severity === 1)).toEqual([])
    // That TypeScript was asked at all.
    grammar.splice(0, 0, '%{ void missing %}')
    expect(await problemsIn(grammar)).toContain("1:missing: Cannot find name 'missing'.")
  })
})

const WRONG = '%type <number> s\n%%\ns: { $$ = "one" };'
const MAPPED = { contentMappers: [{ package: 'gaur' }] }

describe.each([
  ['the client runs the content mapper, and the project lists it', { contentMapper: true }, MAPPED, 0],
  ['the project lists no content mapper', { contentMapper: true }, {}, 1],
  ['the client runs no content mapper', {}, MAPPED, 1],
  ["the client forbids the project's TypeScript", { typescript: false }, {}, 0],
])('where %s', (_, options, config, count) => {
  const { open } = useEditor({ folder: () => projectWith('7.1', config), options })

  test(`a type error is reported ${count} times`, async () => {
    expect(await open('wrong.y', WRONG).diagnostics()).toHaveLength(count)
  })
})
