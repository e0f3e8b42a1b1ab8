import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { corpus, lacks, scratchFolder, writeFiles } from '../support/tools.js'
import { fixesIn, GRAMMAR, hoverAt, labelsAt, LINE_BREAKS, problemsIn, SCANNER, useEditor } from './support.js'

const DANGLING_ELSE = `%token IF ELSE X
%%
stmt
  : /* 😀 */ IF stmt { $$ = 1 }
  | IF stmt ELSE stmt
  | X
  ;
`

const NOT_LALR = `%%
s: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c';
x: 'e';
y: 'e';
`

describe.each(LINE_BREAKS)('with %s', (_, lineBreak) => {
  const { editor, open, show } = useEditor({ lineBreak })

  test('problems follow the unsaved text of both files', async () => {
    const [grammar, scanner] = [open('calc.y', GRAMMAR), open('calc.l', SCANNER)]
    expect(await problemsIn(scanner)).toEqual([])
    grammar.replace('*/ NUM', '*/ NUMB')
    expect(await problemsIn(grammar)).toEqual([expect.stringMatching(/^9:NUMB: symbol NUMB is not declared/)])
    grammar.apply((await fixesIn(grammar)).get('Change to NUM'))
    expect(await problemsIn(grammar)).toEqual([])
    scanner.replace('?{NUMBER}', '?{NUMERAL}')
    expect(await problemsIn(scanner)).toEqual([expect.stringMatching(/^7:\{NUMERAL\}: /)])
  })

  test('a file that is not open is read from disk, and its problems go with the last that needs it', async () => {
    writeFiles(editor().folder, { 'disk/a.y': '%define api.scanner "lex/b.l"\n%%\ns: WRONG;', 'disk/lex/b.l': '' })
    const scanner = open('disk/lex/b.l', '%%\na ;\n')
    const isGrammars = ({ uri }) => uri === editor().uriOf('disk/a.y')
    expect(await editor().waitFor(isGrammars)).toMatchObject([{ message: expect.stringContaining('WRONG') }])
    const seen = editor().published.length
    scanner.close()
    expect(await editor().waitFor(isGrammars, seen)).toEqual([])
  })

  test('a scanner with no grammar is checked by itself', async () => {
    expect(await problemsIn(open('lone.l', '%%\n<S>a ;\n'))).toEqual(['2:S: undeclared start condition S'])
  })

  test("Gaur's fixes are quick fixes", async () => {
    const grammar = open('old.yy', '/* 😀 */ %error-verbose\n%%\ns: %empty;')
    expect(await grammar.diagnostics()).toMatchObject([{ severity: 2, code: 'deprecated' }])
    grammar.apply((await fixesIn(grammar)).get('Change to %define parse.error verbose'))
    expect(grammar.text).toMatch(/^\/\* 😀 \*\/ %define parse.error verbose\s+%%/u)
  })

  test('a conflict is marked on both its rules, with its example', async () => {
    const grammar = open('if.y', DANGLING_ELSE)
    const marks = await grammar.diagnostics()
    expect(marks.map(({ range }) => grammar.show(range))).toEqual(['5:IF stmt ELSE stmt', '4:IF stmt'])
    for (const { message } of marks) expect(message).toContain('Ambiguous example: IF IF stmt • ELSE stmt')
    expect(show(marks.map(({ relatedInformation }) => relatedInformation[0].location))).toEqual([
      'if.y:4:IF stmt',
      'if.y:5:IF stmt ELSE stmt',
    ])
    grammar.replace('%%', '%expect 1 %%')
    expect(await problemsIn(grammar)).toEqual([])
  })

  test.each([
    ['neither has a precedence', 'a.y', DANGLING_ELSE],
    ['the rule has one', 'a.y', `%precedence IF\n${DANGLING_ELSE}`],
    ['the token has one', 'a.y', `%precedence ELSE\n${DANGLING_ELSE}`],
    ['they share one', 'a.y', `%precedence IF ELSE // both\n${DANGLING_ELSE}`],
    ['an operator meets itself', 'a.y', "%%\ne: e '+' e | 'x';"],
    ['the rule has no token', 'a.y', "%%\ne: e e { $$ = 1 } | 'x';"],
    ['the rule is empty', 'a.y', "%%\ns: o 'x' | 'x' 'y';\no: ;"],
    ['the grammar is in C', 'a.y', `%{\n#include <stdio.h>\n%}\n${DANGLING_ELSE}`],
    ["the grammar is Jison's", 'a.jison', DANGLING_ELSE],
    ["the grammar is Jison's and the rule has no token", 'a.jison', "%%\ne: e e { $$ = 1 } | 'x';"],
  ])('each offer settles a conflict its own way where %s', async (_, name, text) => {
    const fixes = await fixesIn(open(name, text))
    expect([...fixes.keys()].map((title) => title.split(':')[0]).sort()).toEqual(['Reduce', 'Shift'])
    for (const [title, edit] of fixes) {
      const grammar = open(name, text)
      grammar.apply(edit)
      expect((await problemsIn(grammar)).filter((problem) => !problem.includes('useless'))).toEqual([])
      const { html } = await editor().connection.sendRequest('gaur/report', { uri: grammar.uri })
      const outcome = /against rule \d+: (\w+)/.exec(html.replace(/<[^>]*>/g, ''))?.[1]
      expect(outcome).toBe(title.split(':')[0].toLowerCase())
      expect(grammar.text.replaceAll(lineBreak, '')).not.toMatch(/[\r\n]/)
    }
  })

  test.each(['', '%define lr.type lalr\n'])('IELR is offered where it settles the conflict', async (head) => {
    const grammar = open('a.y', head + NOT_LALR)
    const fixes = await fixesIn(grammar)
    expect([...fixes.keys()]).toEqual(['Use IELR: %define lr.type ielr'])
    grammar.apply([...fixes.values()][0])
    expect(await problemsIn(grammar)).toEqual([])
  })

  test('nothing is offered where nothing simple would do', async () => {
    const grammar = open('a.y', "%%\ns: x | y;\nx: 'e';\ny: 'e';")
    expect((await problemsIn(grammar)).join()).toContain('reduce/reduce')
    expect((await fixesIn(grammar)).size).toBe(0)
  })

  test('a grammar with errors has no report', async () => {
    const { uri } = open('a.y', '%%\ns: t;')
    await expect(editor().connection.sendRequest('gaur/report', { uri })).rejects.toThrow('no errors')
  })

  test('a grammar and a scanner in C need no set-up', async () => {
    const files = {
      'c/gram.y': `%union { char *text; struct node *node; }
%token <text> NAME
%type <node> list
%%
list: NAME { $$ = leaf($1); } | list ',' NAME { $1->next = leaf($3); $$ = $1; };
`,
      'c/scan.l': `%{
#include "gram.h"
%}
%option yywrap
%%
[a-z]+  { yylval.text = strdup(yytext); ECHO; return NAME; }
<NOWHERE>.  { return '"'; }
`,
    }
    writeFiles(editor().folder, files)
    const [grammar, scanner] = Object.entries(files).map(([name, text]) => open(name, text))
    expect(await problemsIn(scanner)).toEqual(['7:NOWHERE: undeclared start condition NOWHERE'])
    expect(await problemsIn(grammar)).toEqual([])
    expect(show(await scanner.ask('definition', 'return NA‸ME'))).toEqual(['gram.y:2:NAME'])
    expect(await hoverAt(grammar, 'leaf($‸3')).toBe('The value of `NAME: text`, symbol 3 of the rule.')
    expect(await labelsAt(grammar, '$$ = $‸1;')).toEqual(expect.arrayContaining(['$3', 'YYERROR']))
    const { changes } = await grammar.ask('rename', 'NAME', { newName: 'ID' })
    expect([changes[grammar.uri].length, changes[scanner.uri].length]).toEqual([3, 1])
  })

  test('one action that looks like C does not hide the errors of a TypeScript grammar', async () => {
    const grammar = open('a.y', "%%\ns: 'a' { const a = 1; $$ = a->b };")
    expect(await problemsIn(grammar)).toEqual([expect.stringContaining('this code is C')])
  })
})

