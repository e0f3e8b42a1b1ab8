// How fast the generator is, against the `bison` command.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { generate } from '@gaur/core'
import { toJavaScript } from '../../packages/unplugin/dist/shared.js'
import { folder, GAUR, write } from './contenders.js'
import { bigGrammar } from './grammars.js'
import { median } from './race.js'
import { heading, row } from './report.js'
import { BIG_KINDS } from './workloads.js'

const ROUNDS = 7

function run(command, args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' })
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`)
  return stdout
}

/** The median wall-clock milliseconds of each task, taking turns. */
async function timeEach(tasks) {
  const times = tasks.map(() => [])
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now()
      await task()
      times[index].push(performance.now() - start)
    }
  }
  return times.map(median)
}

function isSkipped(needsCorpus) {
  const missing = spawnSync('bison', ['--version']).error
    ? 'bison'
    : needsCorpus && !process.env.GAUR_CORPUS && 'GAUR_CORPUS'
  if (missing) console.log(`  skipped: it needs ${missing}`)
  return missing
}

export async function postgres() {
  heading("PostgreSQL's grammar, whole process")
  if (isSkipped(true)) return
  const file = write('postgres.y', readFileSync(join(process.env.GAUR_CORPUS, 'postgres.y')))
  const reportMemory = write('memory.cjs', "process.on('exit', () => console.log(process.resourceUsage().maxRSS))")
  for (const [type, atMost] of [
    ['ielr', 1],
    ['lalr', 0.5],
  ]) {
    const args = ['-Wnone', `-Dlr.type=${type}`, file]
    const [own, bison] = await timeEach([() => run(process.execPath, [GAUR, ...args]), () => run('bison', args)])
    row(`${type}: ${own.toFixed(0)} ms over Bison's ${bison.toFixed(0)} ms`, own / bison, '×', { atMost })
    row(`${type}: peak memory`, run(process.execPath, ['-r', reportMemory, GAUR, ...args]) / 1024, 'MB', {
      atMost: 300,
    })
  }
  const [own, bison] = ['ts', 'c'].map(
    (ending) => gzipSync(readFileSync(join(folder, `postgres.tab.${ending}`))).length / 1000,
  )
  row(`gzipped: ${own.toFixed(0)} kB over Bison's ${bison.toFixed(0)} kB`, own / bison, '×', { atMost: 1 })

  run(process.execPath, [GAUR, '-Wnone', '-o', 'postgres.mjs', file])
  const start = performance.now()
  await import(pathToFileURL(join(folder, 'postgres.mjs')).href)
  row('importing the module', performance.now() - start, 'ms')
}

export async function reload() {
  heading('a 200-rule grammar with its scanner, generated and stripped in a warm process')
  if (isSkipped(false)) return
  const source = bigGrammar(BIG_KINDS.slice(0, 31))
  const forBison = write(
    'medium.y',
    source.replace(/%lex[^]*\/lex|<\w+>/g, '').replace(/ \{ \$.*?\}(?= \|| ;|$)/gm, ' { $$$$ = 0; }'),
  )
  let edits = 0
  const build = () => {
    const { code } = toJavaScript(generate(`${source}// edit ${edits++}`, { filename: 'medium.y' }))
    if (!code) throw new Error('the grammar did not build')
  }
  await timeEach([build])
  const [own, bison] = await timeEach([build, () => run('bison', ['-Wnone', forBison])])
  row(`${own.toFixed(0)} ms over Bison's ${bison.toFixed(0)} ms`, own / bison, '×', { atMost: 1 })
}
