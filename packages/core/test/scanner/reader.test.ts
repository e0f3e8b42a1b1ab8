import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { grammarFor, problems, scannerProblems, splitter } from './helpers.js'

const GRAMMAR = '%token A B C\n%%\nall: %empty { $$ = [] } | all one { $1.push($2) };\none: A | B | C;\n'

const EVERY_FORM = `/* A comment
in two lines */
%top{
const first = 'top'
}
%{
const second = \`\${first} block\`
%}
  const third = second + ' indented'
%a 18400
%pointer
%option noyywrap nodefault 8bit reentrant bison-bridge prefix="x y" header-file=x.h // comment
%option stack yylineno
%Start SHARED
%x QUOTED OTHER
WORD [[:alpha:]]+
%%
  let count = 0
%{
const shout = () => yytext.toUpperCase()
%}
  /* comment */
(?i:one)   |
two        | /* the same */
three      {
             yylval = third + last()  // }
             return A
           }
\\"         BEGIN QUOTED;
<QUOTED,OTHER>{
  // comment
  \\"       BEGIN(SHARED);
  <*>
  {
    "!"    %{ yylval = ++count; return C %}
  }
  {WORD}   { yylval = shout() }; return B
}
<SHARED> x return B
" "
%%
function last() { return '.' }
`

test.each([
  ['LF', EVERY_FORM],
  ['CRLF', EVERY_FORM.replaceAll('\n', '\r\n')],
  ['CR', EVERY_FORM.replaceAll('\n', '\r')],
  ['a byte-order mark and no last line break', `\uFEFF${EVERY_FORM.trimEnd()}`],
  ['tabs and trailing blanks', EVERY_FORM.replaceAll(/ {2,}/g, '\t').replaceAll('\n', ' \t\n')],
])('reads every form of a .l file saved with %s', (_, scanner) => {
  const options = { files: { 'g.l': scanner } }
  expect(problems(GRAMMAR, options)).toEqual([])
  const long = 'top block indented.'
  expect(load(GRAMMAR, options).parse('oNe two! "ab!" x three')).toEqual([long, long, 1, 'AB', 2, 'x', long])
})

describe('the scanner file', () => {
  const returning = (token: string) => `%%\nx { yylval = '${token}'; return ${token} }\n`
  const files = { 'g.l': returning('A'), 'g.ll': returning('B'), 'other.l': returning('C') }

  test('is the %lex block, else the one named, else the one beside the grammar', () => {
    const run = (head: string, filename = 'g.y') => load(head + GRAMMAR, { files, filename }).parse('x')
    expect(run(`%lex\n${returning('B')}/lex\n`)).toEqual(['B'])
    expect(run('%define api.scanner "./other.l"\n')).toEqual(['C'])
    expect(run('')).toEqual(['A'])
    expect(run('', 'g.yy')).toEqual(['B'])
  })

  test('has its imports relative to itself', () => {
    const scanner = `%{\nimport { a } from './a.js'\nimport { b } from '../b.js'\n%}\n%%\nx { yylval = a + b; return A }\n`
    const inFolder = { 'lex/s.l': scanner, 'lex/a.js': 'export const a = 1', 'b.js': 'export const b = 2' }
    expect(load(`%define api.scanner "lex/s.l"\n${GRAMMAR}`, { files: inFolder }).parse('x')).toEqual([3])
    const { code, dependencies } = generateFrom(`%define api.scanner "../lex/s.l"\n${GRAMMAR}`, {
      filename: '/project/src/g.y',
      files: { '/project/lex/s.l': scanner },
    })
    expect(dependencies).toEqual(['/project/lex/s.l'])
    expect(code).toContain('from "../lex/a.js"')
  })

  test('must exist if it is named, and be within the limit', () => {
    expect(problems(`%define api.scanner "no.l"\n${GRAMMAR}`)[0]).toMatch(/^1\.\d+ error: cannot read .* no\.l/)
    const long = { 'g.l': returning('A').padEnd(2000) }
    expect(problems(`%define limit.file-size 1000\n${GRAMMAR}`, { files: long })[0]).toContain('limit.file-size')
  })
})

test('%option case-insensitive applies to rules, definitions and literals', () => {
  const split = splitter('%option case-insensitive\nX [x-z]\n%%\n<<LITERALS>>\n{X}+ return A', '', '| "if"')
  expect(split('IfXyZ')).toBe('if:If A:XyZ')
})

