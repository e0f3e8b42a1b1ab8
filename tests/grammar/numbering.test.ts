import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createRandom, type Random } from '../support/random.js'
import { corpus, lacks, scratchFolder } from '../support/tools.js'
import { read } from './read.js'

const EXAMPLES = '/usr/share/doc/bison/examples'
const ENTITIES = { '&quot;': '"', '&lt;': '<', '&gt;': '>', '&amp;': '&' }

/** The symbols and rules of Bison's XML report, one a line. Nothing if Bison refuses the grammar. */
function bisonListing(source: string) {
  const cwd = scratchFolder({ 'g.y': source })
  spawnSync('bison', ['-Wnone', '--xml=g.xml', 'g.y'], { cwd })
  if (!existsSync(join(cwd, 'g.xml'))) return undefined
  const xml = readFileSync(join(cwd, 'g.xml'), 'utf8').split('<automaton>')[0]
  const symbols = [...xml.matchAll(/symbol-number="(\d+)"(?: token-number="(\d+)")? name="(.*?)"(?:.* prec="(\d+)")?/g)]
  const rules = [...xml.matchAll(/<rule number="(\d+)" usefulness="(.*?)"(?: percent_prec="(.*?)")?>(.*?)<\/rule>/gs)]
  return [
    ...symbols.map(([, id, code, name, level]) => `symbol ${id} ${name} ${code} ${level}`),
    ...rules.map(([, id, usefulness, prec, body]) => {
      const names = [...body.matchAll(/<(?:lhs|symbol)>(.*?)</g)].map((match) => match[1])
      return `rule ${id} ${names.join(' ')} ${prec} ${usefulness === 'useless-in-grammar'}`
    }),
  ]
    .map((line) => line.replace(/&\w+;/g, (entity) => ENTITIES[entity as keyof typeof ENTITIES]))
    .sort()
}

function gaurListing(source: string) {
  const { grammar } = read(source, { define: ['api.actions=none'] })
  if (!grammar) return undefined
  const symbols = [...grammar.symbols, ...grammar.useless.symbols]
  return [
    ...symbols
      .filter(({ name }) => name !== '$undefined')
      .map(({ id, name, code, precedence }) => `symbol ${id} ${name} ${code} ${precedence?.level}`),
    ...[...grammar.rules, ...grammar.useless.rules].map(({ id, lhs, rhs, hasPrec, precedenceToken }) => {
      const names = [lhs, ...rhs].map((symbol) => symbols[symbol].name)
      const prec = hasPrec ? symbols[precedenceToken!].name : undefined
      return `rule ${id} ${names.join(' ')} ${prec} ${id >= grammar.rules.length}`
    }),
  ].sort()
}

/** Declarations of every kind and rules, in any order. */
function shuffledGrammar({ below, chance, pick }: Random) {
  const nonterminals = ['a', 'b', 'c', 'd']
  const tokens = ['A', 'B', 'C', 'D', "'x'", "'\\n'", '"p"', '"q"', '"r"']
  const element = () => pick([...nonterminals, ...tokens, 'error', '{}', '{ $<t>$; }'])
  const alternative = () =>
    Array.from({ length: below(4) }, element).join(' ') + (chance(0.1) ? ` %prec ${pick(tokens)}` : '')
  const declarations = [
    `%token A ${pick(['', '300', '0'])} ${pick(['', '"p"'])}`,
    `%token B ${pick(['', '256', '7'])} ${pick(['', '"q"'])} C`,
    pick(['%token D', '%right D', '%precedence D 400']),
    ...[
      `%left ${pick(['A', '"p"', "'x'"])} ${pick(['B', '"q"', '"r"'])}`,
      `%token 'x' "r"`,
      `%nterm ${pick(['d b', 'c', 'e'])}`,
      `%type <t> ${pick([...tokens, 'c', 'f'])}`,
      `%printer {} ${pick([...tokens, 'd'])}`,
      `%start ${pick(['b', 'c a'])}`,
    ].filter(() => chance(0.5)),
  ]
  const rules = [...nonterminals, pick(nonterminals)].map((lhs) => `${lhs}: ${alternative()} | ${alternative()}`)
  const shuffle = (lines: string[]) =>
    lines
      .map((line) => ({ line, key: below(1000) }))
      .sort((a, b) => a.key - b.key)
      .map(({ line }) => `${line};\n`)
      .join('')
  const early = declarations.filter(() => chance(0.7))
  return `${shuffle(early)}%%\n${shuffle([...rules, ...declarations.filter((line) => !early.includes(line))])}`
}

describe.skipIf(lacks('bison'))('symbols, token codes and rules are numbered as by Bison', () => {
  test('with declarations in any order', () => {
    let accepted = 0
    for (let seed = 0; seed < 150; seed++) {
      const source = shuffledGrammar(createRandom(seed))
      const expected = bisonListing(source)
      expect(gaurListing(source), source).toEqual(expected)
      if (expected) accepted++
    }
    expect(accepted).toBeGreaterThan(100)
  })

  function compareFiles(folder: string, least: number) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.yy?$/.test(name))
    expect(names.length).toBeGreaterThanOrEqual(least)
    for (const name of names) {
      const source = readFileSync(join(folder, name), 'utf8')
      // Under api.token.raw, Bison's report gives the codes that its parser would have had without it.
      const cooked = source.replace('%define api.token.raw', '')
      expect(gaurListing(source), name).toBeDefined()
      expect(gaurListing(cooked), name).toEqual(bisonListing(cooked))
    }
  }
  test.skipIf(lacks('corpus'))('in real grammars', () => compareFiles(corpus!, 12))
  // Slim images of Debian leave the documentation out.
  test.skipIf(!existsSync(EXAMPLES))("in Bison's examples for C, C++, D and Java", () => compareFiles(EXAMPLES, 10))
})
