import { expect, test } from 'vitest'
import { generateFrom, load } from '../support/load.js'

const grammar = (sugar: string, more = '') => `%{ export const freed: string[] = [] %}
%token <number> A B <string> C D
%destructor { freed.push('number ' + $$) } <number>
%destructor { freed.push('C ' + $$) } C
%rule maybe(X): %empty | X;
%inline either: A | B;
${more}
%%
s: ${sugar} ';' { void $1; $$ = 0 } | '!' either maybe(D) { void $2 };`

/** Each token's value is its position. The `;` never comes, so the sugar is discarded. */
function freedBy(source: string, types: string) {
  const { tryParse, freed } = load(source, { warnings: 'error' })
  const result = tryParse(Array.from(`${types}?`, (type, value) => ({ type, value })))
  expect(result.ok).toBe(false)
  return freed.join(', ')
}

const CASES = [
  ['A*', 'AAA', 'number 2, number 1, number 0'],
  ['A*', '', ''],
  ['C+', 'CC', 'C 1, C 0'],
  ['A?', 'A', 'number 0'],
  ['A?', '', ''],
  ["separated_list(',', A)", 'A,A', 'number 2, number 0'],
  ["separated_list(',', A)", '', ''],
  ["separated_nonempty_list(',', C)", 'C,C', 'C 2, C 0'],
  ["separated_or_terminated_list(',', A)", 'A,A,', 'number 2, number 0'],
  ["('(' A ')')", '(A)', 'number 1'],
  ["(A D ':' C)", 'AD:C', 'C 3, number 0'],
  ['(A | B)*', 'AB', 'number 1, number 0'],
  ["(C '=' A+)*", 'C=AAC=A', 'number 6, C 4, number 3, number 2, C 0'],
  ["(',' A? C)+", ',C,AC', 'C 4, number 3, C 1'],
  ["terminated(A, ',')*", 'A,A,', 'number 2, number 0'],
  ["delimited('[', A*, ']')+", '[AA][][A]', 'number 7, number 2, number 1'],
  ['either*', 'BA', 'number 1, number 0'],
  ['maybe(C)', 'C', 'C 0'],
]

test.each(CASES)('a discarded %s of %j destroys what it holds', (sugar, types, freed) => {
  expect(freedBy(grammar(sugar), types)).toBe(freed)
})

test('so it does under GLR, and in recovery, but not after a parse that succeeds', () => {
  const split = "| A* x ',' '.' { void $1 } | A* y ',' ',' { void $1 } | error '.'; x: %empty; y: %empty;"
  const source = grammar('A*', '%glr-parser').replace(/;$/, split)
  const { tryParse, freed } = load(source)
  const parse = (types: string) => tryParse(Array.from(types, (type, value) => ({ type, value })))
  expect([parse('AA,.').errors.length, freed]).toEqual([0, []])
  expect([parse('AA,;.').ok, freed]).toEqual([true, ['number 1', 'number 0']])
})

test('a destructor for the type of the whole runs instead', () => {
  expect(freedBy(grammar('A*', "%destructor { freed.push('all ' + $$) } <number[]>"), 'AA')).toBe('all 0,1')
})

test.each([
  ['(A | C)', 'discarding (A | C) does not run the %destructor of A; write %destructor { … } <number | string>'],
  ['(A | D)', 'discarding (A | D) does not run the %destructor of A; write %destructor { … } <number | string>'],
  ['(A* { $$ = $1 })', 'discarding (A*) does not run the %destructor of A*; write %destructor { … } <any>'],
])('%s does not tell what it holds, which is a warning', (sugar, message) => {
  expect(generateFrom(grammar(sugar)).diagnostics.map((it) => it.message)).toEqual([message])
})
