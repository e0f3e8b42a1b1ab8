// Patterns written for flex's bytes, or as JavaScript's regular expressions are.
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { grammarFor, scannerProblems, splitter } from './helpers.js'

/** The scanner with each fix applied, as `gaur --update` would. */
function updated(scanner: string): string {
  const fixes = generateFrom(grammarFor(scanner)).diagnostics.flatMap(({ fix }) => fix ?? [])
  const shift = '%lex\n'.length
  fixes.sort((one, other) => other.location.start.offset - one.location.start.offset)
  for (const { location, replacement } of fixes) {
    scanner = scanner.slice(0, location.start.offset - shift) + replacement + scanner.slice(location.end.offset - shift)
  }
  return scanner
}

const rule = (pattern: string) => `%%\n${pattern} return A`
const raw = String.raw

function expectFix(pattern: string, fixed: string) {
  expect(updated(rule(pattern))).toBe(rule(fixed))
  expect(scannerProblems(rule(fixed))).toEqual([])
}

describe('bytes', () => {
  test('a range of all high bytes keeps its meaning, and the warning is at the range', () => {
    const scanner = rule('[a-z\\200-\\377]+')
    expect(scannerProblems(scanner)).toEqual([
      '3.5 warning: patterns match code points, not bytes, so \\200-\\377 ends at U+00FF',
    ])
    expect(() => splitter(scanner)('яж')).toThrow('invalid token')
    expect(splitter(updated(scanner))('aяж😀')).toBe('A:aяж😀')
  })

  test.each([
    ['[\\x80-\\xff]', '[\\x80-\\u{10FFFF}]'],
    ['[^\\0-\\377]|a', '[^\\0-\\u{10FFFF}]|a'],
    ['[ -\\xFD]', '[ -\\u{10FFFF}]'],
    ['[\\xc2-\\xdf][\\x80-\\xbf]', '[\\u{80}-\\u{7FF}]'],
    ['[\\340-\\357][\\200-\\277]{2}', '[ࠀ-\\u{FFFF}]'],
    ['[\\xc0-\\xff][\\x80-\\xbf]*', '[\\u{80}-\\u{10FFFF}]'],
    ['\\xf4[\\x80-\\x8f][\\x80-\\xbf][\\x80-\\xbf]', '[\\u{100000}-\\u{10FFFF}]'],
    ['(\\xd0[\\xb0-\\xbf]|\\xd1[\\x80-\\x8f])+', '([а-п]|[р-я])+'],
    ['(\\xd0|\\xd1)\\xb0', '[аѰ]'],
    ['"caf\\xc3\\xa9s"', '"cafés"'],
    ['"\\xe2\\x80"[\\x98\\x99]', '[\\u{2018}\\u{2019}]'],
    ['a\\xEF\\xBB\\xBF\\xc3\\xa9b', 'a\\u{FEFF}éb'],
    ['(?i:\\xc3\\xa9)', '(?i:é)'],
  ])('%s is fixed', expectFix)

  test('a character may be spread over definitions', () => {
    const definitions = 'U [\\x80-\\xbf]\nU2 [\\xc2-\\xdf]\nU3 [\\xe0-\\xef]\nU4 [\\xf0-\\xf4]\nUU {U}{U}\n'
    const scanner = `${definitions}WIDE {U2}{U}|{U3}{UU}|{U4}{U}{3}\n${rule('{WIDE}+')}`
    expect(scannerProblems(scanner)).toHaveLength(3)
    expect(scannerProblems(updated(scanner))).toEqual([])
    expect(splitter(updated(scanner))('я€😀')).toBe('A:я€😀')
  })

  test.each(['[\\xc0-\\xdf].', '[\\x80-\\xbf]', 'a|[\\xe0-\\xef]'])('%s gets a warning without a fix', (pattern) => {
    expect(scannerProblems(rule(pattern))).toEqual([expect.stringContaining('no part of a character in UTF-8')])
    expect(updated(rule(pattern))).toBe(rule(pattern))
  })

  test.each(['\\xa0', '"\\xe9t\\xe9"', '[\\xc0-\\xd6\\xd8-\\xf6]+', '[\\x80-\\u00ff]', '[\\0-\\177]', 'Ã©'])(
    '%s is taken at its word',
    (pattern) => expect(scannerProblems(rule(pattern))).toEqual([]),
  )
})

