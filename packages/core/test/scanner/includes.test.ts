import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { grammarFor, problems, scannerProblems, SHAPES } from './helpers.js'

const INCLUDE = '"@"[a-z]+ yyinclude(files[yytext.slice(1)], yytext.slice(1))'

/** Its value has each word with its place. */
const wordsGrammar = (rules: string, declarations = '') => `${declarations}
%param {files: Record<string, string>}
%lex
%%
${rules}
[ \\r\\n]+ ;
[a-z]+ return WORD
/lex
%token WORD
%%
all: %empty { $$ = [] } | all word { $1.push($2) } | all error;
word: WORD { const { filename = '', line, column } = @1.start; $$ = \`\${$1}=\${filename}:\${line}:\${column}\` };`

/** Parses a text whole and a unit at a time, which must agree. Gives the words, and then the errors. */
function readerFor(rules: string, declarations = '') {
  const parser = load(wordsGrammar(rules, `%define api.push-pull both\n${declarations}`)).default
  const outcome = (run: (options: object) => string[]) => {
    const errors = []
    try {
      return [run({ onError: ({ message }) => errors.push(message) }).join(' '), ...errors]
    } catch (error) {
      if (errors.length === 0) throw error
      return ['failed', ...errors]
    }
  }
  return (text: string, files = {}) => {
    const whole = outcome((options) => parser.parse(text, files, options))
    const pushed = outcome((options) => {
      const pushing = parser.createPushParser(files, options)
      for (const unit of text.split('')) pushing.write(unit)
      return pushing.end()
    })
    expect(pushed).toEqual(whole)
    return whole
  }
}

describe('yyinclude', () => {
  test('scans the text from 1:1, and no match crosses its end', () => {
    const files = { one: '\uFEFFb\r\n@two', two: 'c' }
    expect(readerFor(INCLUDE)('a @one\nd', files)).toEqual(['a=:1:1 b=one:1:1 c=two:1:1 d=:2:1'])
  })

  test("comes after the action's token, in the order of the calls, and from per-parse code too", () => {
    const read = readerFor(
      `%{\nyyinclude('p', 'first')\n%}\n"+" { yyinclude('x', 'a'); yyinclude('y', 'b'); return WORD }`,
    )
    expect(read('+z')).toEqual(['p=first:1:1 +=:1:1 x=a:1:1 y=b:1:1 z=:1:2'])
    expect(read('')).toEqual(['p=first:1:1'])
  })

  test('each text has its own line starts, text put back and numbering', () => {
    const read = readerFor(`${INCLUDE}\n^"#" return WORD\n"#" ;\n"!" unput('u ')\n"=" yylineno = 50`)
    expect(read('a@one#\nb', { one: '#=  !\nc\n' })).toEqual(['a=:1:1 #=one:1:1 u=one:50:4 c=one:51:1 b=:2:1'])
  })

  test('yymore does not reach into another text', () => {
    const read = readerFor(`${INCLUDE}\n"+" yymore()\n"#" return WORD`)
    expect(read('@one#', { one: '+a+' })).toEqual(['+a=one:1:1 #=:1:5'])
    expect(readerFor(`"+" { yymore(); yyinclude('a', 'f') }`)(' +b')).toEqual(['a=f:1:1 b=:1:3'])
  })

  test("yyfilename = undefined brings back an included text's own name", () => {
    const read = readerFor(`${INCLUDE}\n"<" yyfilename = 'other'\n">" yyfilename = undefined`)
    expect(read('@one', { one: '<a>b' })).toEqual(['a=other:1:2 b=one:1:4'])
  })

  test('an <<EOF>> rule runs at the end of each text', () => {
    expect(readerFor(`${INCLUDE}\n<<EOF>> return WORD`)('@e@e', { e: '' })).toEqual(['=e:1:1 =e:1:1 =:1:5'])
  })

  test('from <<EOF>> it replaces the text, however many come', () => {
    const read = readerFor(`%{\nlet count = 0\n%}\n<<EOF>> if (count < 300) yyinclude('w', \`f\${++count}\`)`)
    expect(read('a')[0].split(' ').slice(-2)).toEqual(['w=f299:1:1', 'w=f300:1:1'])
  })

  test('waits for the match that a REJECT leads to', () => {
    expect(readerFor(`"ab" { yyinclude('x', 'f'); REJECT }`)('ab c')).toEqual(['ab=:1:1 x=f:1:1 c=:1:4'])
  })

  test('that never ends fails the parse, whatever recovery there is', () => {
    expect(readerFor(INCLUDE)('@self', { self: '@self @self' })).toEqual([
      'failed',
      'self:1:1: too many includes (at most 200 deep)',
    ])
    expect(readerFor(`<<EOF>> yyinclude('', 'again')`)('')).toEqual([
      'failed',
      'again:1:1: too many includes (at most 10000 texts in a row)',
    ])
    const { tryParse } = load(wordsGrammar(`"!" { yyless(0); yyinclude('a', 'f') }`))
    expect(tryParse('!', {}, { maxDepth: 20 }).errors[0].reason).toContain('makes no progress')
  })

  test('errors have the name and the frame of their own text, also once it has ended', () => {
    const source = wordsGrammar(INCLUDE).replace(
      '%%\nall:',
      `%%\nlate: first all { yyerror('late', @1) };\nfirst: WORD;\nall:`,
    )
    const { errors } = load(source).tryParse(
      '@one a b c ?',
      { one: '\n word @two', two: 'x ? y' },
      { filename: 'main' },
    )
    expect(errors.map(({ message, frame }) => [message.split(': ')[0], frame])).toEqual([
      ['two:1:3', 'x ? y\n  ^'],
      ['main:1:12', '@one a b c ?\n           ^'],
      ['one:2:2', ' word @two\n ^^^^'],
    ])
  })

  test('tokenize, expectedAfter and traces follow it', () => {
    const module = load(
      wordsGrammar(`${INCLUDE}\n<<EOF>> log = yyfilename`, '%define parse.trace\n%{ export let log %}'),
    )
    const files = { one: 'ab' }
    expect([...module.tokenize('@one', files)][0].location.end).toEqual({
      offset: 2,
      line: 1,
      column: 3,
      filename: 'one',
    })
    expect([module.expectedAfter('@one', files).length, module.log]).toEqual([2, 'one'])
    const lines = []
    module.parse('@one', files, { trace: (line) => lines.push(line) })
    expect(lines).toContain('Shifting token WORD (one:1.1-2: )')
  })

  test('a GLR parser may be split across texts, and fails there too', () => {
    const { tryParse } =
      load(`%glr-parser\n%expect-rr 1\n%param {files: any}\n%lex\n%%\n${INCLUDE}\n<<LITERALS>>\n/lex\n%%
all: one '-' '-' '1' | two '-' '-' '2' { $$ = [@1.start.filename, @2.start.filename, @4.start.column] } | error;
one: '.';\ntwo: '.';`)
    const files = { dot: '.@dash', dash: '-', self: '@self' }
    expect(tryParse('@dot-2', files).value).toEqual(['dot', 'dash', 6])
    expect(tryParse('@dot@self', files)).toMatchObject({ ok: false, errors: [{ frame: '@self\n^^^^^' }] })
  })

  test('the same token of many texts is no cycle', () => {
    const source = `%param {files: any}\n%lex\n%%\n${INCLUDE}\n<<LITERALS>>\n/lex\n%token END 0\n%%\nall: '.'* END;`
    expect(load(source).parse('@dot'.repeat(3000), { dot: '.' })).toHaveLength(3000)
  })

  test('refuses what is no text', () => {
    expect(() => readerFor(INCLUDE)('@missing')).toThrow('yyinclude takes a text and its file name')
    expect(scannerProblems('%%\na yyinclude("x")')).toEqual(['3.3 error: yyinclude takes a text and its file name'])
  })
})

