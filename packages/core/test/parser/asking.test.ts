// `yyexpects` and `%fallback`, which both ask whether a token can come next.
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { printGrammar, randomGrammar, randomSentence } from '../../../../tests/support/random-grammar.js'
import { createRandom } from '../../../../tests/support/random.js'
import { problemsOf, withScanner } from '../user-code/support.js'

const SHAPES = [
  '',
  '%define lr.type ielr',
  '%define lr.type canonical-lr',
  '%define parse.lac full',
  '%glr-parser',
  '%define api.push-pull both',
]
const SEEDS = 8 * Number(process.env.GAUR_SEEDS ?? 1)
/** Conflicts can make a random grammar push empty rules for ever. */
const SHALLOW = { maxDepth: 200 }

/** A grammar, texts for it, and a parser of it that asks nothing and tells by its trace what it shifts. */
function randomCase(seed: number, shape: string, errorRules: boolean) {
  const random = createRandom(seed * 31 + shape.length)
  const grammar = randomGrammar(random, { errorRules })
  const print = (declarations: string) =>
    printGrammar(grammar, {
      declarations: `${shape}\n${declarations}`,
      action: ({ rhs }, index) => `$$ = [${index}, ${rhs.map((_, at) => `$${at + 1}`).join(', ')}]`,
    })
  const letters = grammar.tokens.map((token) => token[1])
  const damaged = (text: string) => text.replace(/./g, (letter) => (random.chance(0.1) ? random.pick(letters) : letter))
  const texts = [4, 12, 40, 60].map((steps) => damaged(randomSentence(random, grammar, steps)).slice(0, 30))
  const plain = load(print('%define parse.trace'))

  /** By brute force: parses the prefix and the token, and sees whether the token is shifted before anything fails. */
  const shifts = (prefix: string[], type: string | 0) => {
    const lines: string[] = []
    const tokens = (function* () {
      for (const each of prefix) yield { type: each }
      lines.length = 0
      yield { type }
    })()
    plain.tryParse(tokens, { ...SHALLOW, trace: (line) => lines.push(line) })
    const next = lines.find((line) => /^(?:Shifting token|Error|Cleanup|Returning)/.test(line))
    return /^Shifting token (?!error)/.test(next ?? '')
  }
  return { print, letters, texts, plain, shifts }
}

describe.each(SHAPES)('on random grammars with %j', (shape) => {
  test('yyexpects agrees with a trial, in a parse and in tokenize', () => {
    const verdicts = new Set()
    for (let seed = 0; seed < SEEDS; seed++) {
      const { print, letters, texts, shifts } = randomCase(seed, shape, seed % 2 === 1)
      const scanner = `%{ export const answers = [] %}
%lex\n%%\n. { answers.push(${JSON.stringify([...letters, 0])}.map((type) => yyexpects(type))); return yytext }\n/lex`
      const { tryParse, tokenize, answers } = load(print(scanner))
      const trial = (prefix: string[]) => [...letters, 0 as const].map((type) => shifts(prefix, type))
      for (const text of texts) {
        tryParse(text, SHALLOW)
        const expected = answers.map((_, at) => trial(text.slice(0, at).split('')))
        expect(answers.splice(0), `seed ${seed}: ${text}`).toEqual(expected)
        for (const verdict of expected.flat()) verdicts.add(verdict)

        // A GLR parser may stop at an ambiguity, which tokenize does not.
        if (shape === '%glr-parser') continue
        expect([...tokenize(text)]).toHaveLength(text.length)
        const taken: string[] = []
        for (const [at, answer] of answers.splice(0).entries()) {
          expect(answer, `seed ${seed}: ${text} at ${at}`).toEqual(trial(taken))
          if (answer[letters.indexOf(text[at])]) taken.push(text[at])
        }
      }
    }
    expect(verdicts.size).toBe(2)
  })

  test('%fallback gives the parse of the tokens that a trial chooses', () => {
    let fallen = 0
    for (let seed = 0; seed < SEEDS; seed++) {
      const { print, texts, plain, shifts } = randomCase(seed, shape, false)
      const { tryParse } = load(print("%fallback 'a' 'b'"))
      for (const text of texts.map((each) => each.replaceAll('a', 'b'))) {
        const chosen: string[] = []
        for (const type of text) chosen.push(type === 'b' && !shifts(chosen, 'b') && shifts(chosen, 'a') ? 'a' : type)
        const outcome = (parse, types: string[]) => {
          const { value, errors } = parse(
            types.map((type, value) => ({ type, value })),
            SHALLOW,
          )
          return { value, errors: errors.map(({ message, expected }) => [message, expected]) }
        }
        expect(outcome(tryParse, text.split('')), `seed ${seed}: ${text}`).toEqual(outcome(plain.tryParse, chosen))
        fallen += chosen.filter((type) => type === 'a').length
      }
    }
    expect(fallen).toBeGreaterThan(0)
  })
})

const WORDS = '<<LITERALS>>\n[a-z]+ return NAME'

