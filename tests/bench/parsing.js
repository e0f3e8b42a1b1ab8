// How fast, and how large, the generated parsers are.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { allContenders, gaur, write } from './contenders.js'
import { AMBIGUOUS, bigGrammar, glrExpr, locatedExpr, read, streamingExpr } from './grammars.js'
import { race } from './race.js'
import { chart, heading, row } from './report.js'
import { shippedSize } from './size.js'
import { documents as workload } from './workloads.js'

const LANGUAGES = ['json', 'expr']
/** For large texts, whose batches take seconds. */
const FEW_ROUNDS = 7
const DOCUMENTS = { size: 20_000, count: 100 }

async function againstRivals(title, texts, targets) {
  const groups = {}
  for (const language of LANGUAGES) {
    heading(`${language}, ${title}`)
    const entries = Object.entries(allContenders(language)).map(([name, module]) => [
      name,
      { module, language, ...texts },
    ])
    const results = Object.entries(await race(Object.fromEntries(entries), texts.count === 1 ? FEW_ROUNDS : undefined))
    const [[, own], ...rivals] = results
    row('Gaur', own.speed / 1e6, 'MB/s')
    for (const [name, { speed }] of rivals) {
      row(`over ${name} (${(speed / 1e6).toFixed(1)} MB/s)`, own.speed / speed, '×', {
        atLeast: targets(language)[name],
      })
    }
    groups[`${language}, ${title}`] = Object.fromEntries(results.map(([name, { speed }]) => [name, speed / 1e6]))
  }
  return groups
}

export async function documents() {
  const targets = (language) => ({
    'hand-written': Number.parseInt(process.versions.node) >= 24 ? 0.9 : 0.8,
    Chevrotain: language === 'expr' ? 3.5 : 2,
    Peggy: 6,
    Jison: 15,
  })
  const groups = await againstRivals('20 kB documents', DOCUMENTS, targets)
  if (process.env.GAUR_BENCH_CHART) writeFileSync(process.env.GAUR_BENCH_CHART, chart(groups))
}

export async function extremes() {
  await againstRivals('one 2 MB text', { size: 2e6, count: 1 }, () => ({ Chevrotain: 2 }))
  await againstRivals('30-character inputs', { size: 30, count: 10_000 }, () => ({ Chevrotain: 2 }))
}

export async function features() {
  heading('against plain expr, 20 kB documents')
  const entry = (module, language = 'expr') => ({ module, language, ...DOCUMENTS })
  const { plain, big, located, glr, splitting } = await race({
    plain: entry(gaur('expr')),
    big: entry(gaur('big', bigGrammar()), 'big'),
    located: entry(gaur('located', locatedExpr())),
    glr: entry(gaur('glr', `%glr-parser\n${read('expr.y')}`)),
    splitting: entry(gaur('splitting', glrExpr())),
  })
  row('speed of the 3,000-rule language', big.speed / plain.speed, '×', { atLeast: 0.333 })
  row('speed with a location in every node', located.speed / plain.speed, '×', { atLeast: 0.7 })
  row('time under GLR, with no conflict', plain.speed / glr.speed, '×', { atMost: 1.5 })
  row('time under GLR, with a conflict not met', plain.speed / splitting.speed, '×')

  const { parse } = await import(pathToFileURL(gaur('ambiguous', AMBIGUOUS)).href)
  const start = performance.now()
  const readings = parse(Array.from({ length: 200 }, () => '1').join('+'))
  row(`GLR, 200 operands (${readings.toExponential(1)} readings)`, (performance.now() - start) / 1000, 's')
}

/** How far one parse raises the resident memory of a process that has only read the text. */
function memoryTaken({ module, language, size }) {
  const main = `
    import { readFileSync } from 'node:fs'
    import { parse } from ${JSON.stringify(pathToFileURL(module))}
    const text = readFileSync(process.argv[2], 'latin1')
    const before = process.memoryUsage.rss()
    globalThis.kept = parse(text)
    console.log(process.memoryUsage.rss() - before)`
  const file = write('large.txt', workload(language, size, 1)[0])
  return Number(execFileSync(process.execPath, [write('memory.mjs', main), file], { encoding: 'utf8' }))
}

export async function scaling() {
  for (const language of LANGUAGES) {
    heading(`${language}, 20 MB against 2 MB`)
    const entry = (size) => ({ module: gaur(language), language, size, count: 1 })
    const { small, large } = await race({ small: entry(2e6), large: entry(2e7) }, FEW_ROUNDS)
    row('time', (10 * small.speed) / large.speed, '×', { atMost: 12 })
    row('memory', memoryTaken(entry(2e7)) / memoryTaken(entry(2e6)), '×', { atMost: 12 })
  }
}

export function stream() {
  heading('a stream of 1 GB of expr, as UTF-8 bytes')
  const main = `
    import parser from ${JSON.stringify(pathToFileURL(gaur('streaming', streamingExpr())))}
    import { expr } from ${JSON.stringify(new URL('workloads.js', import.meta.url))}
    const bytes = Buffer.from(expr(1e6))
    async function* chunks() {
      for (let total = 0; total < 1e9; total += bytes.length) {
        for (let at = 0; at < bytes.length; at += 65536) yield bytes.subarray(at, at + 65536)
      }
    }
    const statements = await parser.parseStream(chunks())
    const { user, system } = process.cpuUsage()
    console.log(JSON.stringify([statements, (user + system) / 1000, process.resourceUsage().maxRSS]))`
  const [statements, milliseconds, kilobytes] = JSON.parse(
    execFileSync(process.execPath, [write('stream.mjs', main)], { encoding: 'utf8' }),
  )
  row(`speed (${statements} statements)`, 1e6 / milliseconds, 'MB/s')
  row('peak memory of the process', kilobytes / 1024, 'MB', { atMost: 150 })
}

export function size() {
  heading('JSON parser, minified and gzipped')
  const { Gaur, Peggy, Chevrotain, Jison } = allContenders('json')
  for (const [name, module] of Object.entries({ Gaur, Peggy, Jison, Chevrotain })) {
    const isOwn = name === 'Gaur'
    row(name, shippedSize(module, isOwn ? 'default' : 'parse'), 'bytes', { atMost: isOwn ? 3675 : undefined })
  }
}
