// Whatever Jison builds from a damaged grammar, Gaur builds too, and the two parsers do the same.
// GAUR_SEEDS=10 takes ten times the seeds.
import { runInThisContext, Script } from 'node:vm'
import { expect, test } from 'vitest'
import { createRandom, type Random } from '../support/random.js'
import { gaurParser, jisonBuild, jisonSyntax, outcome } from './reference.js'

const SEEDS = 100 * Number(process.env.GAUR_SEEDS ?? 1)

const CALCULATOR = String.raw`/* sums */
%lex
%x TEXT
D [0-9]
ID [a-z]("_"|[a-z])*
%options ranges
%%
" "+ /* skip */
\n return '\n'
{D}+("."{D}+)? return 'N'
"let" { return 'LET' }
{ID} %{ return 'ID' %}
"'" this.begin('TEXT')
<TEXT>[^']+ return 'TEXT'
<TEXT>\' this.popState()
<<EOF>> return 'EOF'
[-+*=] return yytext
. return 'INVALID'
/lex
%token N ID
%left '+' '-'
%left '*'
%right NEG
%start top
%%
top: lines EOF { return $1 };
lines
  : -> []
  | lines line '\n' %{ $1.push($line) %}
  ;
line: e | LET ID[name] '=' e {{ $$ = [$name, $4] }} | ID | LET ID | error ;
e : e '+' e -> [$1, $3]
  | e "-" e { $$ = [$e1, $2, $e2] }
  | e '*' e { $$ = [$1, $3, @2] }
  | '-' e %prec NEG { $$ = [$2] } // minus
  | N | TEXT
  ;
`

const LISTS = String.raw`%lex
%options case-insensitive
WORD [a-z]+
%%
\s+ ;
"end"/!"s" return "END"
{WORD} return 'W'
[(),;] return yytext
\d{1,2}|"#" return 'N'
$ return 'EOF'
/lex
%ebnf
%{ var seen = 0 %}
%parse-param p
%%
all: item+ END? EOF -> 0; return [$1, $2, p]
;
item: '(' list ')' { $$ = $list } | <tag> W 1 | (N | ';');
list: item (',' item)* %{ $$ = [$1, $2] %};
%%
seen++
`

const GRAMMARS = [
  {
    name: 'calculator',
    source: CALCULATOR,
    inputs: ['1 + 2 * -3.5 - 4\n', "let a_b = 'x y'\nc\n", '1 +\n2\n', '', '?'],
  },
  { name: 'lists', source: LISTS, inputs: ['a (b, (1), ;) END', 'ends # 123', '(a b)', '', '!'] },
]

const PIECES = [
  ...'%{}[]()<>\'"\\/|;:,.*+?-=!#@$&~`^_ \n\t0aé'.split(''),
  ...'%{ %} }% {{ }} /* */ // -> %foo %left %ebnf error'.split(' '),
]

function damage(random: Random, source: string): string {
  for (let count = 1 + random.below(2); count > 0; count--) {
    // Signs matter more than letters, so half of the damage is done beside one.
    const signs = [...source.matchAll(/[^\w\s]/g)]
    const at = random.chance(0.5) ? random.below(source.length) : random.pick(signs).index + random.below(2)
    const added = random.chance(0.75) ? random.pick(PIECES) : ''
    source = source.slice(0, at) + added + source.slice(at + (added && random.chance(0.7) ? 0 : 1))
  }
  return source
}

/** Jison may never end. */
function withDeadline<Result>(run: () => Result): Result {
  Reflect.set(globalThis, 'runWithDeadline', run)
  return runInThisContext('runWithDeadline()', { timeout: 5000 })
}

/** Jison pastes code together, so a broken piece may be mended by what happens to follow it. Gaur reports it. */
function checkCodeStandsAlone({ moduleInclude, bnf, lex }: any): void {
  const handles = Object.values<unknown[]>(bnf).flat()
  const actions = handles.map((handle) => Array.isArray(handle) && handle[1])
  for (const code of [moduleInclude, ...actions, ...(lex?.rules.map((rule: string[]) => rule.at(-1)) ?? [])]) {
    if (typeof code === 'string') new Script(`() => { ${code.replace(/@(?=[\w$])/g, ' _')}\n}`)
  }
}

/** What Jison's parser makes of each input, but for those on which it crashes. Throws if Jison builds none. */
function askJison(grammar: string, inputs: string[]) {
  const syntax = jisonSyntax(grammar)
  checkCodeStandsAlone(syntax)
  const { exports, conflicts } = jisonBuild(syntax)
  // Its LALR invents conflicts, and then rejects valid input. Empty quotes, or a blank at the edge of a quoted name,
  // wreck a rule. Gaur only has to build those.
  const handles = Object.values<unknown[]>(syntax.bnf).flatMap((rules) => rules.map((rule) => [rule].flat()[0]))
  if (conflicts > 0 || /''|""/.test(grammar) || handles.join().includes('  ')) return []
  const answers = inputs.map((input) => ({ input, expected: outcome(() => exports.parse(input, 'given')) }))
  return answers.filter(({ expected: { message } }) => message === undefined || /^(?:Pars|Lexical)/.test(message))
}

test.each(GRAMMARS)('$name', { timeout: SEEDS * 2000 }, ({ source, inputs }) => {
  const counts = { built: 0, values: 0 }
  for (let seed = 0; seed < SEEDS; seed++) {
    const grammar = damage(createRandom(seed), source)
    const answers = outcome(() => withDeadline(() => askJison(grammar, inputs))).value as any[] | undefined
    // After an arrow, Jison's own `$$ =` and an `=` happen to make a comparison.
    if (!answers || grammar.includes('->=')) continue
    counts.built++
    const parser = gaurParser(grammar)
    // Jison trims a line break off a name, but only at the ends of a rule.
    if (Object.keys(parser.symbols_).some((name) => name !== name.trim())) continue
    for (const { input, expected } of answers) {
      const actual = outcome(() => parser.parse(input, 'given'))
      expect(actual, `seed ${seed}: ${grammar}\non ${JSON.stringify(input)}`).toEqual(expected)
      if (expected.value) counts.values++
    }
  }
  expect(counts.built).toBeGreaterThan(SEEDS * 0.25)
  expect(counts.values).toBeGreaterThan(SEEDS * 0.25)
})
