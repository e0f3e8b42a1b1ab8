import { describe, expect, test } from 'vitest'
import { createRandom } from '../support/random.js'
import { grammarOf, read, rulesOf, typesOf } from './read.js'

const RULE = "\n%%\ns: 'a';"
const FOREIGN = { define: ['api.actions=none'] }
const settingsOf = (declarations: string, options = {}) => grammarOf(declarations + RULE, options).settings

describe('forms met in real files', () => {
  const source = String.raw`%{#include <x.h>
static char brace = '}'; // don't %} \
  still the comment %}
%}
%name-prefix="x"
%error-verbose
%define parser_class_name {P}
%language "c++"
%skeleton "mine.cc"
%parse-param {int *count}
%term A;
%binary B
%token END 0 "end" C _("see")
%type <std::vector<std::pair<A, B *>>> a.b-c
%% // comment
a.b-c: A <T>{ $$ = $<flags>-1; /* $0 } */ <% %> } next
%token D;
next: B { x->y = 1 / 2; "}" } C D
%%
it's C`

  test('are read in a foreign grammar', () => {
    const { grammar, diagnostics } = read(source, FOREIGN)
    expect(diagnostics.map(({ category }) => category)).toEqual(['deprecated', 'deprecated', 'deprecated'])
    const names = '"end" error $undefined A B "see" D $accept a.b-c @1 next $@2'
    expect(grammar!.symbols.map(({ name }) => name).join(' ')).toBe(names)
    expect(grammar!.symbols[5]).toMatchObject({ identifier: 'C', alias: 'see', translatable: true })
    expect(grammar!.code).toMatchObject({ prologue: [], parameters: [] })
    expect(grammar!.code.epilogue).toBeUndefined()
    expect(grammar!.rules.some(({ action }) => action)).toBe(false)
  })

  test('api.actions may come after the code that it makes foreign', () => {
    expect(settingsOf('%code { ` }\n%define api.actions tree').foreign).toBe(true)
    expect(settingsOf('%code { `}` }\n// %define api.actions tree').foreign).toBe(false)
    expect(settingsOf('%code { `}` }\n%define api.actions tree\n%lex\n%%\n/lex').foreign).toBe(false)
    expect(settingsOf('/*\n%lex\n*/ %code { ` }', FOREIGN).foreign).toBe(true)
  })

  test('C code is named once, with the way out', () => {
    const { diagnostics } = read("%{\n#include <x.h>\n%}\n%%\ns: 'a' { int i = $9; }")
    expect(diagnostics).toHaveLength(1)
    expect(diagnostics[0].notes[0].message).toContain('api.actions')
  })
})

describe('files as people save them', () => {
  test.each(['\n', '\r\n', '\r'])('with a byte-order mark and %j', (lineBreak) => {
    const source = ['\uFEFF%token Größe // note', '%lex', '%%', '/lex', '%%', "s: Größe 'é' '😀' x"].join(lineBreak)
    expect(read(source).messages).toEqual([expect.stringMatching(/^g\.y:6\.19: error: symbol x /)])
    expect(grammarOf(source.slice(0, -1)).symbols.map(({ code }) => code)).toEqual([
      0,
      256,
      257,
      258,
      233,
      259,
      undefined,
      undefined,
    ])
  })

  test.each([
    ['\u00A0', 'no-break space (U+00A0)'],
    ['‘', 'curly quote (U+2018)'],
    ['”', 'curly quote (U+201D)'],
    ['\u200B', 'invisible character (U+200B)'],
    ['\uFFFD', 'encoding'],
  ])('a pasted %j is named', (character, name) => {
    expect(read(`%%\ns: ${character}a;`).messages).toEqual([expect.stringContaining(name)])
  })
})

