// How soon the language server answers, by the clock, from the edit to the answer.
import { mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { startEditor } from '../lsp/client.js'
import { folder } from './contenders.js'
import { bigGrammar } from './grammars.js'
import { median } from './race.js'
import { heading, row } from './report.js'
import { BIG_KINDS } from './workloads.js'

const COMPILERS = {
  5.9: '../node_modules/typescript5',
  '6.0': '../node_modules/typescript6',
  7.1: '../../node_modules/typescript',
}

const WARM_UP = 10
const EDITS = 40
/** Between keys. After the longer ones a check is under way when the next key comes. */
const PAUSES_MS = [50, 100, 200, 300]

export async function editor() {
  heading('completion after an edit, on 200 rules and a scanner')
  for (const version of Object.keys(COMPILERS)) await completion(version)
  heading("PostgreSQL's grammar in the language server")
  if (process.env.GAUR_CORPUS) await largeGrammar()
  else console.log('  skipped: it needs GAUR_CORPUS')
}

async function completion(version) {
  const project = join(folder, `typescript-${version}`)
  mkdirSync(join(project, 'node_modules'), { recursive: true })
  symlinkSync(
    realpathSync(new URL(COMPILERS[version], import.meta.url)),
    join(project, 'node_modules/typescript'),
    'junction',
  )
  const client = await startEditor(project)
  const grammar = client.open('medium.y', bigGrammar(BIG_KINDS.slice(0, 31)))
  await grammar.diagnostics()

  grammar.replace("type: 'Name', name: $2", "type: 'Name', name: String($2).t")
  const inCode = await timeCompletions(grammar, grammar.offsetOf('String($2).t‸'), 'trim')
  row(`in an action, TypeScript ${version}`, median(inCode), 'ms', { atMost: 50 })
  row('  nine in ten take at most', inCode[Math.floor(EDITS * 0.9) - 1], 'ms')
  if (version === '7.1') {
    const ofSymbols = await timeCompletions(grammar, grammar.replace("s0 ';'", "s0 ';' c‸"), 'c30')
    row('of a symbol', median(ofSymbols), 'ms', { atMost: 50 })
    row('  nine in ten take at most', ofSymbols[Math.floor(EDITS * 0.9) - 1], 'ms')
  }
  await client.stop()
}

/** Types a letter and deletes it again, by turns. Gives the times in rising order. */
async function timeCompletions(grammar, offset, expected) {
  const times = []
  for (let edit = 0; edit < WARM_UP + EDITS; edit++) {
    await delay(PAUSES_MS[edit % PAUSES_MS.length])
    const start = performance.now()
    if (edit % 2 === 0) grammar.splice(offset, offset, 'r')
    else grammar.splice(offset, offset + 1, '')
    const items = await grammar.ask('completion', offset)
    times.push(performance.now() - start)
    if (!items.some(({ label }) => label === expected)) throw new Error(`${expected} was not offered`)
  }
  return times.slice(WARM_UP).sort((left, right) => left - right)
}

async function largeGrammar() {
  const client = await startEditor(folder)
  const grammar = client.open('postgres.y', readFileSync(join(process.env.GAUR_CORPUS, 'postgres.y'), 'utf8'))
  await grammar.diagnostics()
  const offset = grammar.offsetOf(': ‸select_no_parens')
  const checks = []
  const answers = []
  for (let edit = 0; edit < 5; edit++) {
    const start = performance.now()
    let isChecked = false
    grammar.splice(offset, offset, ' ')
    void grammar.diagnostics().then(() => (isChecked = true))
    while (!isChecked) {
      const asked = performance.now()
      await grammar.ask('completion', offset)
      answers.push(performance.now() - asked)
      await delay(50)
    }
    checks.push(performance.now() - start)
  }
  row('from an edit to its problems', median(checks), 'ms')
  row(`completion meanwhile, ${answers.length} times`, median(answers), 'ms')
  row('  the slowest', Math.max(...answers), 'ms')
  await client.stop()
}
