import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { grammarFor, SHAPES, splitter } from './helpers.js'

/** Whether the pattern matches all of a text. */
function matcher(pattern: string, definitions = '') {
  const split = splitter(`${definitions}\n%%\n${pattern} return A\n(?s:.) return B`)
  return (text: string) => split(text) === `A:${text}`
}

test.each([
  ['"a+b"\\.', ['a+b.'], ['aab.', 'a+bx']],
  ['"ab"+', ['abab'], ['abb']],
  ['ab{2,3}', ['abb', 'abbb'], ['ab', 'abbbb', 'abab']],
  ['(ab){2,}c{0,1}', ['abab', 'abababc'], ['abc']],
  ['[]a-]+', [']a-'], ['b']],
  ['[^]a]', ['b', '\n', '😀'], [']', 'a']],
  ['[[:alpha:]_][[:alnum:]]*', ['_a1', 'Z'], ['1', 'é']],
  ['[[:punct:]]+[[:^space:]]', ['!/:@[`{~x'], ['! ', 'ax']],
  ['[a-z]{-}[aeiou]{+}[0-9]', ['b', '7'], ['a', 'B']],
  ['(?i:ab(?-i:c))d', ['ABcd', 'abcd'], ['ABCd', 'abcD']],
  ['(?i:[^a]größe)', ['bGRÖßE'], ['Agröße']],
  ['(?i:k)', ['K'], ['\u212A']],
  ['a(?s:.)b.', ['a\nb\r'], ['a\nb\n']],
  ['(?x: a  b /* blanks */ " " \\  [ ]\n  c + )', ['ab   cc'], ['a b   c']],
  ['a(?#comment)b', ['ab'], ['a']],
  ['\\101\\x42\\u0043\\u{44}\\0\\a\\b\\f\\t\\v\\q', ['ABCD\0\x07\b\f\t\vq'], ['A']],
  ['\\u{1F600}\\uD83D\\uDE01[😀-😂]{2}', ['😀😁😂😀'], ['😀😁😂']],
  ['\\p{L}+', ['größe', '𝒳名'], ['1']],
  ['[\\p{Lu}\\p{Nd}_]\\P{L}\\p{Script=Greek}\\p{ID_Start}', ['É-πx', '٣1Ωé'], ['é-πx', 'Éaπx', 'É-px']],
  ['a^b$c<d>', ['a^b$c<d>'], ['abc']],
])('%s', (pattern, matches, others) => {
  const isMatch = matcher(pattern)
  expect([...matches, ...others].filter(isMatch)).toEqual(matches)
})

test('a definition is a group, may come after its user, and takes the flags of where it is used', () => {
  const isMatch = matcher('{two-of}(?i:{X})', 'two-of {X}{2}  /* comment */\nX a|b  ')
  expect(['abA', 'bbb', 'aBa', 'a'].filter(isMatch)).toEqual(['abA', 'bbb'])
})

test('a definition keeps its anchors when it is the whole pattern', () => {
  expect(splitter('LINE ^a+$\n%%\n{LINE} return A\n.|\\n return B')('a\nba\naa')).toBe('A:a B:\n B:b B:a B:\n B:a B:a')
})

