import { analyze } from '@gaur/core'
import { describe, expect, test } from 'vitest'
import { createRandom } from '../support/random.js'
import { agree, gaurParser, jisonParser, problems, WORDS } from './reference.js'

/** The value of `e` for each input. */
const values = (rules: string, inputs: string[], declarations = '') =>
  agree(`${WORDS}${declarations}\n%%\ns: e EOF { return [$1] };\n${rules}`, inputs).map((result: any) =>
    Array.isArray(result) ? result[0] : result,
  )

describe('actions', () => {
  test.each([
    ['e: N;', '1'],
    ['e: N -> { a: $1, default: 2 } // note\n;', { a: '1', default: 2 }],
    ['e: N -> 1; $$ += 2;\n;', 3],
    ['e: N {{ $$ = { a: { b: 1 } } // note }};', { a: { b: 1 } }],
    ['e: N %{ $$ = "}" %};', '}'],
    ['e: N { $$ = /[}]/.source + `${$1}` };', '[}]1'],
    ['e: N { $$ = 1; break; $$ = 2 };', 1],
    ['e: N { this.$ = [this._$.last_column, _$.length, arguments[5].length] };', [1, 2, 2]],
    [
      'e: N f -> $f\n; f: { $$ = [$1, $0, @0, @1, yytext, yyleng, yylineno] };',
      expect.arrayContaining(['1', null, 1, 0]),
    ],
    ['e: N { $1 = 5; $$ = [$1, $N, $N1, typeof $other] };', [5, 5, 5, 'undefined']],
    [
      'e: N { $$ = [yy.lexer.matched, typeof yy.parser.parse, typeof lexer, typeof Parser] };',
      ['1', 'function', 'object', 'function'],
    ],
    ['e: "f" ; f: \'N\';', '1'],
    ['e: ID; e: <tag> N 5;', '1'],
  ])('%s', (rules, expected) => {
    expect(values(rules, ['1'])).toEqual([expected])
  })

  test('names and aliases', () => {
    const rules = 'e: n n[b] n ID -> [$n, $n1, $b, $n2, $ID, @b.first_column, @n2.first_column]\n; n: N;'
    expect(values(rules, ['1 2 3 x'])).toEqual([['1', '1', '2', '3', 'x', 2, 4]])
  })

  test('what ends a parse', () => {
    const rules = `s: N EOF | ID { return 0 } | '!' { YYABORT } | '?' { YYACCEPT; return 3 } | '.' EOF { return };`
    expect(agree(`${WORDS}%%\n${rules}`, ['1', 'a', '!', '?', '.'])).toEqual([true, 0, false, true, true])
  })

  test('locations, with and without ranges', () => {
    const rules = 'e: f N f ID -> [@1, @2, @3, @4, @$]\n; f: ;'
    values(rules, ['1 a', '\r\n 12\n\n  ab'])
    const [[, , , , whole]] = agree(
      `${WORDS.replace('%%', '%options ranges\n%%')}%%\ns: e EOF { return $1 };${rules}`,
      [' 1 ab'],
    )
    expect(whole.range).toEqual([0, 5])
  })

  test('%parse-param', () => {
    const grammar = `${WORDS}%parse-param a b\n%%\ns: N EOF { return a + b };`
    expect(agree(grammar, ['1'], (parser, input) => parser.parse(input, 3, 4))).toEqual([7])
  })

  test('a token is read before a reduction exactly when Jison reads it', () => {
    const grammar = `${WORDS}%%\ns: a '+' b t { return [$1, $3] }; t: '-' | '*'; a: N -> yy.lexer.match\n; b: N -> yy.lexer.match\n;`
    expect(agree(grammar, ['1+2-'])).toEqual([['1', '-']])
  })

  test('references in strings are left alone, though Jison rewrites them', () => {
    expect(gaurParser(`${WORDS}%%\ns: ID EOF { return $1.replace(/(a)/, "<$1>") };`).parse('a')).toBe('<a>')
  })
})

