import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { grammarFor, SHAPES } from './helpers.js'

const LOGGING = `%define api.push-pull both
%param {log: unknown[]}
%lex
%%
^#.*$              return T
"/*"[^*]*"*/"      return T
\\p{L}+/"("        return T
[0-9]+("."[0-9]+)? return T
"\\\\"              yymore();
"--"               { yyless(1); return T }
\\r|😀|";"|"("      return T
[ \\n\\p{L}]        ;
/lex
%token T
%%
all: %empty | all T { log.push([$2, @2]) } | all error { yyerrok; yyclearin };
`

describe('text in pieces', () => {
  const parser = load(LOGGING).default

  function logOf(run: (log: unknown[], options: object) => void) {
    const log = []
    run(log, { onError: ({ text, location }) => log.push({ text, location }) })
    return log
  }

  const written = (pieces: string[]) =>
    logOf((log, options) => {
      const pushed = parser.createPushParser(log, options)
      for (const piece of pieces) pushed.write(piece)
      pushed.end()
    })

  test('gives the same tokens, errors and locations however it is cut', () => {
    const random = createRandom(5)
    const parts = [
      '#x',
      '\r',
      '\n',
      '\r\n',
      '/*',
      '*/',
      '𝒳é',
      '(',
      '1',
      '.',
      '\\',
      '--',
      '😀',
      '😁',
      '\uD83D',
      ' ',
      '\uFEFF',
    ]
    for (let round = 0; round < 300; round++) {
      const length = round % 50 === 0 ? 3000 : random.below(12)
      const text = Array.from({ length }, () => random.pick(parts)).join('')
      const whole = logOf((log, options) => parser.parse(text, log, options))
      expect(written(text.split('')), JSON.stringify(text)).toEqual(whole)
      const cut = random.below(text.length + 1)
      expect(written([text.slice(0, cut), '', text.slice(cut)]), JSON.stringify([text, cut])).toEqual(whole)
    }
  })

  test('gives a token as soon as no longer match is possible', () => {
    const log = []
    const pushed = parser.createPushParser(log)
    const after = (piece: string) => (pushed.write(piece), log.splice(0).map(([text]) => text))
    expect(['1', '2', ';', '3.', '4 /* *', '/', '5\r', '\n'].map(after)).toEqual([
      [],
      [],
      ['12', ';'],
      [],
      ['3.4'],
      ['/* */'],
      ['5'],
      ['\r'],
    ])
  })

  test('keeps only the latest text, and still knows the line and its frame', () => {
    const { default: module } = load(
      LOGGING.replace('log.push([$2, @2])', 'log[0] = yyinput.text.length + yyinput.lines!.length'),
    )
    const [log, errors] = [[], []]
    const pushed = module.createPushParser(log, { onError: (error) => errors.push(error) })
    for (let line = 0; line < 20_000; line++) pushed.write('12;\r\n')
    pushed.write('34 ? 5\n')
    expect(log[0]).toBeLessThan(5000)
    expect([errors[0].location.start, errors[0].frame]).toEqual([
      { offset: 100_003, line: 20_001, column: 4 },
      '34 ? 5\n   ^',
    ])
  })
})

/** How many characters are read, for each of the text's. */
function readsPerCharacter(length: number, run: () => void): number {
  let reads = 0
  const originals = ['charCodeAt', 'codePointAt'].map((name) => [name, Reflect.get(String.prototype, name)])
  for (const [name, original] of originals) {
    String.prototype[name] = function (index) {
      reads++
      return original.call(this, index)
    }
  }
  try {
    run()
  } finally {
    for (const [name, original] of originals) String.prototype[name] = original
  }
  return reads / length
}

describe.each(SHAPES)('scanning is linear: $shape', ({ rule, declaration }) => {
  test.each([
    ['unclosed comments', '"/*"([^*]|"*"+[^*/])*"*"+"/" ;\n[/* ] return A', '/* '],
    ['a loop of two states', '(ab)+c ;\n[ab] return A', 'ab'],
    ['searches in step with each other', '(aaa)+c ;\na return A', 'a'],
    ['trailing context between', '"<"[^>]*">" ;\n"<"/x return A\nx return B', '<x'],
    ['a long trail after each head', 'a/a*b return A\n[ab] return B', 'a', 'b'],
    ['a trail that may be as long as it likes', 'a/a* return A', 'a'],
    ['a head and a trail of no fixed length', '[a-z]+/[ a-z]*";" return A\n[ ;] return B', 'a ', ';'],
    ['text put back between', '"<"[^>]*">" ;\n"<" return A\nx unput("y");\ny return B', '<x'],
  ])('%s', (_, rules, unit, last = '') => {
    const { parse } = load(grammarFor(`%%\n${rules}${rule}`, declaration))
    const text = unit.repeat(5000) + last
    expect(readsPerCharacter(text.length, () => expect(parse(text)).toHaveLength(text.length))).toBeLessThan(120)
  })

  test('unclosed strings, with error recovery', () => {
    const { tryParse } = load(
      `${declaration}\n%lex\n%%\n"<"[^>]*">" return A${rule}\n/lex\n%token A\n%%\nall: A | error A;`,
    )
    expect(readsPerCharacter(10_000, () => expect(tryParse('<'.repeat(10_000)).ok).toBe(false))).toBeLessThan(80)
  })
})

test.each(SHAPES.slice(1))(
  'a long match that yyless gives back is not searched again: $shape',
  ({ rule, declaration }) => {
    const { parse } = load(grammarFor(`%%\na+ { yyless(1); return A }${rule}`, declaration))
    expect(readsPerCharacter(5000, () => expect(parse('a'.repeat(5000))).toHaveLength(5000))).toBeLessThan(120)
  },
)

test('a long token in tiny pieces is read once', () => {
  const pushed = load(grammarFor('%%\na+ return A', '%define api.push-pull push')).default.createPushParser()
  const reads = readsPerCharacter(100_000, () => {
    for (let count = 0; count < 100_000; count++) pushed.write('a')
  })
  expect([reads, pushed.end()[0].length]).toEqual([2, 100_000])
})
