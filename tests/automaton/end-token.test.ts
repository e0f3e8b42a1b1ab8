// A rule that mentions the end token can share the final state with `$accept`.
import { describe, expect, test } from 'vitest'
import { countConflicts } from '../../packages/core/src/automaton/conflicts.js'
import { load } from '../support/load.js'
import { lacks } from '../support/tools.js'
import { analysisOf, randomSources, runBison } from './support.js'

const TYPES = ['lalr', 'ielr', 'canonical-lr']

test.each(TYPES)('accepting conflicts with no rule under %s', (type) => {
  const source = `%define lr.type ${type}\n%expect 0\n%%\ns: s YYEOF { $$ = 'never' } | 'b' { $$ = 'b' };`
  const { conflicts, diagnostics } = analysisOf(source, { warnings: 'other' })
  expect(conflicts).toEqual([])
  expect(diagnostics.map(({ message }) => message)).toEqual(['rule useless in parser due to conflicts'])
  for (const parser of ['', '%glr-parser ']) expect(load(parser + source).parse([{ type: 'b' }])).toBe('b')
})

describe.skipIf(lacks('bison'))('in random grammars that mention the end token', () => {
  test.each(['lalr', 'canonical-lr'])("the conflicts under %s are Bison's", (type) => {
    for (const plain of randomSources(8, 40, { uselessRules: false, precedence: false })) {
      const source = `${plain.replace(/(?<=\n%%[^]*)'b'/g, 'YYEOF')}n0: n0 YYEOF;`
      const { stderr } = runBison(source, ['--xml', `-Dlr.type=${type}`])
      const count = (kind: string) => Number(new RegExp(`(\\d+) ${kind}/reduce`).exec(stderr)?.[1] ?? 0)
      const { conflicts } = analysisOf(source, { define: [`lr.type=${type}`] })
      expect(countConflicts(conflicts), source).toEqual({ shiftReduce: count('shift'), reduceReduce: count('reduce') })
    }
  })
})