test.each([
  ['%%\n[abc return A', "3.1 error: missing ']' at end of line"],
  ['%%\n"abc return A', `3.1 error: missing '"' at end of line`],
  ['%%\na(b return A', "3.2 error: missing ')' at end of pattern"],
  ['%%\nab) return A', "3.3 error: unexpected ')' in a pattern"],
  ['%%\n(a|) return A', "3.4 error: unexpected ')' where a pattern should be"],
  ['%%\n(a/b) return A', "3.3 error: unexpected '/' in a group"],
  ['%%\na/b$ return A', "3.4 error: unexpected '$' in a pattern that has trailing context already"],
  ['%%\n+ return A', "3.1 error: unexpected '+' in a pattern; quote it to match it"],
  ['%%\n(?=a) return A', '3.1 error: unknown kind of group'],
  ['%%\na{3,2} return A', '3.2 error: bad iteration values'],
  ['%%\n[z-a] return A', '3.2 error: negative range in character class'],
  ['%%\n[[:word:]] return A', '3.2 error: unknown character class: [:word:]'],
  ['%%\n\\p{Klingon} return A', '3.1 error: unknown Unicode property: Klingon'],
  ['%%\n\\u{110000} return A', '3.1 error: invalid escape'],
  ['%%\n[a]{-}b return A', "3.7 error: unexpected 'b' after {-}"],
  ['%%\na\u00A0return A', '3.2 error: unexpected no-break space'],
  ['%%\n“a return A', '3.1 warning: a curly quote matches itself'],
  ['%%\n\\d return A', '3.1 warning: \\d matches only the letter d; the class is [0-9]'],
  ['%%\n{X} return A', '3.1 error: undefined definition {X}'],
  ['X a{Y}\nY {X}\n%%\n{X} return A\nb{X} return B', '3.3 error: definition {X} refers to itself'],
  ['X a\nX b\n%%\n{X} return A', '3.1 error: name defined twice'],
  ['X\n%%\na return A', '2.1 error: definition X has no pattern'],
  ['X ^a\n%%\nb{X} return A', '4.2 error: {X} begins with ^'],
  ['X a$\n%%\n{X}b return A', '4.1 error: {X} ends with $'],
  ['X a$\n%%\nb/{X} return A', '4.3 error: {X} ends with $'],
  ['X ^{X}\n%%\n{X} return A', '2.4 error: definition {X} refers to itself'],
  ['%%\na { YY_USER_ACTION; return A }', '3.5 error: YY_USER_ACTION is not supported'],
  ['%%\n<<EOF>>a return A', "3.8 error: unexpected 'a' after <<EOF>>"],
  ['%%\na YY_INPUT()', '3.3 error: YY_INPUT is not supported'],
  ['%%\na while (input() !== EOF);', '3.22 error: EOF is not supported'],
  ['%%\na yyinput()', '3.3 error: yyinput() is not supported'],
  ['%%\na yymore;', '3.3 error: yymore can only be called'],
  ['%%\na return A\n%%\nconst f = () => yytext', '5.17 error: yytext belongs to a parse'],
  ['%%\na return A\n%%\nconst f = () => yyin', '5.17 error: yyin is not supported'],
  ['%x S\n%%\na BEGIN(yyleng ? S : T)', '4.22 error: undeclared start condition T'],
  ['%%\n<S>a return A', '3.2 error: undeclared start condition S'],
  ['%%\n<= return A', `3.2 error: unexpected '=' in a list of start conditions`],
  ['%x S\n%%\n<S>{\na return A', "4.1 error: missing '}' to close this scope"],
  ['%%\na return A\nb |', "4.1 error: no rule follows the action '|'"],
  ['%%\na return A\n  b return B', '4.3 error: this code between rules would never run'],
  ['%%\n(a {\n  return A\n}\nb return B', "3.1 error: missing ')' at end of pattern"],
  ['%%\na { return A', "3.3 error: missing '}'"],
  ['%%\n<<EOF>> return A\n<<EOF>> return B', '4.1 error: multiple <<EOF>> rules'],
  ['%%\n  a', '2.1 error: the scanner has no rules'],
  ['X a', "3.1 error: missing '%%' in the scanner"],
  ['%tables x\n%%\na return A', '2.1 error: unrecognized scanner directive: %tables'],
  ['%option fancy\n%%\na return A', '2.9 error: unrecognized %option: fancy'],
  ['%option stack main\n%%\na return A', '2.15 error: %option main is not supported'],
  ['%option yywrap\n%%\na return A', '2.9 error: %option yywrap is not supported'],
  ['%{\n#include <stdio.h>\n%}\n%%\na return A', '3.1 error: this code is C or C++'],
  ['  function YY_USER_ACTION() {}\n%%\na return A', '2.12 error: YY_USER_ACTION is not supported'],
  ['%%\na ECHO;', '3.3 error: ECHO is not supported'],
  ['%%\na yylineno++', '3.3 warning: lines are counted for you'],
  ['%%\na [1].forEach(() => yyterminate())', '3.21 error: yyterminate() must be a statement'],
  ['%%\na return A\n%%\nfunction f() { BEGIN(0) }', '5.16 error: BEGIN belongs to a parse'],
  ['%x STRING\n%%\na BEGIN(STRNG)', '4.9 error: undeclared start condition STRNG'],
  ['%%\na return AA', '3.10 error: AA is not a token of the grammar'],
  ["%%\na return '+'", "3.10 warning: '+' is not a token of the grammar"],
  ['%%\n[a-z]+ return A\nif return B', '4.1 warning: rule cannot be matched'],
  ['%%\na return A\n[a]{-}[a] return B', '4.1 warning: rule cannot be matched'],
])('%j', (scanner, problem) => {
  expect(scannerProblems(scanner)).toEqual([expect.stringContaining(problem)])
})