// A trace takes the runtime's loop.
describe.each([...SHAPES, '%define parse.trace'])('with %j', (shape) => {
  test('a remembered answer does not outlive its stack', () => {
    // In brackets a list ends with "end"; elsewhere that is a name. The two lists reach the same depths and states.
    const rules = `s: part | s part { $$ = $1 + $2 };
part: '(' list "end" { $$ = 'closed ' } | '[' list ']' { $$ = 'open ' } | error ';' { $$ = 'broken ' };
list: NAME | NAME list;`
    const { tryParse } = load(withScanner(WORDS, `${shape}\n%token NAME\n%fallback NAME "end"`, rules))
    const [closed, open] = [`( ${'a '.repeat(100)} end`, `[ ${'a end '.repeat(50)} ]`]
    expect(tryParse([open, open, closed, open, open.replace(']', ';'), closed].join(' ')).value).toBe(
      'open open closed open broken closed ',
    )
  })

  test('a long right-recursive list is not gone through for each question', () => {
    const rules = `s: list | '(' list "end"; list: NAME { $$ = 1 } | NAME list { $$ = $2 + 1 };`
    const { parse } = load(withScanner(WORDS, `${shape}\n%token NAME\n%fallback NAME "end"`, rules))
    // That would be 5 billion reductions.
    expect(parse('end '.repeat(100_000))).toBe(100_000)
  })

  test('the fallback is tried again after error is shifted, and keeps its value and location', () => {
    const rules = `s: "on" '!' | error NAME { $$ = [$2, @2.start.column] };`
    const { tryParse, tokenize } = load(withScanner(WORDS, `${shape}\n%token NAME\n%fallback NAME "on"`, rules))
    expect(tryParse('on on')).toMatchObject({ value: ['on', 4], errors: [{ token: 'on', expected: ["'!'"] }] })
    expect([...tokenize('on on')].map(({ name }) => name)).toEqual(['on', 'on'])
  })

  test('yyexpects counts the fallback, follows the start symbol, and steers tokenize', () => {
    const rules = `"/" return yyexpects('on') ? NAME : '/'\n${WORDS}`
    const declarations = `${shape}\n%token NAME\n%fallback NAME "on"\n%start s t`
    const grammar = `s: NAME '/' NAME | x '/' '!' | "on" '!'; x: NAME; t: '/' NAME;`
    const { tryParse, tokenize } = load(withScanner(rules, declarations, grammar))
    expect([tryParse('/ / /').ok, tryParse('/ /', { start: 't' }).ok]).toEqual([true, true])
    expect([...tokenize('/ ! / /')].map(({ name }) => name)).toEqual(['NAME', "'!'", "'/'", 'NAME'])
  })
})

test('a keyword that was taken for a name is a keyword again where recovery wants one', () => {
  const rules = `s: x NAME | error "on" { $$ = 'recovered' }; x: '!' { YYERROR } | '!' '!';`
  expect(load(withScanner(WORDS, '%token NAME\n%fallback NAME "on"', rules)).tryParse('! on').value).toBe('recovered')
})

test('errors and expectedAfter list the name and not its keywords, and a trace shows the fallback', () => {
  const source = withScanner(WORDS, '%token NAME\n%fallback NAME "on"\n%define parse.trace', 's: "on" NAME;')
  const { tryParse, expectedAfter } = load(source)
  expect(tryParse('on').errors[0].expected).toEqual(['NAME'])
  expect(expectedAfter('on ').map(({ name }) => name)).toEqual(['NAME'])
  const lines: string[] = []
  tryParse('on on', { trace: (line) => lines.push(line) })
  expect(lines.filter((line) => line.startsWith('Falling'))).toEqual(['Falling back from on to NAME'])
})

test.each([
  ['%fallback A B\n%fallback C A', 'A', 'fallbacks do not chain'],
  ['%fallback A A', 'A', 'fallbacks do not chain'],
  ['%fallback A B\n%fallback C B', 'B', 'already falls back to A'],
  ['%token <number> A\n%fallback A B', 'B', 'needs the same tag, <number>'],
  ['%token <string> A <number> B\n%fallback A B', 'B', 'needs the same tag, <string>'],
  ['%fallback A error', 'error', 'a meaning of its own'],
  ['%fallback YYEOF A', 'YYEOF', 'a meaning of its own'],
  ['%nterm s\n%fallback A s', 's', 'cannot be a token'],
])('%j is refused', (declarations, at, message) => {
  expect(problemsOf(`${declarations}\n%%\ns: A;`)).toEqual([
    { severity: 'error', at, message: expect.stringContaining(message) },
  ])
})

test.each([
  ['x yyexpects()', "s: 'a';", 'takes one token'],
  ["  yyexpects('a')\nx ;", "s: 'a';", 'no token is being read yet'],
  ['x ;', "s: 'a' { yyexpects('a') };", "only be called from the scanner's code"],
])('yyexpects is refused in %j, %j', (rules, grammar, message) => {
  expect(problemsOf(withScanner(rules, '', grammar))).toEqual([
    { severity: 'error', at: 'yyexpects', message: expect.stringContaining(message) },
  ])
})

describe('-Wfallback', () => {
  const examplesOf = (rules: string, warnings = 'all,no-precedence') =>
    generateFrom(`%fallback NAME "on" "in"\n%%\n${rules}`, { warnings })
      .diagnostics.filter(({ category }) => category === 'fallback')
      .map(({ notes }) => notes[0].message)

  test('gives one example for each keyword that can hide a name, and only when asked', () => {
    const rules = `s: "in" x "on" | "in" x NAME '!' | '(' NAME | '(' "on" '!'; x: '[' | '[' '[';`
    expect(examplesOf(rules)).toEqual([`example: '(' • "on"`])
    expect(examplesOf(rules, 'other')).toEqual([])
  })

  test('looks through reductions, and is not misled by merged lookaheads', () => {
    expect(examplesOf(`s: x "on"; x: '[' | '[' NAME;`)).toEqual([`example: '[' • "on"`])
    expect(examplesOf(`s: '(' x "on" | ')' y NAME; x: '[' | '[' '['; y: x;`)).toEqual([])
  })
})
