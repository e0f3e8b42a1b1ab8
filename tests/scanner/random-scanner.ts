// Random scanners, each written twice: for flex with actions in C, and for Gaur with the same actions in TypeScript.
import type { Random } from '../support/random.js'

const CONDITIONS = ['INITIAL', 'ONE', 'TWO']
const LETTERS = 'aaabbbccAB \n'

interface Action {
  c: string
  ts: string
}

const same = (code: string): Action => ({ c: code, ts: code })

export function randomText(random: Random): string {
  const word = () => Array.from({ length: random.below(6) }, () => random.pick(LETTERS)).join('')
  // Repetition makes for long matches, and for long searches that fail.
  return Array.from({ length: 1 + random.below(6) }, () => word().repeat(random.chance(0.1) ? 60 : 1)).join('')
}

function randomAtom(random: Random, depth: number, withoutC: boolean): string {
  if (depth > 0 && random.chance(0.3)) {
    const group = random.pick(['(', '(', '(', '(?i:', '(?-i:', '(?s:'])
    const options = Array.from({ length: 1 + random.below(2) }, () => randomPattern(random, depth - 1, withoutC))
    return `${group}${options.join('|')})`
  }
  const plain = ['a', 'a', 'b', 'b', '"ab"', '[ab]', '\\n', '" "', 'A', '\\x61', '\\142', '{PAIR}', '[a-c]{-}[c]']
  const wide = ['c', 'c', '.', '[^a]', '[^b\\n]', '[[:lower:]]', '[[:space:]c]', '[b]{+}[c]', '[[:^alpha:]]']
  return random.pick(withoutC || random.chance(0.6) ? plain : wide)
}

function randomPattern(random: Random, depth: number, withoutC = false): string {
  const repeat = () => (random.chance(0.35) ? random.pick(['*', '+', '+', '?', '{2}', '{1,3}', '{2,}', '{0,2}']) : '')
  return Array.from({ length: 1 + random.below(3) }, () => randomAtom(random, depth, withoutC) + repeat()).join('')
}

/** flex divides `head/trail` rightly only if it sees that one has a fixed length, or if the two cannot overlap. */
function randomTrailing(random: Random): string {
  const fixed = () => random.pick(['a', 'ab', '[^a]', 'b.', '\\n'])
  const head = `${fixed()}(${randomPattern(random, 1)})`
  return random.pick([
    `${head}$`,
    `${head}/${fixed()}`,
    `${fixed()}/(${randomPattern(random, 1)})`,
    `a+(${randomPattern(random, 1, true)})/c+(${randomPattern(random, 0)})`,
  ])
}

function randomStep(random: Random, features: readonly string[]): Action {
  const condition = random.pick(CONDITIONS)
  switch (random.pick(features)) {
    case 'begin':
      return same(random.chance(0.5) ? `BEGIN(${condition});` : `BEGIN ${condition};`)
    case 'stack':
      return same(`if (depth > 0) { depth--; yy_pop_state(); } else { depth++; yy_push_state(${condition}); }`)
    case 'yyless':
      return same(random.pick(['if (yyleng > 1) yyless(1);', `if (fuel-- > 0) { yyless(0); BEGIN(${condition}); }`]))
    case 'yymore':
      return same('yymore();')
    case 'unput':
      return same(`if (fuel-- > 0) { unput('${random.pick('abc')}'); unput('${random.pick(['a', 'b', '\\n'])}'); }`)
    case 'input':
      return { c: '{ int c = input(); printf("%d ", c); }', ts: 'log.push(input().charCodeAt(0) || 0);' }
    default:
      return same('')
  }
}

const FEATURES = ['begin', 'stack', 'yyless', 'yymore', 'unput', 'input', 'trailing', 'anchor']

export function randomScanner(random: Random, rejects = false) {
  const features = ['none', 'none', ...FEATURES.filter((name) => random.chance(name === 'begin' ? 0.6 : 0.25))]
  if (rejects) features.push('reject')
  // Plain patterns are the likelier to be coded directly.
  const depth = random.pick([0, 0, 1, 2])
  const has = (name: string, probability: number) => features.includes(name) && random.chance(probability)
  const rules = Array.from({ length: 2 + random.below(6) }, (_, index) => {
    const prefix = random.chance(0.6) ? '' : random.pick(['<*>', '<ONE>', '<TWO>', '<INITIAL,TWO>'])
    const pattern =
      prefix +
      (has('anchor', 0.3) ? '^' : '') +
      (has('trailing', 0.4) ? randomTrailing(random) : randomPattern(random, depth))
    if (random.chance(0.1)) return { c: `${pattern} ;`, ts: `${pattern} ;` }
    let step = randomStep(random, features)
    const end = random.chance(0.5) ? 'return T;' : ''
    if (has('reject', 0.6)) {
      const test = random.pick(['', 'if (yyleng > 1)', 'if (yyleng % 2)', 'if (turn++ % 3)'])
      const first = random.chance(0.2) ? `BEGIN(${random.pick(CONDITIONS)});` : ''
      step = { c: `${first} ${test} REJECT; ${step.c}`, ts: `${first} ${test} REJECT; ${step.ts}` }
    }
    return {
      c: `${pattern} { show(${index + 1}, yytext); ${step.c} ${end} }`,
      ts: `${pattern} { log.push(${index + 1}, yytext); ${step.ts} ${end} }`,
    }
  })
  const head = `${random.chance(0.2) ? '%option caseless\n' : ''}%s ONE\n%x TWO\nPAIR ab|ba\n%%\n`
  return {
    /** `input()` cannot be used on a stream. */
    canStream: !features.includes('input'),
    flex: (prefix: string) => `%option noyywrap stack prefix="${prefix}"
%{
#define T 1
void show(int rule, const char *text);
static int depth, fuel, turn;
%}
${head}${rules.map(({ c }) => c).join('\n')}
<*>.|\\n show(0, yytext + yyleng - 1);
<<EOF>> { printf("%d\\n", YY_START); return 0; }
%%
void ${prefix}run(FILE *file) { depth = turn = 0; fuel = 5; yylex_destroy(); yyin = file; while (yylex()); }
`,
    gaur: (declarations: string, extraRule: string) => `${declarations}
%param {log: unknown[]}
%lex
${head}%{
let depth = 0, fuel = 5, turn = 0
%}
${rules.map(({ ts }) => ts).join('\n')}
${extraRule}
<<EOF>> log.push(YY_START)
/lex
%token T
%%
all: %empty | all T | all error { yyerrok; yyclearin };
`,
  }
}
