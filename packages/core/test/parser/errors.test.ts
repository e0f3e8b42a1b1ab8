import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { printGrammar, randomGrammar, randomSentence } from '../../../../tests/support/random-grammar.js'
import { createRandom } from '../../../../tests/support/random.js'
import { LOOPS, parserFor, thrownBy } from './support.js'

const STATEMENTS = "l: %empty { $$ = [] } | l s { $1.push($2) }; s: N ';' | error ';' { yyerrok; $$ = 'error' };"

describe.each(LOOPS)('in %s', (_, loop) => {
  test('expected is exact after an empty rule has overwritten part of the stack', () => {
    const { parse } = load(`${loop}%% s: a opt 'x'; a: 'p' b; b: 'q' | 'q' 'r'; opt: %empty | 'o';`)
    const tokens = ['p', 'q', 'p'].map((type) => ({ type }))
    expect(thrownBy(() => parse(tokens)).expected).toEqual(["'x'", "'r'", "'o'"])
  })

  test('a ParseError says where, what, and what was expected', () => {
    const { parse, ParseError } = parserFor("s: ID '=' e; e: N | '(' e ')';", `${loop}%token N "number"\n`)
    const error = thrownBy(() => parse('x =\r\n\n\t )', { filename: 'in.txt' }))
    expect(error).toBeInstanceOf(ParseError)
    expect(error).toBeInstanceOf(SyntaxError)
    expect({ ...error, name: error.name, message: error.message }).toEqual({
      name: 'ParseError',
      message: "in.txt:3:3: syntax error, unexpected ')', expecting number or '('",
      reason: "syntax error, unexpected ')', expecting number or '('",
      location: { start: { offset: 8, line: 3, column: 3 }, end: { offset: 9, line: 3, column: 4 } },
      token: "')'",
      text: ')',
      expected: ['number', "'('"],
      frame: '\t )\n\t ^',
    })
    expect(thrownBy(() => parse('x ='))).toMatchObject({ token: 'end of file', text: '', frame: 'x =\n   ^' })
    expect(thrownBy(() => parse('\uFEFFx 😀'))).toMatchObject({
      message: expect.stringMatching(/^1:3: .*invalid token/),
      text: '😀',
    })
  })

  test('expected is exact in spite of default reductions', () => {
    const { parse } = parserFor("s: '(' e ')' | '[' e ']'; e: N | N '!';", loop)
    expect(thrownBy(() => parse('(1 1')).expected).toEqual(["')'", "'!'"])
  })

  test('error rules recover, and each error reaches one handler', () => {
    const { parse, tryParse } = parserFor(
      `${STATEMENTS}\n%%\nexport const seen = []\nfunction yyerror(message, error) { seen.push(message) }`,
      loop,
    )
    const result = tryParse('1; x; 2; y y; 3;', { onError: () => expect.unreachable() })
    expect(result).toMatchObject({
      ok: true,
      value: [1, 'error', 2, 'error', 3],
      errors: [{ text: 'x' }, { text: 'y' }],
    })
    const seen: unknown[] = []
    expect(parse('x; 1;', { onError: (error: any) => seen.push(error.text) })).toEqual(['error', 1])
    expect(seen).toEqual(['x'])
    expect(tryParse('1; x')).toMatchObject({ ok: false, errors: [{ text: 'x' }] })
    expect(thrownBy(() => parse('x; 1; y')).text).toBe('x')
  })

  test("the grammar's yyerror gets the message, the error and the parameters", () => {
    const epilogue = '\n%%\nfunction yyerror(message, error, log) { log.push([message, error.text]) }'
    const log: unknown[] = []
    expect(parserFor(STATEMENTS + epilogue, `${loop}%parse-param {log: unknown[]}`).parse('x;', log)).toEqual(['error'])
    expect(log).toEqual([['1:1: syntax error, unexpected ID, expecting end of file or N', 'x']])
  })

  test('with no handler the first error is thrown at once', () => {
    expect(thrownBy(() => parserFor(STATEMENTS, loop).parse('x; 1;')).text).toBe('x')
  })

  test('yyerror in an action reports, at the rule or at the given location', () => {
    const { tryParse, parse } = parserFor('s: N N { yyerror("both"); yyerror("second", @2) };', loop)
    expect(tryParse('1 22')).toMatchObject({
      ok: true,
      errors: [
        { message: '1:1: both', frame: '1 22\n^^^^', expected: [] },
        { message: '1:3: second', frame: '1 22\n  ^^' },
      ],
    })
    expect(() => parse('1 2')).toThrow('both')
  })

  test('yyerror blames the rule in a grammar that has no other use for locations', () => {
    expect(() => parserFor('s: t N; t: N N { yyerror("no") } | N N ID;', loop).parse('1 2 3')).toThrow('1:1: no')
  })

  test('YYERROR recovers silently; it and YYABORT end in a ParseError', () => {
    const { parse, tryParse, ParseError } = parserFor(
      "s: t ';' | error ';' { $$ = 'saved' }; t: N { YYERROR } | ID { YYABORT };",
      loop,
    )
    expect(tryParse('1;')).toEqual({ ok: true, value: 'saved', errors: [] })
    expect(thrownBy(() => parse('1'))).toBeInstanceOf(ParseError)
    expect(tryParse('a;')).toMatchObject({ ok: false, errors: [{ reason: 'parse aborted' }] })
  })

  test('the location of error covers what was popped and dropped', () => {
    const { tryParse } = parserFor("s: N N N ';' | error ';' { $$ = [@1.first_column, @1.last_column] };", loop)
    expect(tryParse(' 1 2 a b;').value).toEqual([2, 9])
  })

  test('a recovery that meets the same token for ever drops it', () => {
    const { tryParse } = parserFor('l: %empty { $$ = 0 } | l N { $$ += $2 } | l error { yyerrok };', loop)
    expect(tryParse('1 a 2').value).toBe(3)
  })

  test('many errors on one long line have short frames', () => {
    const { errors } = parserFor(STATEMENTS, loop).tryParse('x; 1; '.repeat(5000))
    expect(errors).toHaveLength(5000)
    expect(errors[2500].frame).toBe(`${'x; 1; '.repeat(40).slice(20, 220)}\n${' '.repeat(100)}^`)
  })
})

