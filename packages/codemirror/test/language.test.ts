import { CompletionContext } from '@codemirror/autocomplete'
import { foldable, getIndentation, matchBrackets, syntaxTree } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { IterMode } from '@lezer/common'
import { classHighlighter, highlightTree, styleTags, tags } from '@lezer/highlight'
import { describe, expect, test } from 'vitest'
import { load } from '../../../tests/support/load.js'
import { createRandom } from '../../../tests/support/random.js'
import { language } from '../src/index.js'
import { diagnosticsOf } from '../src/lint.js'

const parser = load(String.raw`%define api.syntax-tree
%lex
%%
[ \n]+             ;
"/*"[^*]*"*/"      ;
"#".*              ;
(?i:"show")        return T_SHOW
(?i:"hide")|"~"    return HIDE_KW
<<LITERALS>>
[a-z]+             return NAME
[0-9]+             return INT_LITERAL
\"[^"\n]*\"        return STRING
"!"                throw new Error('no')
/lex
%token NAME INT_LITERAL STRING "a string" T_SHOW HIDE_KW
%%
program: statement*;
statement: "let" NAME '=' e ';' | '{' statement* '}' | "loop" statement* "end" | (T_SHOW | HIDE_KW) e ';';
e: atom | e '+' atom;
atom: NAME | INT_LITERAL | STRING | "true" | '(' e ')';`)

const stateOf = (doc: string, options?: object) => EditorState.create({ doc, extensions: language(parser, options) })

function highlights(state: EditorState, from = 0, to = state.doc.length) {
  const found: string[] = []
  const note = (start, end, classes) => found.push(`${state.sliceDoc(start, end)}:${classes.replaceAll('tok-', '')}`)
  highlightTree(syntaxTree(state), classHighlighter, note, from, to)
  return found.join(' ')
}

describe('highlighting', () => {
  test('goes by the text and the name of a token', () => {
    expect(highlights(stateOf('/* a */ let name = 1 + "s" + true ; HIDE ( name ) ;'))).toBe(
      '/* a */:comment let:keyword name:variableName =:operator 1:number +:operator "s":string +:operator true:bool ' +
        ';:punctuation HIDE:keyword (:punctuation name:variableName ):punctuation ;:punctuation',
    )
  })

  test('keeps a skipped token as it is', () => {
    expect(highlights(stateOf('show 1 "s" ;'))).toBe('show:keyword 1:number "s":string ;:punctuation')
  })

  test('takes props, which leave the default where they do not apply', () => {
    const props = [styleTags({ 'statement/NAME': tags.typeName, a_string: tags.link })]
    expect(highlights(stateOf('let a = b + "c" ;', { props }))).toMatch(/a:typeName .* b:variableName .* "c":link/)
  })
})

test('brackets match, fold and indent, in a long node too', () => {
  for (const count of [1, 3000]) {
    const state = stateOf(`{\n${'show (1);\n'.repeat(count)}}`)
    const { length } = state.doc
    expect(matchBrackets(state, 0, 1)).toMatchObject({ matched: true, end: { from: length - 1 } })
    expect(foldable(state, 0, 1)).toEqual({ from: 1, to: length - 1 })
    expect([getIndentation(state, 2), getIndentation(state, length - 1)]).toEqual([2, 0])
    const middle = state.doc.line(2 + (count >> 1))
    expect(foldable(state, middle.from, middle.to)).toBe(null)
    expect(getIndentation(state, middle.from)).toBe(2)
  }
})

test('a line outside any bracket keeps its indentation', () => {
  expect(getIndentation(stateOf('loop\n  show 1;\nend'), 5)).toBe(null)
})

test('comments toggle once the language has their spelling', () => {
  const support = language(parser)
  const comments = support.language.data.of({ commentTokens: { line: '#' } })
  const state = EditorState.create({ doc: 'show 1;', extensions: [support, comments] })
  expect(state.languageDataAt('commentTokens', 2)).toEqual([{ line: '#' }])
})

test('keywords and comments fold', () => {
  const state = stateOf('loop\nshow 1;\nend\n/* a\nb */')
  expect([foldable(state, 0, 4), foldable(state, 17, 21)]).toEqual([
    { from: 4, to: 13 },
    { from: 21, to: 26 },
  ])
})

