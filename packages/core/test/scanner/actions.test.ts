import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { grammarFor, problems, scannerProblems, SHAPES, splitter } from './helpers.js'

describe.each(SHAPES)('$shape', ({ rule, declaration }) => {
  const build = (scanner: string, declarations = '', literals = '') =>
    load(grammarFor(scanner + rule, `${declaration}\n${declarations}`, literals))
  const split = (scanner: string, declarations = '', literals = '') =>
    splitter(scanner + rule, `${declaration}\n${declarations}`, literals)

  test('a value is the text, unless the action sets yylval', () => {
    const { parse } = build(`%%
[0-9]+  { if (yyleng > 1) yylval = +yytext; return A }
u       { yylval = undefined; return B }
s       { yylval = 'left over' }
w       { yylval = { yytext, yyleng, was: yylval }; return B }
[a-z]   return C`)
    expect(parse('12u3sxw')).toEqual([12, undefined, '3', 'x', { yytext: 'w', yyleng: 1, was: 'w' }])
  })

  test('tokenize has the values that the parser never reads', () => {
    const source = `${declaration}\n%lex\n%%\ns yylval = 1\nn { yylval = 2; return N }\n<<LITERALS>>${rule}\n/lex
      %token N\n%%\nall: '+' N { $$ = 0 };`
    expect(Array.from(load(source).tokenize('s+n'), ({ value }) => value)).toEqual(['+', 2])
  })

  test('with %union, a member of yylval is yylval', () => {
    const { parse } = load(`${declaration}\n%union { n: number; s: string }\n%token <n> N\n%token <s> S
%lex\n%%\n[0-9] { yylval.n = +yytext; yylval.n *= 2; return N }\n[a-z] { yylval = yytext + '!'; return S }${rule}\n/lex
%%\nall: N S { $$ = [$1, $2] };`)
    expect(parse('4x')).toEqual([8, 'x!'])
  })

  test('an action returns a constant, a character, a name, an alias, a code, or nothing', () => {
    const run = split(
      `%%
a     return (A);
p     return'\\x2b'
n     return 'Number'
[0-9] return [A, 43, '+', 'Number', 'if', undefined][+yytext]
[-+]  return yytext
[xy]  { if (yytext === 'x') return; else return yytext === 'y' ? B : C; }
z     { for (;;) break; if (yyleng) break; return A }`,
      '%token Number',
      `| '+' | "if" | Number`,
    )
    expect(run('apn012345+xyz')).toBe(`A:a '+':p Number:n A:0 '+':1 '+':2 Number:3 if:4 '+':+ B:y`)
    expect(() => run('-')).toThrow('invalid token')
  })

  test('a string of one character is only ever that character', () => {
    const run = split("%%\na return 'A'\nb return yytext.toUpperCase()")
    for (const text of 'ab') expect(() => run(text)).toThrow('invalid token')
  })

  test('per-parse code starts afresh for each parse, also one inside another', () => {
    const module = build(
      '%%\n%{\nlet count = 0\n%}\na { yylval = ++count; return A }\nb { yylval = again(); return B }',
      '%param {again: () => unknown}',
    )
    const again = () => module.parse('aaa', again)
    expect([again(), again(), module.parse('aba', again)]).toEqual([
      [1, 2, 3],
      [1, 2, 3],
      [1, [1, 2, 3], 2],
    ])
  })

  test("per-parse code can use flex's names", () => {
    const helpers = 'function first() { yyless(1); yylval = `${yytext}${yylineno}`; BEGIN(S); return A }'
    expect(build(`%s S\n%%\n%{\n${helpers}\n%}\naa return first()\n<S>a return B\n\\n ;`).parse('\naa')).toEqual([
      'a2',
      'a',
    ])
  })

  test('yymore, yyless and assigning yytext change the text, the value and the location', () => {
    const { tokenize } = build('%%\na yymore();\nbcd { yyless(yyleng - 2); return A }\ncd { yytext += "!"; return B }')
    const tokens = Array.from(tokenize('aabcd'), ({ text, value, location: { start, end } }) => [
      text,
      value,
      start.offset,
      end.offset,
    ])
    expect(tokens).toEqual([
      ['aab', 'aab', 0, 3],
      ['cd!', 'cd!', 3, 5],
    ])
  })

  test('unput puts text back, also more than was read', () => {
    const run = split('%%\nm { unput("b😀b"); unput(97) }\n[a😀] return A\nb+ return B')
    expect(run('mbbm')).toBe('A:a B:b A:😀 B:bbb A:a B:b A:😀 B:b')
  })

  test('yylloc can be read and changed', () => {
    const { tokenize } = build(`%%
%{
let opened
%}
"<"   opened = yylloc
">"   { yylloc.start = opened.start; yylval = [yylloc.first_line, yylloc.last_line, yylineno]; return A }
"!"   { yylloc = opened; return B }
\\n    ;`)
    const [closing, bang] = tokenize('\n<\n>!')
    expect(closing.value).toEqual([2, 3, 3])
    expect([closing.location.start.offset, closing.location.end.offset, bang.location.end.offset]).toEqual([1, 4, 2])
  })

  test('yyerror reports at the match, and yyterminate ends the input', () => {
    const { tryParse } = build('%%\na return A\n"?" yyerror("odd")\n"." yyterminate();')
    const { value, errors } = tryParse('a?a.###')
    expect([value, errors.map(({ message }) => message)]).toEqual([['a', 'a'], ['1:2: odd']])
  })

  test('an <<EOF>> rule may give tokens, hand over to another start condition, or do nothing', () => {
    const run = split(`%x S T\n%%\n%{\nlet left = 2\n%}
s BEGIN(S);
<S><<EOF>> { if (left-- > 0) return A; BEGIN(T) }
<T><<EOF>> { BEGIN(INITIAL); return B }
<<EOF>> { if (left > 0) return; left++ }`)
    expect([run('s'), run('')]).toEqual(['A: A: B:', ''])
  })

  test('the state stack nests, and popping too much is an error of the input', () => {
    const { parse } = build(`%s S\n%%\n"(" yy_push_state(S);\n")" yy_pop_state();
x { yylval = [YY_START, yy_top_state()].map((state) => state === S); return A }`)
    expect(parse('x(x(x))x').join(' ')).toBe('false,false true,false true,true false,false')
    expect(() => parse('())')).toThrow('1:3: start-condition stack underflow')
  })

  test("a parser's action switches the start condition in time", () => {
    const { parse } =
      load(`${declaration}\n%lex\n%x RAW\n%%\n<*>[<>] return yytext\nx return A\n<RAW>[^<>]+ return B${rule}\n/lex
%token A B\n%%
all: A '<' { yy_push_state(RAW) } B { $$ = [yytext, yylineno, YY_START]; yy_pop_state() } '>' A { $$ = $5 };`)
    expect(parse('x<x\ny>x')).toEqual(['x\ny', 2, 1])
    expect(parse(['A', '<', 'B', '>', 'A'].map((type) => ({ type, text: type })))[0]).toBe('B')
  })

  test('a token may share its name with a start condition, or be called BEGIN', () => {
    const scanner = '%x A\n%%\nb { BEGIN(A); return BEGIN }\n<A>a { if (YY_START === A) BEGIN INITIAL; return A }'
    expect(split(scanner, '%token BEGIN')('bab')).toBe('BEGIN:b A:a BEGIN:b')
  })

  test('%option debug traces rules when the parse is traced', () => {
    const lines = []
    build('%option debug\n%%\na yymore();\nb/c return A\n<<LITERALS>>', '', "| 'c'").parse('abc', {
      trace: (line) => lines.push(line),
    })
    expect(lines).toEqual([
      '--accepting rule at line 4 ("a")',
      '--accepting rule at line 5 ("ab")',
      '--accepting rule at line 6 ("c")',
      '--EOF (start condition 0)',
    ])
  })
})

