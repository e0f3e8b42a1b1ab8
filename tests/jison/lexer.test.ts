import { describe, expect, test, vi } from 'vitest'
import { createRandom, type Random } from '../support/random.js'
import { agree, gaurParser, jisonParser, outcome, problems } from './reference.js'

const raw = String.raw
const lexer = (rules: string, definitions = '') => `%lex\n${definitions}\n%%\n${rules}\n/lex\n%%\ns: A | B;`

/** All that a caller can see of each token. */
function trace({ lexer }: any, input: string) {
  const seen: unknown[] = []
  lexer.setInput(input, {})
  const end = outcome(() => {
    for (let token; token !== 1 && seen.length < 60;) {
      token = lexer.lex()
      const { yytext, yyleng, yylineno, match, matched, _input } = lexer
      const state = [{ ...lexer.yylloc }, [...lexer.conditionStack], lexer.showPosition()]
      seen.push([token, yytext, yyleng, yylineno, match, matched, _input, state])
    }
  })
  return { seen, end }
}

const texts = (result: any) => result.seen.slice(0, -1).map((token: unknown[]) => token[1])
const split = (grammar: string, input: string) => texts(agree(grammar, [input], trace)[0])

describe('patterns', () => {
  test('become the regular expressions that Jison makes of them', () => {
    const patterns = raw`"if" if9 "a-" a+ "a"|"b" (a|b) a/b a/!b (?!a)b (?:a) a{2,3}? \n \s \d \w \b \B \x41 \xab \u0041
      \101 \0 \cA \q \. \\ \/ \" \- "\n" "\\" "\"" '\'' "\'" "a\\b" "a.b" "\u00e9" "\\u0041" "\x41" ^a a$ <<EOF>> "é"
      a-b a:b \\n [\]] [^] [/] [[a] a| (|a) a/b/c a/b* a/(b)c a/"bc"d a/bc "ab"+ (a)\1 \p{L} "/" a/*c*/b "-=!:,#<>"
      {A}+ x{B}y [{A}] "{A}" {C} {missing} {a-b}`.split(/\s+/)
    const grammar = lexer(
      `${patterns.map((pattern) => `${pattern} return 'A'`).join('\n')}\n[a]|\n[b]\n  return 'B'`,
      `A "if"\nB [a] | "b"/"c" // comment\nC {D}"c"\nD \\u002D\na-b "x"\n"y"`,
    )
    expect(gaurParser(grammar).lexer.rules).toEqual(jisonParser(grammar).lexer.rules)
  })

  test('the first match wins, and a keyword gets a \\b', () => {
    const grammar = lexer(raw`"if" return 'A'${'\n'}"<" return 'A'${'\n'}"<=" return 'B'${'\n'}[a-z=]+ return 'B'`)
    expect(split(grammar, 'if<=iffy')).toEqual(['if', '<', '=iffy'])
  })

  test('%options flex takes the longest match, adds no \\b, and prints what no rule matches', () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {})
    const grammar = lexer(`"if" return 'A'\n"<" return 'A'\n"<=" return 'B'\n[0-9] return 'B'`, '%options flex')
    expect(split(grammar, 'if9<=?<')).toEqual(['if', '9', '<=', '<'])
    expect(log.mock.calls).toEqual([['?'], ['?']])
    log.mockRestore()
  })

  test('trailing context inside a macro', () => {
    const grammar = lexer(`{ID} return 'A'\n. return 'B'`, 'END [=;]\nID [a-z]+/{END}')
    expect(split(grammar, 'ab=cd')).toEqual(['ab', '=', 'c', 'd'])
  })

  test('lazy quantifiers', () => {
    expect(split(lexer(raw`"/*"[\s\S]*?"*/" return 'A'`), '/*a*//*\n*/')).toEqual(['/*a*/', '/*\n*/'])
  })

  test('^ and a leading \\b do not see the text before the token', () => {
    expect(split(lexer(raw`^[a] return 'A'${'\n'}\b[b] return 'B'`), 'abab')).toEqual(['a', 'b', 'a', 'b'])
  })

  test('case-insensitive, also beyond ASCII', () => {
    const grammar = lexer(`"é"+ return 'A'\n[a-c] return 'B'`, '%options case-insensitive')
    expect(split(grammar, 'ÉéB')).toEqual(['Éé', 'B'])
  })
})

