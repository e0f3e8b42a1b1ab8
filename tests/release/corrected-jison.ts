// What the release did otherwise than Jison 0.4.18. tests/jison holds each to Jison's own result.
import { outcome } from './case.js'
import type { CorrectedFault } from './corrected-fault.js'

const lexer = (rules = '', definitions = '') => `%lex\n${definitions}\n%%\n${rules}\n. return yytext\n/lex\n`

const example = (source: string, input: string): CorrectedFault['example'] => ({
  source,
  filename: 'g.jison',
  run: ({ parse }) => outcome(() => parse(input, 1, 2)),
})

/** No random grammar shows it, so nothing is hidden. */
function unmet(fault: string, source: string, input: string): CorrectedFault {
  return { fault, example: example(source, input), appliesTo: (it) => it === source, blur: (_, value) => value }
}

const sortExpected = (text: string) =>
  text.replace(/(?<=Expecting ).*(?=, got)/, (list) => list.split(', ').toSorted().join())

export const CORRECTED_IN_JISON: CorrectedFault[] = [
  {
    fault: 'a token was numbered where it has an alias, which orders the expected tokens',
    example: example(`${lexer()}%%\ns: x a[sx] { $$ = $sx } | b | a;`, ''),
    appliesTo: (source) => source.startsWith('%lex') && source.includes('[sx]'),
    blur(key, value) {
      if (key === 'tables') return undefined
      if (key === 'expected') return value.toSorted()
      return typeof value === 'string' ? sortExpected(value) : value
    },
  },
  unmet("return '\\n' missed the token '\\n'", `${lexer("\\n return '\\n'")}%%\ns: '\\n';`, '\n'),
  unmet('the last of two macros counted', `${lexer("{M} return 'm'", 'M "a"\nM "b"')}%%\ns: m;`, 'a'),
  unmet(
    'a macro before %options flex got a \\b',
    `${lexer("{M} return 'm'", 'M "a"\n%options flex')}%%\ns: m b;`,
    'ab',
  ),
  unmet(
    "a lexer's blocks of code ran in their order",
    `${lexer('[a] return name', "%{ var name = 'a'; %}\n%{ var name = 'b'; %}")}%%\ns: a;`,
    'a',
  ),
  unmet(
    'a second %parse-param replaced the first',
    `${lexer()}%parse-param p\n%parse-param q\n%%\ns: a { return q };`,
    'a',
  ),
  unmet('rules that derive nothing were dropped', `${lexer()}%%\ns: b | t u; t: a { return 1 }; u: a u;`, 'aa'),
  unmet(
    'a nonterminal had no precedence',
    `${lexer()}%right '+'\n%left e\n%%\ns: e '.' { return $1 }; e: e '+' e %prec e { $$ = [$1, $3] } | '1';`,
    '1+1+1.',
  ),
  unmet('_t was not t', `${lexer()}%%\ns: _t; t: a;`, 'a'),
  unmet(
    'a function of another action was not found',
    `${lexer()}%%\ns: a { return f() } | b { function f() {} };`,
    'a',
  ),
]