describe.each(SHAPES)('$shape', ({ rule, declaration }) => {
  const split = (rules: string) => splitter(`%%\n${rules}${rule}`, declaration)

  test('the longest match wins, and then the first rule', () => {
    const rules =
      '"if" return IF\n[a-z]+ return ID\n"<" return LT\n"<=" return LE\n"=" return EQ\n[0-9]+ return N\n" " ;'
    const run = splitter(`%%\n${rules}${rule}`, `${declaration}\n%token IF ID LT LE EQ N`)
    expect(run('iffy <= if9')).toBe('ID:iffy LE:<= IF:if N:9')
  })

  test('a character is a code point', () => {
    expect(split('"<"..">" return A\n\\"[^"]*\\" return B\n. return C')('<😀x><😀>"😀"\uD83Dx\uDE00')).toBe(
      'A:<😀x> C:< C:😀 C:> B:"😀" C:\uD83D C:x C:\uDE00',
    )
  })

  test('skipping does not use the call stack', () => {
    expect(split('" " ;\nx return A')(`${' '.repeat(100_000)}x`)).toBe('A:x')
  })

  test('text that no rule matches is a syntax error at that character', () => {
    const { tryParse } = load(grammarFor(`%%\na* return A${rule}`, declaration))
    expect(tryParse('b').ok).toBe(false)
    const [error] = tryParse('aa😀').errors
    expect([error.text, error.location.start.column, error.location.end.column]).toEqual(['😀', 3, 5])
  })

  test('a byte-order mark is skipped, and the line starts after it', () => {
    expect(split('^a return A\na return B\n\\uFEFF return C')('\uFEFFaa\uFEFF')).toBe('A:a B:a C:\uFEFF')
  })

  test('$ matches before \\n and \\r\\n, and leaves both alone', () => {
    expect(split('#.*$ return A\n[a-z]+$ return B\n[a-z#]+ return C\n[\\r\\n ] ;')('#x\r\n#y\nab\r\ncd ef\rgh')).toBe(
      'A:#x A:#y B:ab C:cd C:ef C:gh',
    )
  })

  test('trailing context is counted in the match and then given back', () => {
    const run = split('[a-z]+/[^a-z ] return A\n[^a-z]/[0-9]+ return B\n.|\\n return C')
    expect(run('ab😀😀12')).toBe('A:ab C:😀 B:😀 B:1 C:2')
  })

  test('a head and a trail that overlap divide after the longest head that leaves a trail', () => {
    expect(split('zx*/xy* return A\n[😀a]+/[😀a]{2,}b* return B\n. return C')('zxxxy a😀a😀b')).toBe(
      'A:zxx C:x C:y C:  B:a😀 C:a C:😀 C:b',
    )
  })

  test('an empty head matches only if its action can move the scanner on', () => {
    expect(split('^" "*$ return A\na*/b return B\n.|\\n return C')('\n \nbab')).toBe('C:\n A:  C:\n C:b B:a C:b')
    const run = splitter(
      `%x S\n%%\n" "*/x { BEGIN(S); return A }\n<S>x { BEGIN(INITIAL); return B }${rule}`,
      declaration,
    )
    expect(run('x x')).toBe('A: B:x A:  B:x')
  })
})

test('patterns over surrogates and astral characters split text as RegExp does', () => {
  const random = createRandom(7)
  const atoms = ['a', '[^a]', '😀', '[😀-😂]', '[^😀]', '[\\uD800-\\uDBFF]', '[a😁]', '\\uFFFD']
  const characters = ['a', 'b', '😀', '😁', '\uD83D', '\uDE00', '\uFFFD']
  const pattern = () =>
    Array.from({ length: 1 + random.below(3) }, () => random.pick(atoms) + random.pick(['', '', '+', '*', '?'])).join(
      '',
    )
  for (let round = 0; round < 30; round++) {
    const patterns = [pattern(), pattern(), '[^\\n]']
    const { rule, declaration } = SHAPES[round % 5] ?? SHAPES[0]
    const rules = patterns.map((source, index) => `${source} return ${'ABC'[index]}`).join('\n')
    const run = splitter(`%%\n${rules}${rule}`, declaration)
    const whole = patterns.map((source) => new RegExp(`^(?:${source})$`, 'u'))
    for (let trial = 0; trial < 30; trial++) {
      const text = Array.from({ length: 8 }, () => random.pick(characters)).join('')
      const expected = []
      for (const rest = Array.from(text); rest.length > 0;) {
        let length = rest.length
        const winner = () => whole.findIndex((expression) => expression.test(rest.slice(0, length).join('')))
        while (winner() < 0) length--
        expected.push(`${'ABC'[winner()]}:${rest.splice(0, length).join('')}`)
      }
      expect(run(text), rules).toBe(expected.join(' '))
    }
  }
})
