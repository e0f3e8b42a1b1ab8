import { expect, test } from 'vitest'
import { analyzed } from '../support/analyze.js'
import { load } from '../support/load.js'

const grammar = (rule: string) => `%token N\n%%\ns: ${rule};`
const tokens = (text: string) => Array.from(text, (it) => (/\d/.test(it) ? { type: 'N', value: +it } : { type: it }))

test('the hint for a trailing separator names a rule that has no conflict', () => {
  const { text } = analyzed(grammar("'[' separated_list(',', N) ','? ']'"))
  const [, advised] = /Hint: if the list may end in ',', write `(.*)`/.exec(text)!
  expect(advised).toBe("separated_or_terminated_list(',', N)")

  const { tryParse } = load(grammar(`'[' ${advised} ']' { $$ = $2 }`), { warnings: 'error' })
  const values = ['[]', '[1]', '[1,]', '[1,2]', '[1,2,]', '[,]', '[1,,]'].map((it) => tryParse(tokens(it)).value)
  expect(values).toEqual([[], [1], [1], [1, 2], [1, 2], undefined, undefined])
})

test('the list that cannot be empty may end in its separator too', () => {
  const { tryParse } = load(grammar("separated_or_terminated_nonempty_list(',', N)"), { warnings: 'error' })
  expect(['', '1', '1,2,'].map((it) => tryParse(tokens(it)).value)).toEqual([undefined, [1], [1, 2]])
})

test.each([
  ["'a'? N 'b' | N 'c'", "whether 'a'? is empty; write one alternative with it and one without"],
  ["t+; t: 'a' | t t", 't+ is built in; write it as a rule of your own'],
])('the hint for %s does not ask for an edit of a built-in rule', (rule, hint) => {
  const { text } = analyzed(grammar(rule))
  expect(text).toContain(hint)
})
