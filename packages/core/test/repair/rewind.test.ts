// A repair reads ahead and takes the scanner back. Whatever the scanner's form, nothing may show that it did.
import { expect, test } from 'vitest'
import { randomScanner, randomText } from '../../../../tests/scanner/random-scanner.js'
import { load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'

const SEEDS = Number(process.env.GAUR_SEEDS ?? 1)

/**
 * Two parsers that list their tokens. For one, a token is missing after every fourth, so it reads ahead again and again.
 * `head` has the scanner, whose only token is T.
 */
function listers(head: string) {
  const item = 'item: T { seen.push([$1, @1.start, @1.end]) }'
  const build = (declarations: string, mark: string) =>
    load(
      `${declarations}\n%parse-param {seen: unknown[]}\n${head}\n%%\nall: item? | item item | item item item | item item item item ${mark} all;\n${item};`,
      { warnings: 'none' },
    )
  return { plain: build('', ''), repairing: build('%define parse.repair', "'#'") }
}

function expectSameTokens({ plain, repairing }, text: string, source: string) {
  const [wanted, got] = [[], []]
  const reports = (result) => result.errors.filter(({ token }) => !token).map(({ message }) => message)
  const before = plain.tryParse(text, wanted, [])
  const after = repairing.tryParse(text, got, [])
  expect(before.ok).toBe(true)
  // Near the end, a repair may as well drop what is left.
  got.length = wanted.length = Math.max(wanted.length - 8, 0)
  expect([got, reports(after)], `${JSON.stringify(text)} in\n${source}`).toEqual([wanted, reports(before)])
  return after.errors.length
}

test('random scanners', () => {
  let repairs = 0
  for (let seed = 1; seed <= 25 * SEEDS; seed++) {
    const random = createRandom(seed)
    const source = randomScanner(random, seed % 3 === 0).gaur('', '<*>.|\\n return T')
    const head = source.slice(0, source.lastIndexOf('%%'))
    const parsers = listers(head)
    for (let count = 0; count < 10; count++) repairs += expectSameTokens(parsers, randomText(random), head)
  }
  expect(repairs).toBeGreaterThan(200)
})

const LONG = 'a b\n/* c */ d /* e\n f g h "i j" k\nl m n o p q r s /* t u v w x y z'

test.each([
  ['counted lines', '%%\n[ \\n]+ ;\n"/*"[^*]*"*/" ;\n[^ \\n] return T'],
  ['a table', '%%\n[ \\n]+ ;\n"/*"[^*]*"*/" ;\n\\p{L}+|. return T'],
  [
    'objects in variables',
    `%%\n%{\nconst state = { counts: new Map(), last: new Set(), all: [] }\nlet own = state.all\n%}
.|\\n { state.counts.set(yytext, (state.counts.get(yytext) ?? 0) + 1); state.last.add(yytext); state[yytext] = own.push(1)
  yylval = [state.counts.get(' '), state.counts.size, state.last.size, state.all.length, Object.keys(state).length]; return T }`,
  ],
  [
    'an instance',
    '%{\nclass Counter { count = 0 }\n%}\n%%\n%{\nconst counter = new Counter()\n%}\n.|\\n { yylval = ++counter.count; return T }',
  ],
  ['a module-level variable', '%{\nlet count = 0\n%}\n%%\n.|\\n { yylval = ++count; return T }'],
  [
    "a variable behind the module's functions",
    '%{\nlet count = 0\nconst next = () => step()\n%}\n%%\n.|\\n { yylval = next(); return T }\n%%\nfunction step() { return ++count }',
  ],
  ['a parameter', '%%\n.|\\n { yylval = log.push(1); return T }'],
  ['reports', "%%\n[aeiou] yyerror('a vowel')\n.|\\n return T"],
  ['renumbered lines', '%%\n[aeiou] { yylineno += 10; yyfilename = yytext }\n.|\\n return T'],
  [
    'includes',
    "%%\n[dkq] { yyinclude('12!34', yytext); yyinclude('56', 'last') }\n\"!\" { yylineno += 5; yyinclude('xyz', 'inner') }\n.|\\n return T",
  ],
])('%s', (_, scanner) => {
  const head = `%param {log: unknown[]}\n%lex\n${scanner}\n/lex\n%token T`
  expect(expectSameTokens(listers(head), LONG, head)).toBeGreaterThan(3)
})

test('the parser steers the scanner over text that was read ahead', () => {
  const { tryParse } = load(`%define parse.repair
%lex
%x RAW
%%
" "     ;
<<LITERALS>>
[a-z]+  return NAME
[?]     throw new Error('only for raw text')
<RAW>[^;]+  { BEGIN(INITIAL); return NAME }
/lex
%token NAME
%%
s: item*;
item: '(' NAME NAME NAME ')' { $$ = $2 } | '!' { BEGIN(RAW) } NAME ';' { $$ = $3 };`)
  const { value, errors } = tryParse('(a b c (d e f) !g ? h; (i j k)')
  expect([value, errors.length]).toEqual([['a', 'd', 'g ? h', 'i'], 1])
})

test('a line directive that was read ahead does not count if the parser makes it raw text', () => {
  const { tryParse } = load(`%define parse.repair
%lex
%x RAW
%%
"#"         yylineno = 50
<<LITERALS>>
<RAW>[^;]+  { BEGIN(INITIAL); return 'r' }
/lex
%%
s: '(' ')' 'a' 'a' 'a' { BEGIN(RAW) } 'r' ';' { $$ = @8.start.line };`)
  expect(tryParse('(aaar#;')).toMatchObject({ value: 1, errors: [{ reason: "syntax error, missing ')'" }] })
})
