import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { formatReport } from '@gaur/core'
import { describe, expect, test } from 'vitest'
import { countConflicts } from '../../packages/core/src/automaton/conflicts.js'
import { corpus, lacks } from '../support/tools.js'
import { analysisOf, anonymous, corpusGrammars, expectSameText, randomSources, runBison, thorough } from './support.js'

const EVERYTHING = ['states', 'itemsets', 'lookaheads', 'solved'] as const

/** Gaur draws gotos dotted and not dashed, and labels a shift of `error` like any other. */
function restyled(graph: string) {
  return graph
    .replace(/^[^]*?digraph/, 'digraph')
    .replaceAll('[style=dotted]', '[style=solid label="error"]')
    .replaceAll('style=dashed', 'style=dotted')
    .replaceAll('• %empty', 'ε •')
    .replaceAll('label="[]", ', '')
    .replace(/^ "/gm, '  "')
}

/** The warnings that come from the automaton, each with its line. */
const FROM_AUTOMATON = /useless in parser|useless precedence|useless associativity/

function compareEverything(source: string, define: string[], include: readonly (typeof EVERYTHING)[number][]) {
  const flags = [`--report=${include.join()}`, '--xml', '--graph', '-Wprecedence', ...define.map((it) => `-D${it}`)]
  const bison = runBison(source, flags)
  const analysis = analysisOf(source, { define, warnings: 'none,other,precedence' })
  const context = `${define.join(' ')}\n${source}`
  expectSameText(formatReport(analysis, { format: 'xml' }), anonymous(bison.xml), context)
  expectSameText(formatReport(analysis, { format: 'text', include }), bison.text, context)
  expectSameText(formatReport(analysis, { format: 'graph', include }), restyled(bison.graph), context)

  const warnings = analysis.diagnostics.map(({ location, message }) => `${location.start.line} ${message}`)
  const expected = [...bison.stderr.matchAll(/^g\.y:(\d+)\S* warning: (.*) \[-W/gm)].map((it) => `${it[1]} ${it[2]}`)
  const relevant = (lines: string[]) => lines.filter((line) => FROM_AUTOMATON.test(line))
  expect(relevant(warnings), context).toEqual(relevant(expected))
}

describe.skipIf(lacks('bison'))('the text, XML and graph reports and the warnings are Bison’s', () => {
  test.each([
    { seed: 1, count: 300, define: [] },
    { seed: 2, count: 200, define: ['lr.type=canonical-lr'] },
    { seed: 3, count: 40, define: ['lr.default-reduction=consistent'] },
    { seed: 4, count: 40, define: ['lr.default-reduction=accepting'] },
    { seed: 5, count: 40, define: ['lr.keep-unreachable-state'] },
    { seed: 6, count: 40, define: ['lr.type=canonical-lr', 'lr.default-reduction=most'] },
  ])('on random grammars with $define', ({ seed, count, define }) => {
    // Bison's own state splitting goes wrong, and may abort, when a grammar has useless rules.
    const uselessRules = !define.includes('lr.type=canonical-lr')
    randomSources(seed, count, { uselessRules }).forEach((source, index) => {
      const include = EVERYTHING.filter((_, bit) => bit === 0 || index & (1 << bit))
      compareEverything(source, define, include)
    })
  })

  test.each(['%glr-parser', '%no-default-prec'])('on random grammars with %s', (directive) => {
    for (const source of randomSources(7, 40)) compareEverything(directive + source, [], EVERYTHING)
  })

  const SPECIAL = {
    'several start symbols': `%token 'x' 'y'\n%start a b\n%%\na: 'x' | a b; b: 'y' | error;`,
    'a named end token': `%token END 0 "end of file"\n%%\ns: 'a' END | 'a' 'b';`,
    'tags, aliases and codes': `%token <n> N 300 "number" <Map<a, b>> M UNUSED\n%type <n> s\n%%\ns: N | N M '\\n' '"' '\\\\' '&' "<=";`,
    'members of a union': `%union { n: number }\n%token <n> N\n%type <n> s\n%%\ns: N;`,
    'one type for all': `%define api.value.type {number}\n%token N\n%%\ns: N;`,
    'a token used only by %prec in a useless rule': `%left P\n%%\ns: 'a';\nt: 'b' %prec P;`,
    'aliases outside ASCII': `%token A "größe" B "→" D "😀"\n%%\ns: A | B | D | 'x';`,
  }
  test.each(Object.entries(SPECIAL))('with %s', (_, source) => compareEverything(source, [], EVERYTHING))
})

describe.skipIf(lacks('bison', 'corpus'))('real grammars', () => {
  const grammars = corpusGrammars()

  test('have the recorded numbers of rules, states and conflicts', () => {
    const rows = readFileSync(join(corpus!, 'index.tsv'), 'utf8').trim().split('\n').slice(1)
    const recorded = rows.map((row) => row.split('\t')).map((cells) => [cells[0], cells.slice(4).map(Number)])
    const found = grammars.map(({ name, source }) => {
      const { grammar, states, conflicts } = analysisOf(source).automaton
      const { shiftReduce, reduceReduce } = countConflicts(conflicts)
      return [name, [grammar.rules.length - 1, states.length, shiftReduce, reduceReduce]]
    })
    expect(Object.fromEntries(found)).toEqual(Object.fromEntries(recorded))
  })

  test.each(grammars)('$name has Bison’s XML and text reports under LALR', ({ source }) => {
    const bison = runBison(source, ['--xml', '--report=lookaheads,solved'])
    const analysis = analysisOf(source)
    expectSameText(formatReport(analysis, { format: 'xml' }), anonymous(bison.xml))
    expectSameText(formatReport(analysis, { format: 'text', include: ['lookaheads', 'solved'] }), bison.text)
  })

  const TOO_LARGE = ['postgres.y', 'mruby.y']
  const SLOW = ['lfortran.y', 'php.y', 'yosys-verilog.y', 'onetrueawk.y']
  const canonical = grammars.filter(({ name }) => !TOO_LARGE.includes(name) && (thorough || !SLOW.includes(name)))
  test.each(canonical)('$name has Bison’s XML report under canonical LR', ({ source }) => {
    const analysis = analysisOf(source, { forceDefine: ['lr.type=canonical-lr'] })
    const bison = runBison(source, ['--xml', '-Flr.type=canonical-lr'])
    expectSameText(formatReport(analysis, { format: 'xml' }), anonymous(bison.xml))
  })
})

const EXAMPLES = '/usr/share/doc/bison/examples'

describe.skipIf(lacks('bison') || !existsSync(EXAMPLES))('the C, C++, D and Java examples of Debian’s Bison', () => {
  const files = existsSync(EXAMPLES) ? readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' }) : []
  test.each(files.filter((file) => /\.yy?$/.test(file)))('%s gives Bison’s automaton', (file) => {
    const source = readFileSync(join(EXAMPLES, file), 'utf8')
    const ours = formatReport(analysisOf(source, { define: ['api.actions=none'] }), { format: 'xml' })
    // The types are the other language's, and are dropped with its code.
    // Under api.token.raw, Bison lists the codes that tokens would have had without it.
    const dropped = source.includes('api.token.raw') ? / (type|token-number)="[^"]*"/g : / type="[^"]*"(?= usefulness)/g
    const untyped = (xml: string) => xml.replace(dropped, '')
    expectSameText(untyped(ours), untyped(anonymous(runBison(source, ['--xml']).xml)))
  })
})
