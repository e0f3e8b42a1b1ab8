import { describe, expect, test } from 'vitest'
import { Diagnostics } from '../src/diagnostics/diagnostics.js'
import { SourceFile } from '../src/diagnostics/source-file.js'
import {
  checkNotC,
  declaredNames,
  exportedNames,
  findTagEnd,
  importSpecifiers,
  isAssigned,
  readBracedCode,
  readCode,
  readLineCode,
  readPrologue,
  returnsIn,
  variablesIn,
} from '../src/syntax/code/index.js'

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
  ['case 1: {} /a/', '/a/'],
])('regular expressions in %j', (text, expected) => expect(ofKind(text, 'regexp')).toBe(expected))

test.each([
  ['$$ = $1 + $-1 + $0 + $a + $[a.b-c] + $<Map<A, B>>2 + $<T>$', '$$ $1 $-1 $0 $a $[a.b-c] $<Map<A, B>>2 $<T>$'],
  ['@$ = [@1, @-1, @a.first_line, @[a.b]]', '@$ @1 @-1 @a @[a.b]'],
  ['a.$1 + a?.$$ + "$2" + /$3/ + `$4 ${$5}` /* $6 */', '$5'],
  ['$1.5 + $a.b-$c + f(...$2)', '$1 $a $c $2'],
  ['$$foo + $$$ + $1a + $a$b + a$1 + $ + $[0] + é$1', ''],
  ['x = { $gt: $1, $a, $b() {}, [$c]: y ? $d : $e }', '$1 $a $c $d $e'],
  ['class A { @decorator b = $größe }', '@decorator $größe'],
  ['switch (a) { case $1: $2 }', '$1 $2'],
])('references in %j', (text, expected) => expect(ofKind(text, 'reference')).toBe(expected))

test.each([
  ['GO', false],
  ['if (a) GO; else b', false],
  ['for (;;) { switch (a) { case b ? c : d: GO } }', false],
  ['try { a } catch { x: GO }', false],
  ['let a: Array<number>\nGO', false],
  ['const f = () => a\nGO', false],
  ['f()\n{ GO }', false],
  ['a || GO', true],
  ['a ? b : GO', true],
  ['f(() => { GO })', true],
  ['function f(): Promise<void>\n{ if (a) { GO } }', true],
  ['function f(): () => { a: 1 } { GO }', true],
  ['x = { m(): void { GO } }', true],
  ['class A { static { GO } }', true],
])('nesting in %j', (text, nested) => {
  expect(codeOf(text).tokens.find((token) => token.text === 'GO').nested).toBe(nested)
})

test.each([
  ['return', ['']],
  ['return\na', ['']],
  ['if (a) return b\n  + c\nelse return; d', ['b + c', '']],
  ['{ return { a: 1 } } b', ['{ a : 1 }']],
  ['return f(() => { return 1 })\nx++', ['f ( ( ) => { return 1 } )']],
  ['function f() { return 1 } a.return(); x = { return: 1, get y() { return 2 } }', []],
])('returns in %j', (text, values) => expect(returnsIn(codeOf(text)).map(({ value }) => texts(value))).toEqual(values))

test.each([
  ...['$$ = 1', '$$ ??= 1', '$$ >>>= 1', '$$++', 'a\n--$$', '$$! += 1', '($$ as any) = 1', 'for ($$ of a);'].map(
    (it) => [it, true],
  ),
  ...['[a, $$] = b', '({ a: [...$$] } = b)', '({ $$ = 1 } = b)', 'for ([$$] of a);'].map((it) => [it, true]),
  ...['$$ == 1', '$$.a = 1', '++$$.a', 'a[$$] = 1', '[a = $$] = b', '$$\n++a', 'f($$)', 'x = [$$]', '$$ in a'].map(
    (it) => [it, false],
  ),
])('assignment in %j', (text, expected) => {
  const code = codeOf(text)
  expect(
    isAssigned(
      code,
      code.tokens.find((token) => token.text === '$$'),
    ),
  ).toBe(expected)
})

test('variables', () => {
  const code = codeOf('l: for (a of { b: c, d, e() {} }) { f.g?.h($i, $1, j as K); continue l }')
  expect(texts(variablesIn(code))).toBe('for a of c d f $i j as K continue')
})

test('what module-level code declares, exports and imports', () => {
  const code = codeOf(`
    import a, { b, x as c, type D } from './a.js'
    import * as e from "e"; import type F from 'f'; import 'g'
    const g = new Map<X, Y>(), { h, x: [i = x, ...j], [x]: k } = x < y, $l = x > y
    export async function* m() { const x = await import('./m.js'); import(x) }
    @x.y(1) export abstract class N {}
    export const enum O {}
    declare let p: number
    type Q<X> = X
    type = 1
    export { g, h as r, type Q, i as "s t" }
    export * as u from 'u'
    export * from 'v'`)
  expect([...declaredNames(code)].join(' ')).toBe('a b c D e F g h i j k $l m N O p Q')
  expect([...exportedNames(code).keys()]).toEqual(['m', 'N', 'O', 'g', 'r', 'Q', 's t', 'u'])
  expect(texts(importSpecifiers(code))).toBe(`'./a.js' "e" 'f' 'g' './m.js' 'u' 'v'`)
})

describe('C code', () => {
  const errorsIn = (text) => {
    const diagnostics = new Diagnostics()
    checkNotC(codeOf(text), diagnostics)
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

test.each(['(', '{', '`${', '$<', '/[', "'\\", '[a=', 'return ', 'const {', '($$', '$$!', 'a<', '/**/'])(
  '%j repeated is read without overflow or hang',
  (piece) => {
    const code = codeOf(`${piece.repeat(50_000)}\n;a`)
    expect(code.tokens.length).toBeGreaterThan(0)
    expect(isAssigned(code, code.tokens.at(-1))).toBe(false)
    for (const query of [returnsIn, declaredNames, exportedNames, importSpecifiers]) query(code)
  },
)