describe('errors', () => {
  test('several are found in one run', () => {
    const { diagnostics } = read("%tokn A\n%left <x>\n%%\na: 'ab';\nb: = | c;\nc: 12\nd: 'd'")
    expect(diagnostics.map(({ location }) => location.start.line)).toEqual([1, 3, 4, 5, 6])
  })

  test.each([
    ['%tokn A' + RULE, 'did you mean %token?'],
    ['%define lr.tpye ielr' + RULE, 'did you mean lr.type?'],
    ['%define lr.type ieler' + RULE, 'did you mean ielr?'],
    ["%%\ns: exrp; expr: 'a'", 'did you mean expr?'],
    ["%%\ns: 'a'[left] { $lfet }", 'did you mean $left?'],
    ['%union { count: number }\n%token <cuont> A' + RULE, 'did you mean count?'],
    ["%%\ns: 'a' { return 1 }", '$$ = value'],
    ["%%\ns: 'a' { $$ = “a” }", 'curly quote'],
    ['%language "c++"' + RULE, 'api.actions'],
    ['%skeleton "mine.c"' + RULE, 'api.actions'],
    ['%param {a?: number}' + RULE, 'optional'],
    ['%param {a: number = 1}' + RULE, 'optional'],
    ['%param {...a: number[]}' + RULE, 'rest'],
    ['%param {a: A, b: B}' + RULE, 'own braces'],
    ['%param {int *a}' + RULE, '{name: Type}'],
    ['%param {class: A}' + RULE, 'reserved'],
    ['%lex-param {a: A} %parse-param {a: B}' + RULE, 'already has the type A'],
    ['%define limit.nesting 0' + RULE, 'positive'],
    ['%define limit.file-size 20' + RULE, 'limit.file-size'],
    ['%token A 2147483646 B' + RULE, 'too large'],
    ['%lex\n%%' + RULE, '/lex'],
  ])('%j', (source, part) => {
    const { grammar, messages } = read(source)
    expect(messages).toEqual([expect.stringContaining(part)])
    expect(grammar).toBeUndefined()
  })

  test('applying the fixes leaves a grammar without warnings', () => {
    let source = `%pure_parser\n%name-prefix = "x"\n%output="o.ts"\n%no_lines\n%error-verbose\n%define api.push_pull "both"
      %define lr.type {ielr}\n%define lr.type ielr\n%define api.token.prefix "T_"\n%start s s\n%%\ns: %empty | t;\nt: {};`
    const fixes = read(source).diagnostics.map(({ fix }) => fix!)
    expect(fixes).toHaveLength(11)
    for (const { location, replacement } of fixes.sort((a, b) => b.location.start.offset - a.location.start.offset)) {
      source = source.slice(0, location.start.offset) + replacement + source.slice(location.end.offset)
    }
    expect(grammarOf(source).settings).toMatchObject({ pushPull: 'both', lrType: 'ielr', tokenPrefix: 'T_' })
  })

  test('damaged files give a grammar or a located error', () => {
    const sample = `%{ let $x %} %define lr.type ielr %token <T> A 3 "a" %left '+' %destructor { $$ } <*> %param {p: P}
      %rule %inline i(X) <X[]>: X { $$ = [$X]; @$ } | %empty; %% s[r]: A* (i(A)[v] { $v } | "a" %prec '+')+ <T>{} list(s) { @1 } ; %% x`
    const pieces = sample.match(/%?\w+|\s+|%[%{}]|./g)!
    const random = createRandom(1)
    for (let round = 0; round < 2000; round++) {
      const damaged = [...pieces]
      for (let edits = random.below(3) + 1; edits > 0; edits--) {
        damaged.splice(random.below(damaged.length), random.below(3), random.pick(pieces))
      }
      const source = damaged.join('')
      const { grammar, diagnostics } = read(source, round % 4 ? {} : FOREIGN)
      expect(grammar === undefined, source).toBe(diagnostics.some(({ severity }) => severity === 'error'))
      expect(
        diagnostics.every(({ location }) => location.end.offset <= source.length),
        source,
      ).toBe(true)
    }
  })

  test('long rules and long chains of rules need no call stack', () => {
    const chain = Array.from({ length: 20_000 }, (_, index) => `n${index}: n${index + 1}`).join('\n')
    expect(grammarOf(`%%\n${chain}\nn20000: ${"'a' ".repeat(150_000)}`).rules).toHaveLength(20_002)
  })
})

