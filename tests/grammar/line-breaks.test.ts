import { generate } from '@gaur/core'
import { expect, test } from 'vitest'

const declarationsOf = (code: string) =>
  generate(`%{ ${code} %} %type <T> s %% s: 'a'`).declarations!.replace(/\s+/g, ' ')

test.each([
  "import type { T } from './t.js'",
  "import T , * as all from './t.js'",
  "import T from './t.json' with { type : 'json' }",
  "export * from './t.js'",
  "export * as all from './t.js'",
  "export { a as b } from './t.js'",
])('a line break anywhere in %s changes nothing', (statement) => {
  const words = statement.split(' ')
  for (let at = 1; at < words.length; at++) {
    const broken = `${words.slice(0, at).join(' ')}\n${words.slice(at).join(' ')}`
    expect(declarationsOf(broken), broken).toBe(declarationsOf(statement))
  }
})