test("the grammar's own code is told what belongs to the scanner", () => {
  const source = `%{\nfunction yyerror() { console.log(yylineno) }\n%}\n%lex\n%%\na return A\n/lex\n%token A\n%%\ns: A { yyless(0) };`
  expect(problems(source)).toEqual([expect.stringContaining('2.34 error: yylineno belongs to a parse')])
  expect(problems(source.replace('yylineno', '0'))).toEqual([expect.stringContaining('10.8 error: yyless can only')])
})

test("as in flex, the case of a directive's letters does not matter", () => {
  expect(splitter('%OPTION C++ Caseless\n%%\na return A\n<<eof>> return 0')('A')).toBe('A:A')
})

test('a definition lends its anchor to a pattern that it begins or ends', () => {
  const definitions = 'BOL ^" "*\nEOL " "*$ /* blanks */\nHASH {BOL}#\nX x // not a $'
  const split = splitter(`${definitions}\n%%\n{HASH}+ return A\n{X}y{EOL} return B\n.|\\n return C`)
  expect(split(' #xy#xy \n')).toBe('A: # C:x C:y C:# B:xy  C:\n')
})

test('Unicode properties can be joined as classes can', () => {
  expect(splitter('%%\n\\p{L}{-}[a]{-}\\p{Lu}{+}[0]{+}[1]+ return A\n. return B')('é01aÉ')).toBe('A:é01 B:a B:É')
})

test('a parameter that only the parser has is warned of', () => {
  const rules = '%%\na { yylval = [one, both]; return A }\nb { const one = 1; yylval = one; return B }'
  expect(scannerProblems(rules, '%parse-param {one: number}\n%param {both: number}')).toEqual([
    '3.15 warning: the scanner cannot see the %parse-param one; use %param',
  ])
})

test('several problems are found in one run', () => {
  expect(scannerProblems('%option fancy\n%%\n[a return A\n{X} return B').map((problem) => problem[0])).toEqual([
    '2',
    '4',
    '5',
  ])
})

describe('a token that no rule can return', () => {
  const warnings = (rules: string, head = '') => problems(grammarFor(`${head}%%\n${rules}`, '', `| "if" | '+'`))

  test('is warned of where it is declared', () => {
    expect(warnings('a return A\nb return B\n[c-z]+ ;\n<<LITERALS>>')).toEqual([
      '9.12 warning: no scanner rule can return the token C',
      expect.stringContaining('no scanner rule can return the token "if"'),
    ])
    expect(warnings('a return A\nb return B\nc return C\n. return yytext')).toEqual([expect.stringContaining('"if"')])
  })

  test('is not, if an action computes its token or warnings are off', () => {
    expect(warnings('[a-z]+ return yytext')).toEqual([])
    expect(warnings('a return A\na return A', '%option nowarn\n')).toEqual([])
  })
})

