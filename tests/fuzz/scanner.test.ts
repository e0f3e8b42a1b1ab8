// Any scanner file gives a located diagnostic, or a scanner that ends on any text with tokens or a located ParseError.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { printRules, RULES, valuesOf } from './scanner-model.js'
import { check, evaluate, timeout } from './support.js'

const GRAMMAR = `%define limit.dfa-states 300
%token T
%%
all: %empty { $$ = [] } | all one { $1.push($2) };
one: T;
`

/** The module, after a check that what is said of the scanner points into it. */
function codeFor(scanner: string, declarations = ''): string | undefined {
  const { code, diagnostics } = generateFrom(declarations + GRAMMAR, { files: { 'g.l': scanner } })
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  expect(code === undefined).toBe(errors.length > 0)
  for (const { file, location } of errors) {
    const { start, end } = location
    expect(file === 'g.l' && start.line >= 1 && start.offset <= end.offset && end.offset <= scanner.length).toBe(true)
  }
  return code
}

function expectAnEnd(parser: any, text: string): void {
  const { ok, errors } = parser.tryParse(text)
  expect(ok || errors.length > 0).toBe(true)
  for (const { location } of errors) {
    const { start, end } = location
    expect(start.line >= 1 && start.column >= 1 && start.offset <= end.offset && end.offset <= text.length).toBe(true)
  }
}

const joined = (parts: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(parts, { maxLength, size: 'max' }).map((all) => all.join(''))

const TEXT = joined(fc.constantFrom(...'aab1 "#\n\r\\\0\uFEFF\ud83d'.split(''), '/*', '*/', '😀', 'é'), 12)

const PATTERN_PARTS =
  String.raw`a b 1 . " \ [ ] [^ - ^ $ / | ( ) * + ? { } {2} {0} {1,} {3,1} {D} {B} {E} {U} {-} {+} < > <S> <*>
  (?i: (?x: (?-s: (?# [:alpha:] [:no:] \p{Zs} \P{ \x \0 \777 \u{ \ud83d \n [a-z] 😀 é <<EOF>> <<LITERALS>>`.split(/\s+/)

test('pattern soup', { timeout }, () => {
  const soup = joined(fc.constantFrom(...PATTERN_PARTS), 12)
  const property = fc.property(soup, soup, TEXT, (definition, pattern, text) => {
    const code = codeFor(`%s S\nD ${definition || 'a'}\nB ^a\nE b*$\n%%\n${pattern || 'a'} return T\n`)
    if (code !== undefined) expectAnEnd(evaluate(code), text)
  })
  check(1400, property)
})

const SAMPLE = String.raw`/* A comment */
%top{
const open = '"'
}
%option noyywrap caseless
%x QUOTED COMMENT
DIGIT [0-9]
NUMBER {DIGIT}+("."{DIGIT}*)?
%%
  let text = ''
[ \r\n]+        ;
^#.*$           |
{NUMBER}        { yylval = Number(yytext); return T }
[[:alpha:]]+/" "*1 return 'T'
\"              { tick(); text = open; BEGIN QUOTED }
"/*"            { tick(); yy_push_state(COMMENT) }
<QUOTED>{
  [^"\\]+|\\.   text += yytext
  \"            %{ tick(); BEGIN(INITIAL); yylval = text; return T %}
}
<COMMENT>"*/"   { tick(); yy_pop_state() }
<COMMENT>(?s:.) // nothing
<*><<EOF>>      { if (YY_START !== INITIAL) yyerror('unclosed', yylloc); yyterminate() }
%%
function unused() {}
`

const WORDS = '%% %{ %} %x %option /* */ // ` ${ ; , => var return BEGIN yytext yylval yymore() <QUOTED>{'.split(' ')
const EDIT = fc.record({
  at: fc.noBias(fc.nat(SAMPLE.length)),
  removed: fc.constantFrom(0, 0, 1, 2, 8, 40, 1000),
  added: fc.constantFrom('', ' ', '\n', '\r', '\t', '\0', '\u00A0', '\u2028', ...WORDS, ...PATTERN_PARTS),
})

class OutOfFuel extends Error {}

test('a mutated file', { timeout }, () => {
  const property = fc.property(fc.array(EDIT, { minLength: 1, maxLength: 8 }), TEXT, (edits, text) => {
    const scanner = edits.reduce(
      (all, { at, removed, added }) => all.slice(0, at) + added + all.slice(at + removed),
      SAMPLE,
    )
    const code = codeFor(scanner)
    if (code === undefined) return
    let fuel = 1000
    try {
      const parser = evaluate(code, () => {
        if (--fuel < 0) throw new OutOfFuel()
      })
      if (parser) expectAnEnd(parser, text)
    } catch (error) {
      // Damaged actions may fail in their own ways, but not for want of something that the generator owes them.
      if (error instanceof SyntaxError && error.name === 'SyntaxError') return
      const missing =
        error instanceof ReferenceError ? /[^ ']+(?=' before| is not)/.exec(error.message)?.[0] : undefined
      const isOwn = missing ? scanner.includes(missing) || !/^yy/i.test(missing) : error instanceof OutOfFuel
      if (!isOwn && !(error instanceof TypeError && error.message.endsWith('is not a function'))) throw error
    }
  })
  check(550, property)
})

test('a random scanner does what its model does, on whole text and on pieces', { timeout }, () => {
  // Runs of over 128 characters reach the memory of earlier searches.
  const run = fc.tuple(joined(fc.constantFrom('a', 'a', 'b', '\n', '😀'), 2), fc.constantFrom(1, 1, 1, 2, 3, 70))
  const text = joined(
    run.map(([unit, count]) => unit.repeat(count)),
    4,
  )
  const property = fc.property(
    RULES,
    fc.option(fc.integer({ min: 1, max: 200 }), { freq: 2 }),
    text,
    text,
    (rules, size, ...texts) => {
      const code = codeFor(printRules(rules), size ? '%define api.push-pull both\n' : '')
      fc.pre(code !== undefined)
      const parser = evaluate(code)
      for (const input of texts) {
        const values = valuesOf(rules, input)
        expect(parser.parse(input)).toEqual(values)
        if (!size) continue
        const pushed = parser.createPushParser()
        for (let at = 0; at < input.length; at += size) pushed.write(input.slice(at, at + size))
        expect(pushed.end()).toEqual(values)
      }
    },
  )
  check(80, property)
})
