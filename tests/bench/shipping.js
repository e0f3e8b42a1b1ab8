// What the module of a real grammar costs a page: its bytes, and the time until it has parsed once.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { analyze, generate } from '@gaur/core'
import jison from 'jison'
import { toJavaScript } from '../../packages/unplugin/dist/shared.js'
import { gaur, installed, write } from './contenders.js'
import { read } from './grammars.js'
import { corpusGrammar } from './jison.js'
import { median } from './race.js'
import { heading, row } from './report.js'
import { minifiedSize, shippedSize } from './size.js'

const ROUNDS = 11
const corpus = process.env.GAUR_CORPUS

const PUBLISHED = { ShEx: '@shexjs/parser/lib/ShExJison.jison', SPARQL: 'sparqljs/lib/sparql.jison' }
/** Jison takes minutes over most of the larger ones. */
const FROM_CORPUS = ['jq', 'postgres-plpgsql', 'cmake-java', 'yosys-verilog']

export function shipping() {
  heading("Jison grammars, minified and gzipped, over Jison's own output")
  for (const [name, path] of Object.entries(PUBLISHED)) compareWithJison(name, read(`../node_modules/${path}`))
  if (corpus) for (const name of FROM_CORPUS) compareWithJison(`${name}'s rules`, corpusGrammar(`${name}.y`))

  heading("PostgreSQL's module with its scanner")
  if (corpus) postgres()
  else console.log('  skipped: it needs GAUR_CORPUS')
}

function compareWithJison(name, grammar) {
  const options = { filename: 'g.jison' }
  const states = analyze(grammar, options).automaton.states.length
  const own = minifiedSize(toJavaScript(generate(grammar, options)).code)
  jison.Jison.print = () => {}
  const rival = minifiedSize(`${new jison.Generator(grammar, { moduleType: 'js' }).generate()};export default parser`)
  row(`${name}, ${states} states: ${own} bytes over ${rival}`, own / rival, '×', { atMost: states < 600 ? 1.1 : 1 })
}

function postgres() {
  write('postgres.l', read('../languages/postgres.l'))
  // The scanner finds its keywords in the table of names.
  const grammar = `%token-table\n${readFileSync(join(corpus, 'postgres.y'), 'utf8')}`
  const module = gaur('postgres', grammar, ['-Dapi.actions=none', '-Dapi.scanner=postgres.l'])
  row('the default export, minified and gzipped', shippedSize(module, 'default') / 1000, 'kB', { atMost: 40 })
  row('all its exports', minifiedSize(readFileSync(module, 'utf8')) / 1000, 'kB')

  const own = `const { parse } = await import(${JSON.stringify(pathToFileURL(module).href)})`
  const rival = `const { loadModule, parseSync: parse } = await import(${installed('libpg-query')}); await loadModule()`
  const rounds = Array.from({ length: ROUNDS }, () => [own, rival].map(timeFirstParse))
  row('from import to the first parse', median(rounds.map(([time]) => time)), 'ms')
  row('the same for libpg-query', median(rounds.map(([, time]) => time)), 'ms')
}

/** Milliseconds by the clock, in a new process. */
function timeFirstParse(load) {
  const main = `const start = performance.now()
    ${load}
    parse('select a, b from t where c = 1')
    console.log(performance.now() - start)`
  return Number(execFileSync(process.execPath, [write('first-parse.mjs', main)], { encoding: 'utf8' }))
}
