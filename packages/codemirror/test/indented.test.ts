// A language whose blocks are indented. A `|` in a text marks the cursor.
import { CompletionContext } from '@codemirror/autocomplete'
import { foldable, getIndentation, IndentContext, indentRange } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { expect, test } from 'vitest'
import { load } from '../../../tests/support/load.js'
import { language } from '../src/index.js'
import { diagnosticsOf } from '../src/lint.js'

const parser = load(String.raw`%define api.syntax-tree
%lex
%x MARGIN
%%
%{
const widths = [0]
let depth = 0
BEGIN(MARGIN)
%}
<MARGIN>{
  " "*("#".*|\n)|" "+  ;
  " "*/[^ \n]   {
    if (yyleng < widths.at(-1)!) { widths.pop(); yyless(0); return DEDENT }
    BEGIN(INITIAL)
    if (yyleng > widths.at(-1)!) { widths.push(yyleng); return INDENT }
  }
  <<EOF>>       if (widths.length > 1) { widths.pop(); return DEDENT }
}
\r?\n             if (depth === 0 || yyexpects(NEWLINE)) { depth = 0; BEGIN(MARGIN); return NEWLINE }
<INITIAL><<EOF>>  { BEGIN(MARGIN); return NEWLINE }
" "+|"#".*        ;
"("               { depth++; return '(' }
")"               { if (depth > 0) depth--; return ')' }
"!"\n|"xxy"       throw new Error('no')
<<LITERALS>>
[a-z]+            return NAME
/lex
%token NAME NEWLINE "end of line" INDENT DEDENT
%%
program: statement*;
statement: e NEWLINE | "if" e block ("else" block)?;
block: ':' NEWLINE INDENT statement+ DEDENT;
e: NAME | e '(' e* ')';`)

function open(marked: string) {
  const state = EditorState.create({ doc: marked.replace('|', ''), extensions: language(parser) })
  return { state, pos: marked.indexOf('|') }
}

// With `null`, CodeMirror copies the indentation of the line before.
test.each([
  ['if a:|', 2],
  ['if a: # b|', 2],
  ['if a:\n  if b:|\nc', 4],
  ['if a:\n  b\nelse:|', 2],
  ['if a:|\n    b', 4],
  ['if f(a\n     b):|', 2],
  ['if a:\n  b|', null],
  ['if a:\n  # b|', null],
  ['if a:\n  f(b)|', null],
  ['if a:\n  f(|b)', 4],
  ['if a:\n  f(b|)', 2],
  ['a !|', null],
])('Enter at %j', (marked, columns) => {
  const { state, pos } = open(marked)
  expect(getIndentation(new IndentContext(state, { simulateBreak: pos }), pos)).toBe(columns)
})

test('indenting a whole text moves only the lines in brackets', () => {
  const { state } = open('if a:\n   if b:\n    f(\nc\n)\n   d\ne')
  const changes = indentRange(state, 0, state.doc.length)
  expect(changes.apply(state.doc).toString()).toBe('if a:\n   if b:\n    f(\n      c\n    )\n   d\ne')
})

test.each([
  ['if a:\n  b\ne|', 'else if'],
  ['if a:\n  b\nel|\nc', 'else if'],
  ['if a:\n  b\n|', 'else if'],
  ['if a:\n  b\n  e|', 'if'],
  ['if a:\n  |', 'if'],
  ['a\ne|', 'if'],
  ['a\n|y', 'if'],
])('completion at %j', (marked, labels) => {
  const { state, pos } = open(marked)
  const [source] = state.languageDataAt<any>('autocomplete', pos)
  const { options } = source(new CompletionContext(state, pos, true))
  expect(options.map(({ label }) => label).toSorted()).toEqual(labels.split(' '))
})

test.each([
  'if a:\n  b|\n\n# about c\nc',
  'if a:\n  b\n  # more|\n# about c\nc',
  'if a:\n  if b:\n    c|\n# the end',
  'if a:\n# inside\n  f(\n) # b|\nc',
])('the fold of %j', (marked) => {
  const { state, pos } = open(marked)
  expect(foldable(state, 0, 5)).toEqual({ from: 5, to: pos })
})

test('a fix stops before a token with no fixed text', () => {
  let { state } = open('f(a\nif b:\n  c\nif d:\n  e')
  const [{ message, actions, from, to }] = diagnosticsOf(state)
  actions![0].apply({ state, dispatch: (spec) => (state = state.update(spec).state) } as any, from, to)
  expect(message).toBe("syntax error, missing ')', end of line")
  expect([state.doc.toString(), diagnosticsOf(state)]).toEqual(['f(a)\nif b:\n  c\nif d:\n  e', []])
})

test('deleting an empty token is no fix', () => {
  const errors = diagnosticsOf(open('a\n  b\n  c\n  d\ne\nf').state)
  expect(errors.at(-1)).toMatchObject({ message: 'syntax error, unexpected DEDENT', actions: [] })
})