describe('lazy quantifiers', () => {
  test('stay greedy, with a warning at the quantifier', () => {
    const scanner = rule('"/*".*?"*/"')
    expect(scannerProblems(scanner)).toEqual(['3.6 warning: *? is not lazy: the longest match always wins'])
    expect(splitter(scanner)('/*a*/b*/')).toBe('A:/*a*/b*/')
  })

  test.each([
    ['"/*".*?"*/"', /^\/\*.*?\*\//, '/*'],
    ['"/*"(.|\\n)+?\\*\\/', /^\/\*[^]+?\*\//, '/*'],
    ['"<".*?">"', /^<.*?>/, '<'],
    ['"<"(?s:.)*?"-->"', /^<[^]*?-->/, '<'],
    ['"<"[^a]*?"---"', /^<[^a]*?---/, '<'],
    ['"<"[a*]+?">"', /^<[a*]+?>/, '<'],
  ])('the fix for %s matches as JavaScript does', (pattern, expression, opening) => {
    const fixed = updated(rule(pattern))
    expect(scannerProblems(fixed)).toEqual([])
    const { tokenize } = load(grammarFor(`${fixed}\n.|\\n return B`))
    const random = createRandom(1)
    let matches = 0
    for (let round = 0; round < 2000; round++) {
      const text = opening + Array.from({ length: 12 }, () => random.pick('**/--->a\n')).join('')
      const [first] = tokenize(text)
      expect(first.name === 'A' ? first.text : undefined, text).toBe(expression.exec(text)?.[0])
      if (first.name === 'A') matches++
    }
    expect(matches).toBeGreaterThan(10)
  })

  test.each(['a.*?"</b>"', 'a.*?b[0-9]', '(a.*?b)c', 'a.*?b/c', 'ab??', 'a{1,3}?b', '(ab)+?c'])(
    '%s gets a warning without a fix',
    (pattern) => {
      expect(scannerProblems(rule(pattern))).toEqual([expect.stringContaining('is not lazy')])
      expect(updated(rule(pattern))).toBe(rule(pattern))
    },
  )
})

describe('other habits from JavaScript', () => {
  test('\\b stays a backspace', () => {
    const scanner = rule(raw`[0-9]+\b`)
    expect(scannerProblems(scanner)).toEqual([raw`3.7 warning: \b matches a backspace, not the edge of a word`])
    expect(splitter(scanner)('12\b')).toBe('A:12\b')
  })

  test.each([
    [raw`\bif\b`, 'if'],
    [raw`\d+\s\W`, '[0-9]+[[:space:]][^[:alnum:]_]'],
    [raw`[\w$][^\d.][\s\S]`, '[[:alnum:]_$][^[:digit:].][[:space:][:^space:]]'],
  ])('%s is fixed', expectFix)

  test.each([
    [raw`a\Bc`, raw`3.2 warning: \B matches only the letter B`],
    ['([ab])c*\\1', '3.9 warning: \\1 is one character, not what a group has matched'],
    [raw`#.*(\n|$)`, '3.8 warning: inside a pattern, $ matches only itself'],
    [raw`(^|\n)a`, '3.2 warning: inside a pattern, ^ matches only itself'],
    [raw`\n|<<EOF>>`, '3.4 warning: inside a pattern, <<EOF>> matches only that text'],
    ['a|<<LITERALS>>', '3.3 warning: inside a pattern, <<LITERALS>> matches only that text'],
  ])('%s gets a warning', (pattern, problem) => {
    expect(scannerProblems(rule(pattern))).toEqual([expect.stringContaining(problem)])
  })

  test.each([
    ['a(?=b)', 'write r/s'],
    ['a(?!b)', 'negative lookahead'],
    ['(?<=a)b', 'start condition'],
    ['(?<name>a)', 'capture nothing'],
    ['a[^]*', '(?s:.)'],
  ])('the error for %s says what to write', (pattern, advice) => {
    const [{ severity, notes }] = generateFrom(grammarFor(rule(pattern))).diagnostics
    expect([severity, notes[0].message]).toEqual(['error', expect.stringContaining(advice)])
  })

  test.each([raw`\b`, raw`a"\b"`, raw`a[\b]`, '(a+)?b', 'a\\1', '([a-z]|$)+', '"<<EOF>>"', '(?:ab)+'])(
    '%s is taken at its word',
    (pattern) => expect(scannerProblems(rule(pattern))).toEqual([]),
  )
})

describe('<<LITERALS>> in a group', () => {
  const split = (scanner: string) => splitter(`${scanner}\n[a-zA-Z]+ return A\n" " ;`, '', '| "let" { $$ = 0 }')

  test('(?i: ) matches the literals in any case', () => {
    expect(split('%%\n(?i:<<LITERALS>>)')('LET Let lets')).toBe('let:LET let:Let A:lets')
  })

  test('(?-i: ) undoes the option', () => {
    expect(split('%option caseless\n%%\n(?-i:<<LITERALS>>)')('LET let')).toBe('A:LET let:let')
  })

  test('a plain group leaves it to the option', () => {
    expect(split('%option caseless\n%%\n(<<LITERALS>>)')('LET')).toBe('let:LET')
  })
})