describe('%ebnf', () => {
  test.each([
    ['N ID* -> $2', '1 a b', ['a', 'b']],
    ['N ID+[x] N? -> [$x, $3]', '1 a', [['a'], undefined]],
    ["N (',' N)* -> $2", '1,2,3', [',', ',']],
    ["N (',' N) -> $3", '1,2', '2'],
    ["N (',' N | ID)? -> $2", '1,2', ','],
    ["N ((ID | '+') N*)+ -> $2", '1 a 2 3 +', ['a', '+']],
    ['N (ID |) -> [$2]', '1', [undefined]],
  ])('%s', (rule, input, expected) => {
    expect(values(`e: ${rule}\n;`, [input, `${input} ?`], '%ebnf')[0]).toEqual(expected)
  })

  test('symbols have the names and numbers that Jison gives them', () => {
    const grammar = `%ebnf\n%left Q\n%%\ns: N (A (B|C)? | D)+ (('+'|F) G)* (H)? (I J) t; t: (X+)? "x y" error; s: K* (L|M)*;`
    const [ours, theirs] = [gaurParser(grammar), jisonParser(grammar)]
    for (const member of ['symbols_', 'terminals_', 'productions_']) expect(ours[member]).toEqual(theirs[member])
  })
})

describe('conflicts', () => {
  test('a rule ranks as its first token that has a precedence', () => {
    const rules = `e: e '?' ':' e { $$ = [$1, $4] } | e '+' e { $$ = $1 + $3 } | N;`
    expect(values(rules, ['1?:2+3'], `%left '?'\n%left '+'\n%left ':'`)).toEqual([['1', '23']])
  })

  test.each([
    [`%left '+'`, '', [['1', '2'], '3']],
    [`%left '+'\n%right '+' e`, '', ['1', ['2', '3']]],
    [`%left '+'`, '%prec NONE', [['1', '2'], '3']],
    [`%left LOW\n%left '+'`, '%prec LOW', ['1', ['2', '3']]],
    ['', '', ['1', ['2', '3']]],
    [`%nonassoc '+'`, '', expect.stringContaining("Expecting 'EOF', got '+'")],
  ])('%j %s', (declarations, prec, expected) => {
    expect(values(`e: e '+' e ${prec} { $$ = [$1, $3] } | N;`, ['1+2+3'], declarations)).toEqual([expected])
  })

  test('of two reductions, the one that the parser meets first wins', () => {
    expect(values('e: b | a; a: N -> "a"\n; b: N -> "b"\n;', ['1'])).toEqual(['b'])
  })

  test('warnings and the automaton name the same winner as the parser', () => {
    const grammar = '%%\ns: b | a;\na: N;\nb: N;'
    expect(problems(grammar)).toContain('3:4 warning: rule useless in parser due to conflicts')
    expect(problems(grammar)).not.toContain('4:4 warning: rule useless in parser due to conflicts')
    const { automaton, conflicts } = analyze(grammar, { filename: 'g.jison' })
    expect(conflicts.map(({ rules }) => rules)).toEqual([[4, 3]])
    expect(automaton!.states[conflicts[0].state].reductions.map(({ rule }) => rule)).toEqual([4, 3])
  })

  test('no conflict is invented', () => {
    expect(problems(`%%\ns: key ':' | val '.'; key: ID; val: ID;`)).toEqual([])
  })

  test('a cyclic grammar does not hang', () => {
    const parser = gaurParser(`${WORDS}%start s\n%%\nb: a; a: b | N; s: b '!' | c EOF; c: a;`)
    expect(() => parser.parse('1')).toThrow('The parser is not advancing')
  })
})