describe("the client's options", () => {
  const { open } = useEditor({ options: { define: { 'lr.type': 'ielr' }, warnings: ['all'] } })

  test('reach the generator', async () => {
    expect(await problemsIn(open('a.y', `${NOT_LALR}x: ;`))).toEqual([expect.stringContaining('%empty')])
  })
})

describe.skipIf(lacks('corpus'))('real grammars in C', () => {
  const { editor, open } = useEditor()
  const read = (name) => readFileSync(join(corpus!, name), 'utf8')

  test.each(['jq.y', 'php.y', 'tmux.y', 'libpcap.y', 'cmake-java.y'])('%s has no errors', async (name) => {
    const grammar = open(name, read(name))
    expect((await grammar.diagnostics()).filter(({ severity }) => severity === 1)).toEqual([])
    expect((await grammar.ask('documentSymbol')).length).toBeGreaterThan(20)
  })

  // Canonical LR keeps the worker busy for far longer than any of this takes, on any machine.
  test("PostgreSQL's is served while its automaton is being built, and stale work is dropped", async () => {
    const slow = '%define lr.type canonical-lr\n%define limit.lr-states 100000000\n'
    const grammar = open('postgres.y', slow + read('postgres.y'))
    const stale = grammar.version
    const isPublished = () => editor().published.some(({ version }) => version === stale)
    await grammar.ask('documentSymbol')
    await new Promise((resolve) => setTimeout(resolve, 1000))
    expect(await hoverAt(grammar, '\nSelect‸Stmt\n')).toContain('Shortest sentence: `SELECT`')
    expect(await labelsAt(grammar, ': ‸select_no_parens')).toContain('a_expr')
    expect(isPublished()).toBe(false)

    grammar.replace(slow, '')
    expect((await grammar.diagnostics()).filter(({ severity }) => severity === 1)).toEqual([])
    expect(isPublished()).toBe(false)
    expect(editor().logged).toContainEqual(expect.stringMatching(/^Dropped a stale check of .*postgres\.y$/))
  })
})

test.each([
  [[], "gaur: 'gaur lsp' needs '--stdio'"],
  [['--socket=1'], "gaur: 'gaur lsp' does not take '--socket=1'"],
])('gaur lsp %j is refused', (args, message) => {
  expect(gaur(['lsp', ...args], { cwd: scratchFolder() })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  })
})

test('only `gaur lsp` loads the server', () => {
  const options = { cwd: scratchFolder({ 'a.y': '%%\ns: ;' }), env: { NODE_DEBUG: 'esm' } }
  const loadsServer = (...args: string[]) => gaur(args, options).stderr.includes('vscode-languageserver')
  expect([loadsServer('a.y'), loadsServer('types', 'a.y'), loadsServer('lsp', '--stdio')]).toEqual([false, false, true])
})