describe('settings', () => {
  test('options take both forms, and only forced ones override the file', () => {
    const define = { 'lr.type': 'canonical-lr', 'parse.trace': true, 'limit.lr-states': 7, 'api.token.prefix': 'T_' }
    expect(settingsOf('', { define })).toMatchObject({
      defaultReduction: 'accepting',
      trace: true,
      tokenPrefix: 'T_',
      limits: { lrStates: 7 },
    })
    expect(settingsOf('%define lr.type lalr', { forceDefine: ['lr.type=ielr'] }).lrType).toBe('ielr')
    expect(settingsOf('%skeleton "yacc.c"', { directives: ['%skeleton "glr.c"'] }).glr).toBe(true)
    expect(read(RULE, { warnings: 'bogus' }).messages).toEqual([expect.stringContaining('bogus')])
  })

  test("a foreign grammar's own output files are ignored, and the command's are not", () => {
    expect(settingsOf('%output "a.c" %header', FOREIGN).output).toMatchObject({ file: undefined, header: undefined })
    expect(settingsOf('', { ...FOREIGN, directives: ['%header'] }).output.header).toBe(true)
  })

  test('api.token.raw makes codes of symbol numbers', () => {
    expect(grammarOf('%define api.token.raw\n%token A B\n%%\ns: B').symbols[4].code).toBe(4)
  })
})

describe('code', () => {
  test('types come in three styles', () => {
    expect(typesOf("%token <Map<string, () => void>> A <'>' | '<'> B" + RULE)).toEqual({
      A: 'Map<string, () => void>',
      B: "'>' | '<'",
    })
    expect(typesOf('%union { n: number; s?: string }\n%token <s> A' + RULE)).toEqual({ A: "YYSTYPE['s']" })
    expect(typesOf('%define api.value.type {number}' + RULE)).toMatchObject({ s: 'number', "'a'": 'number' })
  })

  test('references become positions, and declared names stay identifiers', () => {
    const { rules, locations } = grammarOf(`%{ import { $store } from 'x' %} %token a.b %%
      s[r]: a.b { $$ = $[a.b] }[m] 'c' { const $own = ($p) => $p; $r = [$m, $<T>-1, @3, $store, $own, '$9', \`\${$0}\`] }`)
    const positions = rules.map(({ action }) => action?.references.map(({ position }) => position))
    expect(positions).toEqual([undefined, ['result', 1], ['result', 2, -1, 3, 0]])
    expect(rules[2].action!.references[2].cast!.text).toBe('T')
    expect(locations).toBe(true)
  })

  test('module-level code is ordered by its qualifier, and parameters by their first mention', () => {
    const { code } = grammarOf(`%code {e} %code provides {d} %{c%} %code requires {b} %code top {a}
      %parse-param {x: Map<A, B>} {y} %lex-param {z: Z} {x}${RULE}`)
    expect(code.prologue.map(({ text }) => text).join('')).toBe('abcde')
    expect(code.parameters.map(({ name, type, forScanner }) => [name, type?.text, forScanner])).toEqual([
      ['x', 'Map<A, B>', true],
      ['y', undefined, false],
      ['z', 'Z', true],
    ])
  })

  test("a symbol's destructor is its own, else its tag's, else a default", () => {
    const { symbols } = grammarOf(`%token <T> A B <U> C %token D
      %destructor {own} A %destructor {tag} <T> %destructor {typed} <*> %destructor {untyped} <>${RULE}`)
    const found = symbols.slice(0, 7).map(({ destructor }) => destructor?.code.text)
    expect(found).toEqual([undefined, undefined, undefined, 'own', 'tag', 'typed', 'untyped'])
  })

  test('any name is safe', () => {
    expect(rulesOf('%token __proto__ %% constructor: __proto__ toString; toString: ;')).toHaveLength(2)
  })
})