test('input() reads a character, and an empty string at the end', () => {
  const rules = '%%\n"<" { yylval = [input(), input()]; return A }\nx return B'
  expect(load(grammarFor(rules)).parse('<😀yx<z')).toEqual([['😀', 'y'], 'x', ['z', '']])
  expect(load(grammarFor(`${rules}\n"!" unput("<a")`)).parse('!bx')).toEqual([['a', 'b'], 'x'])
  expect(scannerProblems(rules, '%define api.push-pull push')[0]).toContain('3.17 error: input() cannot be used')
})

test.each(SHAPES)('an <<EOF>> action that only returns a token gives it once: $shape', ({ rule, declaration }) => {
  const { parse } = load(grammarFor(`%%\na return A\n<<EOF>> return B${rule}`, declaration))
  expect([parse('aa'), parse('')]).toEqual([['a', 'a', ''], ['']])
})

test('return yytext gives what yymore has kept too', () => {
  expect(splitter('%%\n"<" yymore();\n[=] return yytext', '', `| "<=" | '='`)('<==')).toMatch(/^<=:<= '?='?:=$/)
})

test.each(['', '\nzz unput("y")'])('yyless gives back what input() has read too, with the rule %j', (rule) => {
  expect(splitter(`%%\nab { input(); yyless(1); return A }\n. return B${rule}`)('abc')).toBe('A:a B:b B:c')
})