describe.each(SHAPES)('yylineno and yyfilename: $shape', ({ rule, declaration }) => {
  const rules = `"#"[0-9]*\\n yylineno = parseInt(yytext.slice(1))
"<"[a-z]*">" yyfilename = yytext.slice(1, -1) || undefined
"?" { yylineno = 7; yylval = [yylineno, yyfilename].join(); return WORD }${rule}`
  const { parse, tryParse } = load(wordsGrammar(rules, declaration))

  test('hold from the end of the match on', () => {
    expect(parse('a #20\nb <x>c\nd <>e', {})).toEqual(['a=:1:1', 'b=:20:1', 'c=x:20:6', 'd=x:21:1', 'e=:21:5'])
    expect(parse('?<x>\n?', {}, { filename: 'main' })).toEqual(['7,main=:1:1', '7,x=x:8:1'])
  })

  test('messages use them, and frames the text as it stands', () => {
    const [{ message, frame }] = tryParse('<x>#20\na !', {}, { filename: 'main' }).errors
    expect([message.split(': ')[0], frame]).toEqual(['x:20:3', 'a !\n  ^'])
  })

  test('what is no line number is reported', () => {
    expect(tryParse('#\na', {})).toMatchObject({
      value: ['a=:2:1'],
      errors: [{ message: '1:1: NaN is no line number' }],
    })
  })
})

test("the parser's actions may read them, but not assign them or include", () => {
  const source = (action: string) => `%lex\n%%\na return A\n/lex\n%token A\n%%\nall: A { ${action} };`
  expect(load(source('$$ = yyfilename')).parse('a', { filename: 'f' })).toBe('f')
  expect(problems(source('yylineno = 1; yyinclude("", "")')).sort()).toEqual([
    "7.10 error: yylineno can only be assigned in the scanner's code",
    "7.24 error: yyinclude can only be called from the scanner's code",
  ])
})

test("the grammar's own yyinclude and yyfilename win, and cost nothing", () => {
  const own = '%{\nlet yyfilename = ""\nconst yyinclude = (text: string) => text + yyfilename\n%}'
  const source = grammarFor('%%\na { yyfilename = "!"; yylval = yyinclude(yytext); return A }', own)
  expect(load(source).parse('a')).toEqual(['a!'])
  expect(generateFrom(source).code).not.toMatch(/YYFile|YYBuffer|YYLexeme/)
})