describe('actions', () => {
  test('conditions and this.conditionStack', () => {
    const rules = `<*>"(" this.begin('X'); return 'A'
<X>"[" this.pushState('S'); return 'A'
<X,S>")" yytext = [this.popState(), this.topState(), this.topState(1), this.stateStackSize()].join(); return 'A'
"?" yytext = this.conditionStack.join() + YYSTATE + YY_START; return 'B'`
    const grammar = lexer(rules, '%x X\n%s S')
    expect(split(grammar, '([?))?')).toEqual([
      '(',
      '[',
      'INITIAL,X,SSS',
      'S,X,INITIAL,2',
      'X,INITIAL,INITIAL,1',
      'INITIALINITIALINITIAL',
    ])
    agree(grammar, ['(?'], trace)
  })

  test('every way to write one, with CRLF too', () => {
    const rules = `[a] { return 'A' } // note\n[b] %{\n return 'B' // }\n%}\n[c] {{ return 'A' }}\n/* gap */\n[d]\n  {return 'B'};`
    const grammar = lexer(
      `${rules}\n[e] return twice()\n%%\nlexer.options.ranges = true`,
      '%{ function twice() { return yytext += yytext } %}',
    )
    expect(split(grammar, 'abcde')).toEqual(['a', 'b', 'c', 'd', 'ee'])
    expect(split(grammar.replaceAll('\n', '\r\n'), 'abcde')).toEqual(['a', 'b', 'c', 'd', 'ee'])
  })

  test('this.matches, this._input and yylloc', () => {
    const rules = `([a])([b])? yytext = this.matches.slice(1).join('-'); return 'A'
[!] this._input = 'ab' + this._input; yylloc.first_line = yylineno + yyleng + 7; return 'B'`
    expect(split(lexer(rules), 'aba!')).toEqual(['a-b', 'a-', '!', 'a-b'])
  })

  test('backtrack_lexer', () => {
    const rules = `[a-z]+ if (yyleng > 2) { this.begin('X'); this.reject() } else return 'A'\n[a-z] return 'B'`
    // Jison loses the line of a location when it backtracks, so only the texts are compared.
    const grammar = lexer(rules, '%x X\n%options backtrack_lexer')
    expect(agree(grammar, ['abcd'], (parser, input) => texts(trace(parser, input)))).toEqual([['a', 'b', 'cd']])
  })

  test('a lexer that cannot go on throws, where Jison overflows its stack or never ends', () => {
    const run = (rules: string, input: string) => () => gaurParser(lexer(rules)).parse(input)
    expect(run('[a]* /* skip */', 'b')).toThrow('The lexer is not advancing')
    expect(run('[a] this.unput(yytext)', 'a')).toThrow('The lexer is not advancing')
    expect(run(`[a] while (this.input() !== '!');`, 'abc')).toThrow('Unexpected end of input')
    expect(run(`[a] this.begin('nowhere')`, 'aa')).toThrow('Unknown start condition nowhere')
    expect(run('[a] this.reject()', 'a')).toThrow('reject() needs %options backtrack_lexer')
    expect(run(`" " /* skip */\n[a] return 'A'`, `${' '.repeat(200_000)}a`)()).toBe(true)
  })
})

function randomPattern(random: Random, depth: number): string {
  const item = (): string => {
    const atoms = raw`a b "ab" "A" "-" [ab] [^a] \s \n \r \w \d . "é" [^] {M}`.split(' ')
    const base = depth > 0 && random.chance(0.3) ? `(${randomPattern(random, depth - 1)})` : random.pick(atoms)
    if (random.chance(0.1)) return random.pick(['^', '$', raw`\b`, raw`\B`, `/(${base})`, `(?!${base})`]) + '""'
    return base + random.pick(['', '', '', '', '+', '*', '?', '*?', '+?', '{0,2}', '{2}'])
  }
  const branch = () => Array.from({ length: 1 + random.below(3) }, item).join('')
  return random.chance(0.25) ? `${branch()}|${branch()}` : branch()
}