test("input and unput are ordinary names if they are the user's", () => {
  const { parse } = load(
    grammarFor('%%\nx { yylval = input(unput); return A }', '%{\nconst unput = 2\n%}\n%param {input: any}'),
  )
  expect(parse('x', (number) => number + 1)).toEqual([3])
})

test('returning a name that is exempt from being a constant is an error', () => {
  const source = (head: string, name: string) =>
    `${head}\n%token ${name}\n%lex\n%%\nx return ${name}\n/lex\n%%\nall: ${name};`
  const errors = (text: string) => problems(text).filter((problem) => problem.includes('error'))
  expect(errors(source('', 'Number'))).toEqual([expect.stringContaining('5.10 error: Number means something else')])
  expect(errors(source('%{ const Own = 1 %}', 'Own'))).toHaveLength(1)
  expect(errors(source('%define api.token.prefix {T_}', 'X'))).toEqual([expect.stringContaining('T_X')])
  expect(load(source('%define api.token.prefix {T_}', 'Number').replace('return ', 'return T_')).parse('x')).toBe('x')
})

describe('<<LITERALS>>', () => {
  const declarations = '%token END 0 "end" NUM "number" LE "<=" UNUSED "unused" Map "map"'
  const literals = `| NUM | LE | Map | "if" | '}' | '<'`

  test('stands for the literals that rules use, less the tokens that scanner code names', () => {
    const rules = `%%\n<<LITERALS>>\n[0-9] return NUM\n"#" return 'Map'\n"]" return '}'\n[a-z]+ return A\n" " ;`
    expect(splitter(rules, declarations, literals)('if iffy number unused end map <= < } 1')).toBe(
      `if:if A:iffy A:number A:unused A:end A:map <=:<= '<':< '}':} number:1`,
    )
  })

  test('keeps its place in the order and its start conditions', () => {
    const run = splitter('%x S\n%%\nif return A\n<INITIAL><<LITERALS>>\ns BEGIN(S);\n<S>. return B', '', `| "if" | '+'`)
    expect(run('if+s+')).toBe(`A:if '+':+ B:+`)
  })

  test('gives expectedAfter the text of tokens that have just one', () => {
    const { expectedAfter } = load(
      grammarFor('%%\n<<LITERALS>>\n(?i:"do") return A\nb+ return B\nc|d return C', '', '| "If"'),
    )
    expect(expectedAfter('').map(({ literal }) => literal)).toEqual([undefined, 'do', undefined, undefined, 'If'])
  })
})

test('a scanner has only the code that it uses', () => {
  const { code } = generateFrom(grammarFor('%%\n[a-z]+ return A\n\\"[^"]*\\" return B\n" " ;'))
  expect(code).not.toMatch(/YYLexeme|YYDfa|yyrevisits|yyscannedSymbol|yybegin|yyatLineStart/)
})

test('converting yytext to a number gives what JavaScript does', () => {
  const action = '{ yylval = [+yytext, Number(yytext), 1 + yytext, +yytext.length, typeof+yytext, new Number(yytext)] }'
  const { parse } = load(grammarFor(`%%\n[^;]+ ${action}; return A\n; ;`))
  const random = createRandom(2)
  const digits = (most: number) => Array.from({ length: random.below(most) }, () => random.below(10)).join('')
  const texts = [
    ...'-|.|-.|1.|.5|-0|-0.0|007|1.2.3|--1|1-|0x1F|1e3| 1|99999999999999999'.split('|'),
    ...Array.from(
      { length: 5000 },
      () => `${random.pick(['', '-'])}${digits(10)}${random.pick(['', '.'])}${digits(10)}1`,
    ),
  ]
  expect(parse(texts.join(';'))).toEqual(
    texts.map((text) => [+text, +text, `1${text}`, text.length, 'number', Object(+text)]),
  )
})
