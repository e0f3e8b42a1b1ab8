import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'

const SEED = String.raw`%{ var x = require('x') %}
%lex
%options flex
%x S
D [0-9]
%%
\s+ /* skip */
<S,INITIAL>{D}+("."|\n)?/!"a" { return 'N' }
<<EOF>> %{ return 'EOF' %}
. return yytext
%%
lexer.x = 010
/lex
%ebnf
%left '+' UMINUS
%parse-param p
%start s
%%
s: e[a] (',' e | error)* EOF {{ return [$a, @2] }};
e: e '+' e -> $1 + $e2
 | '-' e %prec UMINUS { $$ = -$2 } | N;
%%
function f() {}`

const PIECES = [
  ...new Set(SEED.match(/%?\w+|%.|\S/g)),
  '\n',
  '\r',
  ' ',
  '`',
  '${',
  '/*',
  '\u2028',
  '\ud800',
  '$end',
  '__proto__',
]

test('a damaged grammar gives a module or a located error', () => {
  const edit = fc.tuple(fc.nat(SEED.length), fc.nat(12), fc.constantFrom('', ...PIECES))
  const property = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
    const text = edits.reduce((text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length), SEED)
    const { code, diagnostics } = generateFrom(text, { filename: 'g.jison' })
    expect(code === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'))
    for (const { location } of diagnostics) expect(location.end.offset).toBeLessThanOrEqual(text.length)
  })
  fc.assert(property, { seed: 1, numRuns: Number(process.env.GAUR_FUZZ_RUNS ?? 1000) })
})
