// The parts of the playground that need no browser.
import { expect, test } from 'vitest'
import { EXPORT_INSIDE } from '../../playground/src/runner/inside.js'
import { runBison } from '../../playground/src/runner/run-bison.js'
import { toSketch } from '../../playground/src/workspace/sketch.js'
import { generateFrom, loadCode } from '../support/load.js'

test("a sketch from outside gets the editors' line breaks", () => {
  expect(toSketch({ grammar: '%%\r\ns:;', input: 'a\r\nb\rc' })).toEqual({ grammar: '%%\ns:;', input: 'a\nb\nc' })
})

test('the list of tokens ends where the scanner gives up', () => {
  const { code, analysis } = generateFrom("%debug\n%lex\n%%\n<<LITERALS>>\nb yyless(0)\n/lex\n%%\ns: 'a'*;")
  const { symbols, rules } = analysis.grammar!
  const job = {
    source: 'aab',
    parameterCount: 0,
    names: symbols.map(({ name }) => name),
    lhs: rules.map(({ lhs }) => lhs),
  }
  const { tokens, errors } = runBison(loadCode(code + EXPORT_INSIDE), job as any)
  expect(errors).toMatchObject([{ message: expect.stringContaining('makes no progress') }])
  expect(tokens.map(({ from }) => from)).toEqual([0, 1, 2])
})