describe('errors', () => {
  /** Parses with a handler that returns, and tells what it was given. */
  function collecting(parser: any, input: string) {
    const reports: unknown[] = []
    parser.yy.parseError = (message: string, hash: unknown) => void reports.push([message, hash])
    try {
      return { value: parser.parse(input), reports }
    } catch (error: any) {
      return { thrown: error.message, reports }
    }
  }

  test('the message and its hash', () => {
    const inputs = ['(1 1', '', '1 $', '\n\n  )', `${'('.repeat(30)}1)))1${')'.repeat(30)}`, `1 ${'a'.repeat(30)}`]
    const [first] = values(`e: N | N '!' | '(' e ')';`, inputs)
    expect(first).toBe("Parse error on line 1:\n(1 1\n---^\nExpecting 'EOF', '!', ')', got 'N'")
  })

  test('a parseError that returns lets error rules recover', () => {
    const grammar = `${WORDS}%%\ns: l EOF { return $1 }; l: { $$ = [] } | l N ';' { $1.push($2) } | l error ';' { $1.push('?') };`
    const [{ value, reports }] = agree(grammar, ['1; x; 2; y y; 3;', '1; x'], collecting)
    expect(value).toEqual(['1', '?', '2', '?', '3'])
    expect(reports).toHaveLength(2)
  })

  test('where a parseError returns and nothing can recover, both throw, but Gaur says why', () => {
    const grammar = `%lex\n%%\n[a] return 'A'\n/lex\n%%\ns: A;`
    for (const input of ['aa', 'b']) {
      const [ours, theirs]: any[] = [gaurParser(grammar), jisonParser(grammar)].map((parser) =>
        collecting(parser, input),
      )
      expect(theirs.thrown).toBeDefined()
      expect(ours).toEqual({ thrown: theirs.reports[0][0], reports: [theirs.reports[0]] })
    }
  })

  test('random damage is recovered from as in Jison', () => {
    const random = createRandom(3)
    const grammar = `${WORDS}%left '+'\n%nonassoc '<'\n%%
      s: l EOF { return $1 };
      l: { $$ = [] } | l t { $1.push([$2, @2, yytext]) };
      t: e ';' | '{' l '}' { $$ = $2 } | '{' error '}' { $$ = ['block', $2] } | '!' o error ';' { $$ = 'bang' };
      o: | ID;
      e: N | e '+' e { $$ = [$1, $3] } | e '<' e | '(' e ')' { $$ = $2 } | '(' error { $$ = @2 } | error ID { $$ = $2 };`
    const inputs = Array.from({ length: 3000 }, () =>
      Array.from({ length: random.below(14) }, () => random.pick('111;;;++<(){}!a?\n')).join(' '),
    )
    const results: any[] = agree(grammar, inputs, collecting)
    expect(results.filter(({ value, reports }) => value && reports.length > 0).length).toBeGreaterThan(30)
    agree(grammar, inputs.slice(0, 300))
  })
})

test('an array of tokens is read last first, and only with %options token-stack', () => {
  const grammar = `%lex\n%%\n[x] return ['C', 'B', 'A']\n/lex\n%%\ns: A B C;`
  expect(agree(`%options token-stack\n${grammar}`, ['x'])).toEqual([true])
  expect(agree(grammar, ['x'])).toEqual([expect.stringContaining("got 'C,B,A'")])
})

test('more rules than fit in one function, with packed tables', () => {
  const rules = Array.from({ length: 300 }, (_, index) => `k${index} N { return ${index} + $2 }`)
  const grammar = `${WORDS.replace("[a-z]+    return 'ID'", '[k]\\d+ return yytext')}%%\ns: ${rules.join(' | ')};`
  expect(agree(grammar, ['k0 1', 'k127 1', 'k299 1', '1']).slice(0, 3)).toEqual(['01', '1271', '2991'])
})

test('a %lex block may end on the line of an action', () => {
  expect(agree(`%lex\n%%\n[a] return 'A' /lex\n%%\ns: A;`, ['a'])).toEqual([true])
})

test.each([
  ['%%', '1:3 error: expected the name of a rule before end of file'],
  ['s: A;', "1:1 error: expected a declaration or '%%' before 's'"],
  ['%lex\n%%\ns: A;', "1:1 warning: no '/lex' follows, so %lex is ignored, as in Jison"],
  ['%%\ns: A { a() } B;', "2:14 error: expected ';' or '|' before 'B'"],
  ['%%\ns: A -> f(\n;', '2:11 error: syntax error: unexpected end of the value'],
  ['%{ /* %}\n%%\ns: A;', '1:4 error: syntax error: unterminated comment'],
  ['%%\ns: A %{ "a %};', '2:9 error: syntax error: unterminated string constant'],
  ['%%\ns: A -> a = require\n;', "2:13 error: in an ES module, 'require' works only on a plain string"],
  ['%%\ns: A { @b };', '2:8 error: @b names no symbol of this rule'],
  ['%%\ns: A*;', "2:5 warning: stray '*' is ignored, as in Jison"],
  ['%include "a.js"\n%%\ns: A;', '1:1 warning: %include is ignored, as in Jison 0.4.18'],
  ['%parse-param this\n%%\ns: A;', "1:14 error: 'this' cannot name a parameter"],
  [`%ebnf\n%%\ns: ${'('.repeat(50_000)};`, '3:204 error: groups nest more than 200 deep (limit.nesting)'],
])('reports problem %#', (grammar, expected) => {
  expect(problems(grammar)).toEqual([expected])
})
