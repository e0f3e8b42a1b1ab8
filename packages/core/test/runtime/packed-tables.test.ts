// A large grammar's tables are shipped as strings, which must unpack to what the generator had.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { generateFrom, load, loadCode, type TestOptions } from '../../../../tests/support/load.js'
import { printGrammar, randomGrammar } from '../../../../tests/support/random-grammar.js'
import { createRandom } from '../../../../tests/support/random.js'
import { corpus, lacks } from '../../../../tests/support/tools.js'
import type { Tables } from '../../src/emit/tables/index.js'
import { writeUnpacking } from '../../src/emit/tables/write-packed.js'

vi.mock('../../src/emit/tables/write-packed.js', { spy: true })

const SEEDS = Number(process.env.GAUR_SEEDS ?? 1)

/** Compares a module's unpacked tables with the generator's. Returns false if they are not packed. */
function checkTables(source: string, options: TestOptions): boolean {
  const spy = vi.mocked(writeUnpacking).mockClear()
  const { code, diagnostics } = generateFrom(source, { warnings: 'none', ...options })
  expect(code, diagnostics[0]?.message).toBeDefined()
  if (spy.mock.calls.length === 0) return false
  const [, tables, arrays] = spy.mock.calls[0]
  const names = arrays.map(({ name }) => name).join(', ')
  const { inside } = loadCode(`${code}\nexport const inside = { yyunpackTables, yyactionOf, yygotoOf, ${names} }`)
  inside.yyunpackTables()
  for (const { name, values } of arrays) {
    expect(inside[name].length, name).toBe(values.length)
    const firstWrong = values.findIndex((value, index) => inside[name][index] !== value)
    expect(firstWrong, name).toBe(-1)
  }
  expect(wrongCells(tables, inside)).toEqual([])
  return true
}

/** Where looking up gives something else than the rows and columns had before they were laid over each other. */
function wrongCells({ grammar, actions, gotos }: Tables, { yyactionOf, yygotoOf }): string[] {
  const wrong: string[] = []
  const check = (vectors, defaults: Int32Array, width: number, lookUp) => {
    vectors.forEach(({ indexes, values }, vector) => {
      for (let index = 0, entry = 0; index < width; index++) {
        const expected = entry < indexes.length && indexes[entry] === index ? values[entry++] : defaults[vector]
        if (lookUp(vector, index) !== expected) wrong.push(`${vector}, ${index}`)
      }
    })
  }
  check(actions.rows, actions.defaults, grammar.tokenCount, yyactionOf)
  check(gotos.columns, gotos.defaults, gotos.height, (nonterminal, state) => yygotoOf(state, nonterminal))
  return wrong.slice(0, 5)
}

const bison = (declarations: string) => ({ declarations, filename: 'g.y' })
const jison = (declarations: string) => ({ declarations, filename: 'g.jison' })

test.each([
  bison(''),
  bison('%define lr.type ielr'),
  bison('%define lr.type canonical-lr'),
  bison('%define lr.default-reduction accepting'),
  bison('%define parse.trace'),
  bison('%glr-parser'),
  jison(''),
])('random grammars in $filename with "$declarations"', ({ declarations, filename }) => {
  const nonterminals = declarations.includes('canonical') ? 25 : 110
  let packed = 0
  for (let seed = 1; packed < 3 * SEEDS; seed++) {
    expect(seed, 'too few of the grammars are large enough').toBeLessThan(60 * SEEDS)
    const grammar = randomGrammar(createRandom(seed), { tokens: 26, nonterminals, errorRules: true, cycles: true })
    let source = printGrammar(grammar, { declarations, action: (_, index) => (index % 2 ? 'void 0' : undefined) })
    if (filename === 'g.jison') source = source.replaceAll('%empty', '').replaceAll('%precedence', '%nonassoc')
    if (checkTables(source, { filename })) packed++
  }
})

describe.skipIf(lacks('corpus'))('real grammars', () => {
  const read = (name: string) => readFileSync(join(corpus!, name), 'utf8')

  test.each(['lalr', 'ielr'])('%s', { timeout: 120_000 }, (type) => {
    const names = readdirSync(corpus!).filter((name) => name.endsWith('.y'))
    const forceDefine = { 'api.actions': 'none', 'lr.type': type }
    // Another type of table has other conflicts.
    const packed = names.filter((name) => checkTables(read(name).replace(/^%expect.*/gm, ''), { forceDefine }))
    expect(packed).toEqual(expect.arrayContaining(['postgres.y', 'php.y']))
    expect(packed).not.toContain('tmux.y')
  })

  test.each(['jq.y', 'cmake-java.y'])('canonical-lr, %s', { timeout: 60_000 }, (name) => {
    const forceDefine = { 'api.actions': 'none', 'lr.type': 'canonical-lr' }
    expect(checkTables(read(name).replace(/^%expect.*/gm, ''), { forceDefine })).toBe(true)
  })
})

describe('many keywords', () => {
  const words = Array.from({ length: 60 }, (_, index) => `K${index}`)

  test('are named once, and every list has them in place', () => {
    const source = `%token-table
      %token FIRST "first" ${words.join(' ')} LATE 900 __proto__
      %%
      s: FIRST K59 { $$ = K7 } | K0 LATE | __proto__ '+' ;`
    expect(generateFrom(source).code!.match(/"K30"/g)).toHaveLength(1)
    const { Token, yytname, parse, tryParse } = load(source)
    expect(Object.entries(Token).slice(3)).toEqual([
      ['FIRST', 902],
      ...words.map((word, index) => [word, 903 + index]),
      ['LATE', 900],
      ['__proto__', 963],
    ])
    expect(yytname.slice(3, 66)).toEqual(['"first"', ...words, 'LATE', '__proto__'])
    expect(parse([{ type: 'first' }, { type: 'K59' }])).toBe(Token.K7)
    expect(parse([{ type: Token.FIRST }, { type: Token.K59 }])).toBe(Token.K7)
    expect(tryParse([{ type: 'first' }, { type: Token.K58 }]).errors[0].message).toMatch(/K58.*K59/)
  })

  test("a large Jison grammar publishes Jison's numbers", () => {
    const many = Array.from({ length: 500 }, (_, index) => `K${index}`)
    const source = `%%\ns: __proto__ t ;\nt: ${many.map((word) => `${word} ${word} s`).join(' | ')} | error ;`
    expect(generateFrom(source, { filename: 'g.jison' }).code).toContain('...yyjisonSymbols(')
    const { parser } = load(source, { filename: 'g.jison' })
    const numbered = many.map((word, index) => [word, index + 6])
    const first = Object.entries({ error: 2, s: 3, ['__proto__']: 4, t: 5 })
    expect(Object.entries(parser.symbols_)).toEqual([...first, ...numbered, ['$accept', 0], ['$end', 1]])
    expect(parser.productions_).toEqual([0, [3, 2], ...many.map(() => [5, 3]), [5, 1]])
    const tokens = [first[0], first[2], ...numbered]
    expect(parser.terminals_).toEqual(Object.fromEntries(tokens.map(([name, number]) => [number, name])))
  })
})
