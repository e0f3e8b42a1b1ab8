import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { grammarFor, SHAPES } from './helpers.js'

const messagesOf = ({ ok, errors }) => [ok, ...errors.map(({ message }) => message)]

describe.each(SHAPES)('a scanner that makes no progress: $shape', ({ rule, declaration }) => {
  test.each([
    ['yyless(0)', 'b yyless(0)', '1:2'],
    ['yyless(0) with a token', 'b { yyless(0); return B }', '1:2'],
    ['yyless in a helper', '%{\nconst again = () => yyless(0)\n%}\nb again()', '1:2'],
    ['unput in a circle', 'b unput("c")\nc unput("b")', '1:2'],
    ['unput that grows', 'b unput("bb")', '1:1'],
    ['an empty head', 'x*/b BEGIN(S)', '1:2'],
    ['<<EOF>> with tokens', 'b ;\n<<EOF>> if (YY_START === INITIAL) return B', '1:3'],
    ['<<EOF>> between conditions', 'b ;\n<<EOF>> BEGIN(YY_START === S ? INITIAL : S)', '1:3'],
  ])('%s', (_, rules, place) => {
    const source = grammarFor(`%s S\n%%\n${rules}\na return A${rule}`, declaration, '| error')
    expect(messagesOf(load(source).tryParse('ab', { maxDepth: 50 }))).toEqual([
      false,
      `${place}: the scanner makes no progress (maxDepth is 50)`,
    ])
  })

  test('counts afresh at each offset', () => {
    const rules = '%%\n%{\nlet turn = 0\n%}\na { if (++turn % 10 > 0) yyless(0); else return A }'
    expect(load(grammarFor(rules + rule, declaration)).parse('aaaa', { maxDepth: 10 })).toHaveLength(4)
  })
})

test('tokenize ends too', () => {
  expect(() => [...load(grammarFor('%%\na yyless(0)')).tokenize('a')]).toThrow('1:1: the scanner makes no progress')
})

test('a scanner that always gets on has no guard', () => {
  const rules = '%%\nab { yyless(1); return A }\nb/c return B\n<<EOF>> yyerror("early")'
  expect(generateFrom(grammarFor(rules)).code).not.toMatch(/yystandsStill|yygiveUp/)
})