test('random lexers split random text as Jison does', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  const random = createRandom(7)
  const effects = [
    'this.more();',
    "this.begin('X');",
    'this.popState();',
    "yytext = yytext + '!';",
    'if (this._input) this.input();',
    'if (yyleng > 1) this.less(1);',
    "if (this.match.length > 2) this.unput('b');",
  ]
  const options = ['', '', '%options flex', '%options case-insensitive', '%options ranges', '%options backtrack_lexer']
  let tokens = 0
  for (let round = 0; round < 80; round++) {
    const rules = Array.from({ length: 6 }, () => {
      const effect = random.chance(0.6) ? random.pick(effects) : ''
      // Text is skipped only where the lexer is sure to have moved on.
      const skip = !effect && random.chance(0.4) ? 'if (!this.matches[0])' : ''
      const prefix = random.pick(['', '', '<X>', '<*>'])
      return `${prefix}${randomPattern(random, 2)} ${effect} ${skip} return '${random.pick('ABC')}'`
    })
    const grammar = lexer(rules.join('\n'), `%s X\nM "a"|[0-9]+\n${random.pick(options)}`)
    const inputs = Array.from({ length: 12 }, () =>
      Array.from({ length: random.below(30) }, () => random.pick('aaabbA1- \n\ré')).join(''),
    )
    for (const result of agree(grammar, inputs, trace)) tokens += new Set(texts(result)).size
  }
  log.mockRestore()
  expect(tokens).toBeGreaterThan(1500)
})

test.each([
  ['(a return 1', '', "4:1 error: unmatched '('"],
  ['[a return 1', '', "4:1 warning: missing ']', so '[' is ignored, as in Jison"],
  [`[${'\\]'.repeat(5_000_000)}] return 1`, '', '4:1 error: the pattern is longer than 1000000 characters'],
  ['a** return 1', '', '4:1 error: invalid pattern: nothing to repeat'],
  ['<Z>a return 1', '', '4:2 error: undeclared start condition Z'],
  ['a {', '', "4:3 error: missing '}' at end of file"],
  ['a |\nb return 1', '', "4:3 error: Jison has no '|' action: join the patterns with '|' and no blank"],
  ['{A} return 1', 'B {A}\nA "a"{B}', '2:3 error: the macro A is defined in terms of itself'],
  ['a-b return 1', '', "4:2 warning: stray '-' is ignored, as in Jison"],
  ['a return 1\n  return 2', '', '5:1 warning: this rule has no pattern, so it matches everywhere'],
  [
    'a return 1',
    '%options flex\n%options ranges',
    '3:1 warning: as in Jison, only the last %options counts: flex is now off',
  ],
  [`${'('.repeat(50_000)} return 1`, '', '4:202 error: the pattern nests more than 200 deep (limit.nesting)'],
])('reports problem %#', (rules, definitions, expected) => {
  expect(problems(lexer(rules, definitions))).toEqual([expected])
})

test('macros that double in size are stopped', () => {
  const macros = Array.from({ length: 60 }, (_, index) => `M${index + 1} {M${index}}{M${index}}`)
  expect(problems(lexer('{M60} return 1', `M0 "a"\n${macros.join('\n')}`))).toEqual([
    expect.stringContaining('limit.file-size'),
  ])
})

test('the lists of rules by start condition are bounded', () => {
  const conditions = Array.from({ length: 50 }, (_, index) => `S${index}`).join(' ')
  const grammar = `%lex\n%s ${conditions}\n%%\n${'a ;\n'.repeat(50)}/lex\n%%\ns: A;`
  expect(problems(grammar, { define: ['limit.file-size=1000'] })).toEqual([
    '23:1 error: the start conditions list more than 1000 rules (limit.file-size)',
  ])
})

test('of two %lex blocks the last counts, with a warning', () => {
  const block = (value: number) => `%lex\n%%\n. yytext = ${value}; return 'A'\n/lex\n`
  const grammar = `${block(1)}${block(2)}%%\ns: A { return $1 };`
  expect(agree(grammar, ['a'])).toEqual([2])
  expect(problems(grammar)).toEqual(['5:1 warning: as in Jison, only the last %lex block counts'])
})

test('text can be put back after yytext has been given a value that is no string', () => {
  const lexer = `%lex\n%%\n\\d+"!" yytext = parseInt(yytext); this.unput('!'); return 'N'\n. return 'X'\n/lex\n`
  expect(gaurParser(`${lexer}%%\ns: N X { return [$1, $2] };`).parse('12!')).toEqual([12, '!'])
})

test('a message shows the text before it as in Jison, however much was put back', () => {
  const lexer = `%lex\n%%\n"abc" this.less(1)\n"u" this.unput('b'); this.unput('c')\n[bc ] ;\n. return 'X'\n/lex\n`
  const inputs = Array.from({ length: 15 }, (_, count) => `${'abc u '.repeat(count)}${'b'.repeat(count)} !`)
  expect(agree(`${lexer}%%\ns: A;`, inputs).at(-1)).toContain('...')
})