test('parse.error chooses how much a message says', () => {
  const reason = (style: string) =>
    thrownBy(() => parserFor('s: ID N;', `%define parse.error ${style}\n%token N "it's N"`).parse('a a')).reason
  expect(['simple', 'detailed', 'verbose'].map(reason)).toEqual([
    'syntax error',
    "syntax error, unexpected ID, expecting it's N",
    'syntax error, unexpected ID, expecting "it\'s N"',
  ])
  const many = thrownBy(() => parserFor("s: 'A' | 'B' | 'C' | 'D' | 'E';").parse('1'))
  expect([many.reason, many.expected.length]).toEqual(['syntax error, unexpected N', 5])
})

test('parse.error custom calls yyreport_syntax_error', () => {
  const epilogue = '\n%%\nfunction yyreport_syntax_error(error, log) { log.push(error.expected) }'
  const { parse } = parserFor(STATEMENTS + epilogue, '%define parse.error custom %parse-param {log: unknown[]}')
  const log: unknown[] = []
  expect(parse('1 1;', log)).toEqual(['error'])
  expect(log).toEqual([["';'"]])
})

test('translate sees the phrases and the marked aliases', () => {
  const { parse } = parserFor('s: N | ID;', '%token N _("number") ID "word"\n')
  const french = new Map(
    Object.entries({
      'syntax error': 'erreur',
      unexpected: 'pas',
      expecting: 'mais',
      or: 'ou',
      number: 'nombre',
      word: 'mot',
      'end of file': 'fin',
    }),
  )
  expect(thrownBy(() => parse('', { translate: (text: string) => french.get(text) })).reason).toBe(
    'erreur, pas fin, mais nombre ou word',
  )
})

test('parse.lac keeps a wrong token from running actions', () => {
  const reductions = (lac: string) => {
    const log: unknown[] = []
    parserFor(
      "s: '(' e ')'; e: N { log.push($1) } | N '!';",
      `%define parse.lac ${lac} %parse-param {log: unknown[]}`,
    ).tryParse('(1 1', log)
    return log
  }
  expect([reductions('none'), reductions('full')]).toEqual([[1], []])
})

test.each([
  ['%start s; b: a; s: a; a: b | N;', '1'],
  ["s: l '+'; l: %empty | l YYEOF;", ''],
])('a grammar that goes round in circles fails instead: %s', (rules, text) => {
  expect(parserFor(rules).tryParse(text).errors[0].reason).toMatch(/cyclic/)
})

test('on random grammars, expected is just the tokens that would be shifted', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = createRandom(seed)
    const grammar = randomGrammar(random, { midRuleActions: true })
    const { tryParse, expectedAfter } = load(printGrammar(grammar, { declarations: seed % 2 ? '%debug' : '' }))
    const tokensOf = (text: string) => text.split('').map((type, at) => ({ type, text: String(at) }))
    const firstError = (text: string) => tryParse(tokensOf(text), { maxDepth: 500 }).errors[0]
    for (let run = 0; run < 8; run++) {
      const prefix = randomSentence(random, grammar).slice(0, random.below(8))
      const error = firstError(prefix + random.pick(grammar.tokens)[1])
      if (error?.text !== String(prefix.length) || !error.token) continue
      const isShifted = (token: string) => {
        const next = firstError(`${prefix}${token[1]}?`)
        return (
          next.text === String(prefix.length + 1) ||
          (next.text === String(prefix.length) && next.reason === 'syntax error')
        )
      }
      const viable = [...(firstError(prefix) ? [] : ['end of file']), ...grammar.tokens.filter(isShifted)]
      expect(error.expected.toSorted(), `seed ${seed}`).toEqual(viable.toSorted())
      expect(expectedAfter(tokensOf(prefix)).map(({ name }: any) => name)).toEqual(error.expected)
    }
  }
})

test('expected stays exact over many errors in a right-recursive list', () => {
  const { tryParse } = parserFor("l: %empty | s l; s: N ';' | '(' l ')' | error ';' { yyerrok };")
  const lists = tryParse('x; 1; x; ( x; 1; x; ) x; ( x; ) x;').errors.map(({ expected }: any) => expected.join(' '))
  const [outer, inner] = ["end of file N '('", "N '(' ')'"]
  expect(lists).toEqual([outer, outer, inner, inner, outer, inner, outer])
})
