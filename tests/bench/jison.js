// Gaur against Jison 0.4.18, on grammars written for Jison.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { analyze } from '@gaur/core'
import { folder, write } from './contenders.js'
import { read } from './grammars.js'
import { median, race } from './race.js'
import { heading, row } from './report.js'

const resolve = (specifier) => JSON.stringify(import.meta.resolve(specifier))

/** Each is a module whose `build` turns a grammar into a JavaScript module. */
const GENERATORS = {
  Gaur: `import { generate } from ${resolve('@gaur/core')}
    import { toJavaScript } from ${resolve('../../packages/unplugin/dist/shared.js')}
    // Else it is loaded on first use, and loading is timed for neither contender.
    import ${resolve('oxc-transform')}
    const build = (grammar) => toJavaScript(generate(grammar, { filename: 'g.jison' })).code`,
  Jison: `import jison from ${resolve('jison')}
    jison.Jison.print = () => {}
    const build = (grammar) => new jison.Generator(grammar, { moduleType: 'js' }).generate() + ';export default parser'`,
}

const SHIPPED = [
  { name: 'jsonlint', language: 'json', files: ['jsonlint/src/jsonlint.l', 'jsonlint/src/jsonlint.y'], setUp: '' },
  {
    name: 'Handlebars',
    language: 'handlebars',
    files: ['@handlebars/parser/src/handlebars.l', '@handlebars/parser/src/handlebars.yy'],
    // The package puts its helpers in `yy` when it first parses.
    setUp: `import * as handlebars from ${resolve('@handlebars/parser')}
      handlebars.parse('')
      parser.yy = handlebars.parser.yy`,
  },
]

export async function jison() {
  for (const { name, language, files, setUp } of SHIPPED) {
    heading(`${name}, against Jison`)
    const [lexer, rules] = files.map((path) => read(`../node_modules/${path}`))
    compareGenerating(name, `%lex\n${lexer}\n/lex\n${rules}`, 5)
    const entry = (contender) => {
      const main = `import parser from './${name}-${contender}.mjs'\n${setUp}\nexport const parse = (text) => parser.parse(text)`
      return { module: write(`${name}-${contender}-main.mjs`, main), language, size: 20_000, count: 5 }
    }
    const { Gaur, Jison } = await race({ Gaur: entry('Gaur'), Jison: entry('Jison') })
    const speeds = `${(Gaur.speed / 1e6).toFixed(1)} MB/s over ${(Jison.speed / 1e6).toFixed(1)}`
    row(`parsing: ${speeds}`, Gaur.speed / Jison.speed, '×', { atLeast: 3 })
  }

  heading("PHP's rules in Jison's syntax, against Jison")
  // One round, since Jison takes so long.
  if (process.env.GAUR_CORPUS) compareGenerating('php', corpusGrammar('php.y'), 1, 20)
  else console.log('  skipped: it needs GAUR_CORPUS')
}

function compareGenerating(name, grammar, rounds, atLeast) {
  write(`${name}.jison`, grammar)
  const pairs = Array.from({ length: rounds }, () => [timeGenerating(name, 'Gaur'), timeGenerating(name, 'Jison')])
  const [own, rival] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])))
  row(`generating: ${own.toFixed(0)} ms against ${rival.toFixed(0)} ms`, rival / own, '×', { atLeast })
}

/** The CPU milliseconds of the first run in a process, as a build has it. Leaves the module in the folder. */
function timeGenerating(name, contender) {
  const main = `import { readFileSync, writeFileSync } from 'node:fs'
    ${GENERATORS[contender]}
    const start = process.cpuUsage()
    writeFileSync('${name}-${contender}.mjs', build(readFileSync('${name}.jison', 'utf8')))
    const { user, system } = process.cpuUsage(start)
    console.log((user + system) / 1000)`
  return Number(execFileSync(process.execPath, [write('generate.mjs', main)], { cwd: folder, encoding: 'utf8' }))
}

/** The rules and precedences of a real Bison grammar, in Jison's syntax, with an action on every rule. */
export function corpusGrammar(name) {
  const source = readFileSync(join(process.env.GAUR_CORPUS, name), 'utf8')
  const { symbols, rules, starts } = analyze(source, { filename: name, define: ['api.actions=none'] }).grammar
  const levels = []
  for (const { id, precedence } of symbols.filter((symbol) => symbol.precedence)) {
    levels[precedence.level] ??= `%${precedence.associativity.replace('precedence', 'nonassoc')}`
    levels[precedence.level] += ` s${id}`
  }
  const lines = rules.slice(1).map(({ lhs, rhs, precedenceToken }) => {
    const prec = symbols[precedenceToken]?.precedence ? `%prec s${precedenceToken}` : ''
    return `s${lhs}: ${rhs.map((id) => `s${id}`).join(' ')} ${prec} { $$ = [${rhs.map((_, at) => `$${at + 1}`).join()}] };`
  })
  return [...levels, `%start s${starts[0].symbol}`, '%%', ...lines].join('\n')
}
