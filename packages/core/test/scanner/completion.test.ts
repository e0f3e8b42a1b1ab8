// `expectedAfter` asks about a text that has not ended, so no `<<EOF>>` rule may run.
import { describe, expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'
import { SHAPES } from './helpers.js'

describe.each(SHAPES)('$shape', ({ rule, declaration }) => {
  const parserWith = (atEnd: string) =>
    load(`${declaration}
%param {log: string[]}
%lex
%%
" "      ;
\\n       return NL
<<LITERALS>>
[a-z]+   return ID${rule}
<<EOF>>  ${atEnd}
/lex
%token NL ID
%%
line: NL | "let" ID '=' ID NL;
`)
  const names = (tokens: { name: string }[]) => tokens.map(({ name }) => name)

  test('a token that the end would give is not read', () => {
    const { expectedAfter, tryParse } = parserWith('return NL')
    expect(names(expectedAfter('let ', []))).toEqual(['ID'])
    expect(names(expectedAfter('let a = b', []))).toEqual(['NL'])
    expect(tryParse('let a = b', []).ok).toBe(true)
  })

  test('the action does not run', () => {
    const log: string[] = []
    const { expectedAfter, parse } = parserWith("log.push('end')")
    expect([names(expectedAfter('let a', log)), log]).toEqual([["'='"], []])
    parse('\n', log)
    expect(log).toEqual(['end'])
  })
})
