import { describe, expect, test } from 'vitest'
import { LOOPS, parserFor } from './support.js'

/** `sum` is reduced by default on any token but `'*'` and `'+'`, and so is `term` before it. */
const RULES = `
all: %empty | all line;
line: sum ';' | '(' sum ')' | error ';' { yyerrok } | error '.' sum '!';
sum: term { log.push('sum') } | term '+' sum { log.push('sum') };
term: N { log.push($1) } | N '*' N { log.push($1 * $3) };`

function actionsRunBy(text: string, lac: string, loop: string) {
  const log: unknown[] = []
  parserFor(RULES, `${loop}%define parse.lac ${lac} %parse-param {log: unknown[]}`).tryParse(text, log)
  return log
}

describe.each(LOOPS)('with %s', (_, loop) => {
  test.each([
    ['the first token that is tried', '1)', [], [1, 'sum']],
    ['a token after one that passed its trial', '1;2)', [1, 'sum'], [1, 'sum', 2, 'sum']],
    ['a token after a recovery', '1);2;3)', [2, 'sum'], [1, 'sum', 2, 'sum', 3, 'sum']],
    ['a token during a recovery', '1;).2;', [1, 'sum'], [1, 'sum', 2, 'sum']],
  ])('parse.lac runs no action for %s, if it is wrong', (_, text, tried, untried) => {
    expect(actionsRunBy(text, 'full', loop)).toEqual(tried)
    expect(actionsRunBy(text, 'none', loop)).toEqual(untried)
  })
})