describe('errors', () => {
  test.each([
    ['show (1;', 'Insert )', 'show (1);'],
    ['a = 1 + 2;', 'Insert let', 'let a = 1 + 2;'],
    ['loop?show 1; end', 'Delete', 'loop show 1; end'],
    ['loop show 1; }', 'Replace with end', 'loop show 1; end'],
  ])('%s', (doc, name, mended) => {
    let state = stateOf(doc)
    const [{ actions, from, to }, ...others] = diagnosticsOf(state)
    actions![0].apply({ state, dispatch: (spec) => (state = state.update(spec).state) } as any, from, to)
    expect([actions![0].name, others, state.doc.toString(), diagnosticsOf(state)]).toEqual([name, [], mended, []])
  })

  test('a fix does nothing once the text has changed', () => {
    const old = stateOf('show (1;')
    const [{ actions, from, to }] = diagnosticsOf(old)
    let { state } = old.update({ changes: { from: 0, insert: '  ' } })
    actions![0].apply({ state, dispatch: (spec) => (state = state.update(spec).state) } as any, from, to)
    expect(state.doc.toString()).toBe('  show (1;')
  })

  test('a missing name has no fix', () => {
    expect(diagnosticsOf(stateOf('let = 1;'))).toMatchObject([{ message: 'syntax error, missing NAME', actions: [] }])
  })

  test('a scanner that throws loses no keystroke', () => {
    const { state } = stateOf('show 1;').update({ changes: { from: 0, insert: '!' } })
    expect(diagnosticsOf(state)).toMatchObject([{ message: 'The scanner threw Error: no' }])
    expect(diagnosticsOf(state.update({ changes: { from: 0, to: 1 } }).state)).toEqual([])
  })
})

test.each([
  ['show 1; l|', false, 'show let loop'],
  ['loop e|', false, 'show let loop end'],
  ['show |', false, undefined],
  ['show |', true, 'true ('],
  ['show "a t|"', false, undefined],
  ['/* l| */', true, undefined],
  ['# l|', false, undefined],
])('completion at %j', (marked, explicit, labels) => {
  const state = stateOf(marked.replace('|', ''))
  const pos = marked.indexOf('|')
  const [source] = state.languageDataAt<any>('autocomplete', pos)
  const options = source(new CompletionContext(state, pos, explicit))?.options
  expect(options?.map(({ label }) => label).toSorted()).toEqual(labels?.split(' ').toSorted())
})

function leavesOf(state: EditorState) {
  const leaves: string[] = []
  const cursor = syntaxTree(state).cursor(IterMode.IncludeAnonymous)
  do if (!cursor.node.firstChild) leaves.push(`${cursor.name} ${cursor.from} ${cursor.to}`)
  while (cursor.next())
  return leaves
}

test('changes, several at once too, are edits of one tree, and give what a fresh parse does', () => {
  const random = createRandom(1)
  let parses = 0
  const counting = { parseTree: (text: string) => (parses++, parser.parseTree(text)) }
  let state = EditorState.create({
    doc: 'let a = (1 + b); /* c */\n{ show "d"; }\n'.repeat(300),
    extensions: language(counting),
  })
  for (const count of [1, 1, 2, 3, 30, 1, 1, 5]) {
    const changes = Array.from({ length: count }, () => {
      const from = random.below(state.doc.length - 5)
      return { from, to: from + random.below(3), insert: random.pick(['', 'x', '(', ';']) }
    })
    state = state.update({ changes }).state
    const fresh = stateOf(state.doc.toString())
    expect(leavesOf(state)).toEqual(leavesOf(fresh))
    const tokens = [...parser.parseTree(state.doc.toString()).tokens()].map(({ from, to }) => `${from} ${to}`)
    expect(
      leavesOf(state)
        .filter((leaf) => !leaf.startsWith('program'))
        .map((leaf) => leaf.replace(/^\S+ /, '')),
    ).toEqual(tokens)
  }
  expect(parses).toBe(1)
})

test('a deep tree overflows no stack', () => {
  const state = stateOf(`show ${'('.repeat(20_000)}1`)
  expect(highlights(state, 20_004)).toBe('(:punctuation 1:number')
})

test('a parser with no parseTree is refused', () => {
  expect(() => language({} as any)).toThrow('add %define api.syntax-tree')
})
