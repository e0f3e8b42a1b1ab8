import { describe, expect, test } from 'vitest'
import { Diagnostics } from '../../src/diagnostics/diagnostics.js'
import { SourceFile } from '../../src/diagnostics/source-file.js'
import {
  checkSyntax,
  declaredNames,
  exportedNames,
  findTagEnd,
  importSpecifiers,
  readBracedCode,
  readCode,
  readLineCode,
  readPrologue,
  returnsIn,
} from '../../src/syntax/code/index.js'

const codeOf = (text) => readCode(new SourceFile('g.y', text).span(0, text.length))
const texts = (tokens) => tokens.map(({ text }) => text).join(' ')
const ofKind = (text, kind) => texts(codeOf(text).tokens.filter((token) => token.kind === kind))

function read(reader, text, offset = 0) {
  const diagnostics = new Diagnostics()
  const code = reader(new SourceFile('g.y', text), offset, diagnostics)
  const errors = diagnostics.list.map(({ location: { start }, message }) => `${start.line}.${start.column}: ${message}`)
  return { text: code?.text, errors }
}

describe('where code ends', () => {
  test.each([
    ` $$ = /[}]/.test($1) ? "}" : 8 / 2 /* } */ `,
    ' $$ = `}${{ a: `${"}"}}` }.a}\\`}` ',
    ` // }\n '\\'}' `,
    ` if (a) { b } /}/.test(c) `,
    ` $$ = void /}/.test('') ?? $2 `,
    ` $$ = { a: @1 } / 2; '/}' `,
    ` f(a[ `,
    ` "a\\\r\n}" `,
  ])('{%s}', (text) => expect(read(readBracedCode, `{${text}} }`)).toEqual({ text, errors: [] }))

  test.each([
    ['{ a {}', ["1.1: missing '}' at end of file"]],
    ['{ a /* }', ["1.5: missing '*/' at end of file", "1.1: missing '}' at end of file"]],
    ['{\n `a }', ["2.2: missing '`' at end of file", "1.1: missing '}' at end of file"]],
    ['{ "a }\n}', [`1.3: missing '"' at end of line`]],
  ])('%j is unclosed', (text, errors) => expect(read(readBracedCode, text).errors).toEqual(errors))

  test('a prologue', () => {
    const text = ' a = "%}" + `%}` + /%}/ // %}\n b % c '
    expect(read(readPrologue, `%{${text}%} %}`, 2)).toEqual({ text, errors: [] })
    expect(read(readPrologue, '%{ a', 2)).toEqual({ text: undefined, errors: ["1.1: missing '%}' at end of file"] })
  })

  test.each(['return A // {', '{\n a }', 'f(\n1); b', '`\n`', 'a /*\n*/ b', ''])('the flex action %j', (text) => {
    for (const rest of ['\nnext', '\r\nnext', '\rnext', '']) expect(read(readLineCode, text + rest).text).toBe(text)
  })

  test('an unclosed flex action', () => {
    expect(read(readLineCode, 'a; f(\n"b" c\n').errors).toEqual(["1.5: missing ')' at end of file"])
  })

  test.each(['<A>', '<Map<string, () => void>>', "<'>' | '<'>", '<std::vector<a->b>>', '<{\n a: "\\">" }>'])(
    'the tag %s',
    (tag) => expect(findTagEnd(` ${tag}>`, 1)).toBe(tag.length),
  )

  test('an unclosed tag', () => expect(findTagEnd('<A<B> =>', 0)).toBe(-1))
})

test.each([
  ['$1! / 2 / 3', ''],
  ['x++ / 2 / 3', ''],
  ['(a) / 2 / 3; a[0] / 2 / 3; x = {} / 2 / 3; a.return / 2 / 3; `${a}` / 2 / 3', ''],
  ['a\n/ 2 / 3', ''],
  ['a.if(b) / 2 / 3', ''],
  ['if (a) /b/.test(c); for await (a of b) /d/g.exec(e)', '/b/ /d/g'],
  ['{} /a/; function f() {} /b/; class C<T> {} /c/', '/a/ /b/ /c/'],
  ['!/a/; return /[/]\\//; typeof /b/; x ? /c/ : /=/', '/a/ /[/]\\// /b/ /c/ /=/'],
  ['switch (a) { case 1: {} /a/ }', '/a/'],
  ['void /a/; x as A<B> / 2 / 3; a > /b/; let c: C\n/d/; for (e of /f/) of / 2 / 3', '/a/ /b/ /d/ /f/'],
])('regular expressions in %j', (text, expected) => expect(ofKind(text, 'regexp')).toBe(expected))

test.each([
  ['$$ = $1 + $-1 + $0 + $a + $[a.b-c] + $<Map<A, B>>2 + $<T>$', '$$ $1 $-1 $0 $a $[a.b-c] $<Map<A, B>>2 $<T>$'],
  ['@$ = [@1, @-1, @a.first_line, @[a.b]]', '@$ @1 @-1 @a @[a.b]'],
  ['a.$1 + a?.$$ + "$2" + /$3/ + `$4 ${$5}` /* $6 */', '$5'],
  ['$1.5 + $a.b-$c + f(...$2)', '$1 $a $c $2'],
  ['$$foo + $$$ + $1a + $a$b + a$1 + $ + $[0] + é$1', ''],
  ['class A { @decorator b = $größe }', '@decorator $größe'],
  ['switch (a) { case $1: $2 }', '$1 $2'],
])('references in %j', (text, expected) => expect(ofKind(text, 'reference')).toBe(expected))

describe('C code', () => {
  const errorsIn = (text) => {
    const diagnostics = new Diagnostics()
    checkSyntax(codeOf(text), 'module', 200, diagnostics)
    return diagnostics.list
  }

  test.each([
    '#include <stdio.h>',
    '# define A 1',
    '$$ = $1->x',
    'int yylex(void);',
    'static void f() {}',
    'char *s;',
    'std::cout << a',
    'const char *s;',
  ])('%j is reported', (text) => expect(errorsIn(text)[0].notes[0].message).toMatch(/from-bison.*api\.actions/))

  test.each([
    'i-->0',
    'class A { #include = 1; static a; f(o) { #include in o } }',
    'int\nx',
    'long as number',
    'const int = 1',
    'double * 2',
    '"->"',
  ])('%j is not', (text) => expect(errorsIn(text)).toEqual([]))
})

test.each([
  '(',
  '{',
  '`${',
  '$<',
  '/[',
  "'\\",
  '[a=',
  'return ',
  'const {',
  '($$',
  '$$!',
  'a<',
  '/**/',
  '<T>(',
  '{} /a/;',
])('%j repeated is read without overflow or hang', (piece) => {
  const code = codeOf(`${piece.repeat(50_000)}\n;a`)
  expect(code.tokens.length).toBeGreaterThan(0)
  for (const query of [returnsIn, declaredNames, exportedNames, importSpecifiers]) query(code)
})
