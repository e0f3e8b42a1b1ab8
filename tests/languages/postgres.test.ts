import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { load } from '../support/load.js'
import { corpus, lacks } from '../support/tools.js'

describe.skipIf(lacks('corpus'))("PostgreSQL's grammar, unedited", () => {
  let parser
  beforeAll(() => {
    parser = load(readFileSync(join(corpus!, 'postgres.y'), 'utf8'), {
      define: ['api.actions=none', 'api.scanner=postgres.l'],
      directives: ['%token-table'],
      files: { 'postgres.l': readFileSync(new URL('postgres.l', import.meta.url), 'utf8') },
    })
  })

  test('accepts 99.9% of real statements', () => {
    const statements: string[] = JSON.parse(readFileSync(join(corpus!, '../sql/statements.json'), 'utf8'))
    const refused = statements.flatMap((text) => parser.tryParse(text).errors.map(({ frame }) => frame))
    expect(statements.length).toBeGreaterThan(1000)
    expect(refused.length, refused.join('\n')).toBeLessThanOrEqual(statements.length / 1000)
  })

  test.each([
    ['select 1 from where', '1:15'],
    ['select a not inner', '1:14'],
    ['select $a$ $b$', '1:15'],
    ['select 1 /* /* */', '1:18'],
    ["select 'a' 'b'", '1:12'],
  ])('refuses %j', (text, place) => {
    expect(parser.tryParse(text).errors[0].message.split(': ')[0]).toBe(place)
  })
})