describe('limits', () => {
  test.each(['[ab]*a[ab]{24}', 'a{1000000000}', '(a?){90000}', '(""){999999999999}', 'x+/[ab]{24}a[ab]*'])(
    '%s is refused by name',
    (pattern) => {
      const found = scannerProblems(`%%\nb return B\n${pattern} return A`, '%define limit.dfa-states 2000')
      expect(found).toEqual([expect.stringMatching(/^4\.1 error: .*limit\.dfa-states/)])
    },
  )

  test('the default limit refuses an exponential automaton, and definitions that double', () => {
    expect(scannerProblems('%%\n[ab]*a[ab]{24} return A')[0]).toContain('100000 states')
    const doubling = Array.from({ length: 60 }, (_, level) => `D${level + 1} {D${level}}{D${level}}`).join('\n')
    expect(scannerProblems(`D0 a\n${doubling}\n%%\n{D60} return A`)[0]).toContain('limit.dfa-states')
  })

  test('nesting is bounded, be it of groups, repetitions or definitions', () => {
    const chain = Array.from({ length: 5000 }, (_, level) => `D${level} {D${level + 1}}`).join('\n')
    for (const scanner of [
      `%%\n${'('.repeat(50_000)}a${')'.repeat(50_000)} return A`,
      `%%\na${'?'.repeat(50_000)} return A`,
      `${chain}\nD5000 a\n%%\n{D0} return A`,
    ]) {
      expect(scannerProblems(scanner)[0]).toContain('limit.nesting')
    }
  })

  test('the limit on nesting can be raised', () => {
    const chain = Array.from({ length: 790 }, (_, level) => `D${level} ^{D${level + 1}}`).join('\n')
    const nested = `${'(b|'.repeat(790)}a+${')'.repeat(790)}`
    const split = splitter(
      `${chain}\nD790 c\n%%\n{D0} return C\nx+/${nested} return A\nb return B`,
      '%define limit.nesting 800',
    )
    expect(split('cxb')).toBe('C:c A:x B:b')
  })

  test('the automata that divide trailing context count towards the same limit', () => {
    const rules = (count: number) =>
      Array.from({ length: count }, (_, index) => `x${index}+/[ab]{7}a[ab]* return A`).join('\n')
    expect(scannerProblems(`%%\n${rules(1)}`, '%define limit.dfa-states 1000')).toEqual([])
    expect(scannerProblems(`%%\n${rules(5)}`, '%define limit.dfa-states 1000')[0]).toContain('limit.dfa-states')
  })

  test('start conditions that no rule names share the work of their start', () => {
    const lines = (line: (index: number) => string) =>
      Array.from({ length: 1000 }, (_, index) => line(index)).join('\n')
    const scanner = `${lines((index) => `%s S${index}`)}\n%%\n${lines((index) => `w${index} return A`)}`
    expect(scannerProblems(scanner, '%define limit.dfa-states 1100')).toEqual([])
  })

  test('long patterns and many rules are within them', () => {
    const long = 'ab'.repeat(10_000)
    const words = Array.from({ length: 3000 }, (_, index) => `w${index} return B`).join('\n')
    expect(splitter(`%%\n"${long}" return A\n${words}`)(`${long}w2999`)).toBe(`A:${long} B:w2999`)
  })
})

test('a damaged scanner gives a parser or a located error', () => {
  const random = createRandom(3)
  const words = '%% %{ %} /* <<EOF>> (?x: return BEGIN yylval 😀'.split(' ')
  const pieces = [...words, ...'{}[]()<>"\\/|^$*%,-\n\r '.split('')]
  for (let round = 0; round < 200; round++) {
    let scanner = EVERY_FORM
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      const at = random.below(scanner.length)
      scanner = scanner.slice(0, at) + random.pick(pieces) + scanner.slice(at + random.pick([0, 1, 5, 1000]))
    }
    const { code, diagnostics } = generateFrom(GRAMMAR, { files: { 'g.l': scanner } })
    const isLocated = diagnostics.some(({ severity, location }) => severity === 'error' && location.start.line > 0)
    expect(code !== undefined || isLocated, scanner).toBe(true)
  }
})
