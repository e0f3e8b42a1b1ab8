// Whatever the text of a Jison grammar or lexer, it gives a located error, or a module that loads and whose parser ends.
import { Script } from 'node:vm'
import { formatDiagnostic, type Generated } from '@gaur/core'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import fc from 'fast-check'
import { transformSync } from 'oxc-transform'
import { toJavaScript } from '../../packages/unplugin/dist/shared.js'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { check, timeout } from './support.js'

const LEXER = String.raw`%options ranges
%x S
D [0-9]
%{ function mark() { return yytext + yyleng } %}
%%
\s+ /* skip */
<S,INITIAL>{D}+("."|\n)?/!"a" { return 'N' }
"'" this.begin('S')
<S>[^']*?\' { this.popState(); yytext = mark(); this.unput('1') }
<<EOF>> %{ return 'EOF' %}
. return yytext
%%
lexer.x = 010
`

const GRAMMAR = `%{ var x = require('x'), root = this %}
%ebnf
%left '+' UMINUS
%parse-param p
%start s
%%
s: e[a] (',' e | error)* EOF {{ return [$a, @2] }};
e: e '+' e -> $1 < $e2 > (p)
 | '-' e %prec UMINUS { function g() {} total = $$ = -$2 } | N | n;
n: N;
%%
function f(a) { return \`\${a}\` }
`

const ODD = [
  '\n',
  '\r',
  '\r\n',
  '\t',
  '\0',
  '\uFEFF',
  '\u00A0',
  '\u2028',
  '\ud800',
  '😀',
  '“',
  '`',
  '${',
  '/*',
  '*/',
  '//',
]
const NAMES = ['$end', '$accept', '__proto__', 'YYEOF', 'parser', 'yy', 'export', 'class', '"</script>"', "''", "'a b'"]
const DIRECTIVES = ['%lex', '/lex', '%s', '%nonassoc', '%empty', '%options flex', 'case-insensitive', '<*>', '{1,2}']
const piece = fc.constantFrom(...new Set((LEXER + GRAMMAR).match(/%?\w+|%.|\S/g)), ...ODD, ...NAMES, ...DIRECTIVES)

const INPUTS = ['1 + -2, 3', "1 + 'a'", '1 ? , +', '']

function mutated(text: string) {
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(8), fc.oneof(fc.constant(''), piece))
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), text))
}

const soup = fc
  .array(fc.tuple(piece, fc.constantFrom('', ' ')), { maxLength: 12 })
  .map((pairs) => pairs.flat().join(''))

/** Runs the module as a strict script, since a module could never be unloaded. */
function evaluate(code: string) {
  const body = code.replace(/^import \* as (\w+) .*/gm, 'const $1 = {};').replace(/^export (?:\{.*|default .*)?/gm, '')
  return new Script(`(function () { 'use strict'; ${body}\nreturn yyjisonInstance })()`, {
    filename: 'fuzzed',
  }).runInThisContext()
}

/** Whether the grammar's own code threw, or made the call that did. */
function isFromUserCode(error: Error, generated: Generated) {
  const map = new TraceMap(toJavaScript(generated).map as any)
  return [...error.stack!.matchAll(/at .*fuzzed:(\d+):(\d+)/g)].some(
    ([, line, column]) => originalPositionFor(map, { line: Number(line), column: Number(column) - 1 }).source !== null,
  )
}

/** As `toJavaScript`, but with no map, which takes most of its time. */
function strip(generated: Generated): Generated {
  if (generated.code === undefined) return generated
  const options = { sourceType: 'module', typescript: { onlyRemoveTypeImports: true } } as const
  const { code, errors } = transformSync('g.ts', generated.code, options)
  return errors.length > 0 ? toJavaScript(generated) : { ...generated, code }
}

function checkBuild(grammar: string, lexer?: string) {
  const files: Record<string, string> = lexer === undefined ? {} : { 'g.jisonlex': lexer }
  const generated = generateFrom(grammar, { filename: 'g.jison', files })
  const { code, diagnostics } = strip(generated)
  expect(code === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'))
  for (const diagnostic of diagnostics) {
    const { start, end } = diagnostic.location
    const { length } = diagnostic.file === 'g.jison' ? grammar : files[diagnostic.file]
    expect(start.line >= 1 && start.column >= 1 && start.offset <= end.offset && end.offset <= length).toBe(true)
    expect(formatDiagnostic(diagnostic)).toContain(diagnostic.file)
  }
  if (code === undefined) return

  const attempt = (run: () => any) => {
    try {
      return run()
    } catch (error: any) {
      const isReport = error.constructor === Error && /^(?:Pars|Lexical|The parser|This grammar)/.test(error.message)
      if (!isReport && !isFromUserCode(error, generated)) throw error
    }
  }
  const parser = attempt(() => evaluate(code))
  if (parser) for (const input of INPUTS) attempt(() => parser.parse(input))
}

test('a damaged grammar with its %lex block', { timeout }, () => {
  check(
    400,
    fc.property(mutated(`%lex\n${LEXER}/lex\n${GRAMMAR}`), (grammar) => checkBuild(grammar)),
  )
})

test('a damaged lexer file', { timeout }, () => {
  check(
    200,
    fc.property(mutated(LEXER), (lexer) => checkBuild("%%\ns: t EOF; t: | t N | t '+';", lexer)),
  )
})

test('token soup, in each part of a grammar and of a lexer', { timeout }, () => {
  const places: ((text: string) => [string, string?])[] = [
    (text) => [text],
    (text) => [`${text}\n%%\ns: N;`],
    (text) => [`%ebnf\n%%\ns: ${text};`],
    (text) => [`%%\ns: N { ${text} };`, "%%\n. return 'N'"],
    (text) => [`%%\ns: N -> ${text}\n;`],
    (text) => [`%%\ns: N;\n%%\n${text}`],
    (text) => ['%%\ns: N;', `${text}\n%%\n. return 'N'`],
    (text) => ['%%\ns: N;', `%%\n${text} return 'N'`],
    (text) => ['%%\ns: N;', `%%\n. ${text}`],
  ]
  const place = fc.nat(places.length - 1)
  check(
    900,
    fc.property(place, soup, (index, text) => checkBuild(...places[index](text))),
  )
})
