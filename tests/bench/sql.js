// PostgreSQL's grammar as a recogniser, on statements from that project's regression tests.
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { folder, gaur, installed, write } from './contenders.js'
import { featuredSqlScanner, read } from './grammars.js'
import { race } from './race.js'
import { heading, row } from './report.js'
import { documents } from './workloads.js'

/** A batch of libpg-query's takes a tenth of a second or more. */
const ROUNDS = 21

const grammar = () => readFileSync(join(process.env.GAUR_CORPUS, 'postgres.y'), 'utf8')
const entry = (module) => ({ module, language: 'sql' })

function recogniser(name, scanner) {
  write(`${name}.l`, scanner)
  return gaur(name, grammar(), ['-Dapi.actions=none', `-Dapi.scanner=${name}.l`])
}

/**
 * Writes sql-codes.mjs, which has no scanner, and from it the scanners' table of keywords. A keyword's token has its
 * name, with _P added where C needed that.
 */
async function writeKeywords() {
  const others = /^(?:YY.*|U?IDENT|U?[FSBXI]CONST|Op|PARAM|TYPECAST|UMINUS|DOT_DOT|MODE_.*|.*_LA|.*EQUALS.*)$/
  const { Token } = await import(pathToFileURL(gaur('sql-codes', grammar(), ['-Dapi.actions=none'])).href)
  const keywords = Object.entries(Token)
    .filter(([name]) => !others.test(name))
    .map(([name, code]) => [name.replace(/_P$/, '').toLowerCase(), code])
  write('sql-keywords.mjs', `export const keywords = new Map(${JSON.stringify(keywords)})`)
}

function lacks(...commands) {
  const missing = process.env.GAUR_CORPUS
    ? commands.find((name) => spawnSync(name, ['--version']).error)
    : 'GAUR_CORPUS'
  if (missing) console.log(`  skipped: it needs ${missing}`)
  return missing
}

export async function sql() {
  heading("PostgreSQL's statements, recognised")
  if (lacks()) return
  await writeKeywords()
  // It builds a tree, and refuses a few statements in the actions that do so.
  const libpgQuery = `import { loadModule, parseSync, SqlError } from ${installed('libpg-query')}
    await loadModule()
    export function parse(text) {
      try {
        parseSync(text)
      } catch (error) {
        if (!(error instanceof SqlError)) throw error
      }
    }`
  const { plain, featured, rival } = await race(
    {
      plain: entry(recogniser('sql-plain', read('sql.l'))),
      featured: entry(recogniser('sql-featured', featuredSqlScanner())),
      rival: entry(write('libpg-query.mjs', libpgQuery)),
    },
    ROUNDS,
  )
  row('Gaur, with a plain scanner', plain.speed / 1e6, 'MB/s')
  row(`over libpg-query (${(rival.speed / 1e6).toFixed(1)} MB/s)`, plain.speed / rival.speed, '×', { atLeast: 6.5 })
  row("speed with flex's features, over the plain one", featured.speed / plain.speed, '×', { atLeast: 0.8 })
}

export async function tokens() {
  heading("PostgreSQL's statements, as ready tokens")
  if (lacks('bison', 'gcc')) return
  await writeKeywords()
  const url = pathToFileURL(recogniser('sql-plain', read('sql.l'))).href
  const own = `import { tokenize } from ${JSON.stringify(url)}
    export { parse } from './sql-codes.mjs'
    export const prepare = (text) => Array.from(tokenize(text), ({ type }) => ({ type }))`

  const { tokenize } = await import(url)
  const statements = documents('sql').map((text) => Array.from(tokenize(text), ({ type }) => type))
  const { Gaur, Bison } = await race({ Gaur: entry(write('sql-tokens.mjs', own)), Bison: entry(bisonsC(statements)) })
  const millions = ({ speed }) => (speed * statements.flat().length) / documents('sql').join('').length / 1e6
  row('Gaur', millions(Gaur), 'M tokens/s')
  row(`over Bison's C at -O2 (${millions(Bison).toFixed(1)} M/s)`, Gaur.speed / Bison.speed, '×', { atLeast: 0.7 })
}

/** Bison gives tokens the same codes as Gaur. The program fails if it refuses a statement. */
function bisonsC(statements) {
  const codes = statements.map((types) => [...types, 0].join()).join(',\n')
  const rules = grammar().replace(/\n%%\s*$/, '')
  write(
    'in-c.y',
    `%define api.pure full\n%code { static int yylex(YYSTYPE *value); static void yyerror(const char *message); }\n${rules}`,
  )
  write('codes.h', codes)
  write('main.c', read('peers/bison-main.c'))
  execFileSync('bison', ['-Wnone', 'in-c.y'], { cwd: folder })
  execFileSync('gcc', ['-O2', '-o', 'in-c', 'main.c'], { cwd: folder })
  return write(
    'in-c.mjs',
    `import { execFileSync } from 'node:child_process'
    export const timeItself = (seconds) => Number(execFileSync(${JSON.stringify(join(folder, 'in-c'))}, [String(seconds)]))`,
  )
}
