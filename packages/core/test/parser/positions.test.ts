// Lines are found in three ways: counted by the scanner, from an index made on demand, and by a scan for one error.
import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { LOOPS } from './support.js'

function positionIn(text: string, offset: number) {
  const breaks = [...text.matchAll(/\r\n?|\n/g)].map((found) => found.index + found[0].length)
  const starts = [text.startsWith('\uFEFF') ? 1 : 0, ...breaks.filter((start) => start <= offset)]
  return { offset, line: starts.length, column: Math.max(offset - starts.at(-1)!, 0) + 1 }
}

const placeIn = (text: string, { start, end }: any) => ({
  start: positionIn(text, start.offset),
  end: positionIn(text, end.offset),
})

const COMMON = String.raw`
[a-z]+           return W
\"[^"]*\"        return W
"#"[^\n]*        ;
"<"              BEGIN(INSIDE);
<INSIDE>[^>]     ;
<INSIDE>">"      BEGIN(INITIAL);
[()]             return yytext`

const SCANNERS = [
  ['skips line breaks', String.raw`[ \r\n]+ ;`],
  ['makes a token of each', String.raw`[ \r] ;` + '\n\\n return W'],
  ['takes them with what follows', String.raw`[ \r] ;` + '\n\\n" "* ;'],
  ['gives them back', String.raw`[ \r\n] ;` + '\nab/\\n+ return W'],
  ['sees the starts of lines', String.raw`[ \r\n] ;` + '\n^"!" ;'],
  ['matches none', String.raw`[ \r] ;`],
]

const grammar = (blanks: string, rules: string, declarations = '') =>
  `${declarations}%parse-param {seen: unknown[]}\n%lex\n%x INSIDE\n%%\n${blanks}${COMMON}\n/lex\n%token W\n%%\n${rules}`

function randomText(seed: number) {
  const { below, chance, pick } = createRandom(seed)
  const breaks = pick([['\n'], ['\r\n'], ['\n', '\r\n', '\r']])
  const piece = (depth: number): string => {
    const end = pick(breaks)
    if (depth > 0 && chance(0.2)) return `(${run(depth - 1)})`
    return pick(['ab', ' ', end, end, `"x${end}${end}y"`, '""', `#c${end}`, `<${end} >`, chance(0.1) ? '?' : 'c '])
  }
  const run = (depth: number) => Array.from({ length: below(12) }, () => piece(depth)).join('')
  return (chance(0.2) ? '\uFEFF' : '') + run(3) + run(3)
}

const TEXTS = Array.from({ length: 150 }, (_, seed) => randomText(seed))

describe.each(SCANNERS)('with a scanner that %s', (_, blanks) => {
  test.each([
    ['of whole rules', "l: %empty | l i { seen.push(@$) }; i: W { seen.push(@$) } | '(' l ')' { seen.push(@$) };"],
    ['of symbols', "l: %empty | l i { seen.push(@2, @1) }; i: W | '(' l ')' { seen.push(@3, @2, @1) } | error;"],
  ])('locations %s agree with their offsets, and in both loops', (_, rules) => {
    const parsers = LOOPS.map(([, loop]) => load(grammar(blanks, rules, loop)))
    for (const text of TEXTS) {
      const [own, other] = parsers.map(({ tryParse }) => {
        const seen: unknown[] = []
        const { errors } = tryParse(text, seen)
        return [...seen, ...errors.map((error: any) => error.location)]
      })
      expect(own).toEqual(other)
      expect(own).toEqual(own.map((location) => placeIn(text, location)))
    }
  })

  test('the one error of a parser without locations is placed rightly', () => {
    const { tryParse } = load(grammar(blanks, "l: %empty | l W | l '(' l ')';"))
    for (const text of TEXTS.map((text) => `${text}\n>?`)) {
      const [{ location }] = tryParse(text, []).errors
      expect(location).toEqual(placeIn(text, location))
    }
  })
})

test('an error between the halves of a CRLF is on the line that it ends', () => {
  const { tryParse } = load("%lex\n%%\n\\r ;\n<<LITERALS>>\n/lex\n%%\ns: 'a' 'a';")
  expect(tryParse('a\r\n').errors[0].location).toEqual({
    start: { offset: 2, line: 1, column: 3 },
    end: { offset: 3, line: 2, column: 1 },
  })
})
