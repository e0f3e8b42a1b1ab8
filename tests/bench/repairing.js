// How often one fault gives exactly one error, and what parse.repair costs.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { analyze } from '@gaur/core'
import { gaur, write } from './contenders.js'
import { read } from './grammars.js'
import { countLezerErrors, lezerParsers } from './lezer.js'
import { race } from './race.js'
import { heading, row } from './report.js'
import { createRandom, documents } from './workloads.js'

const BOTH = '%define parse.repair\n%define api.syntax-tree\n'
const CASES = Number(process.env.GAUR_BENCH_CASES ?? 300)
const CORPUS = { PostgreSQL: 'postgres.y', PHP: 'php.y', Java: 'cmake-java.y' }

const importFile = (path) => import(pathToFileURL(path).href)

/** Deletes, inserts or replaces a token. What is inserted is some token of any of the sentences. */
function damageOne(tokens, random, anyToken) {
  const kind = random.pick(['delete', 'insert', 'replace'])
  const inserted = kind === 'delete' ? [] : [anyToken()]
  return tokens.toSpliced(random.below(tokens.length), kind === 'insert' ? 0 : 1, ...inserted)
}

const deleteRun = (tokens, random) => tokens.toSpliced(random.below(tokens.length), 2 + random.below(7))

/** By counter, the percentage of damaged sentences for which it gives 1. Damage that leaves a sentence is not counted. */
function shareWithOneError(parser, sentences, damage, counters) {
  const random = createRandom(7)
  const anyToken = () => random.pick(random.pick(sentences))
  const hits = Object.fromEntries(Object.keys(counters).map((name) => [name, 0]))
  for (let cases = 0; cases < CASES;) {
    const text = damage(random.pick(sentences), random, anyToken).join(' ')
    if (parser.tryParse(text).errors.length === 0) continue
    cases++
    for (const [name, count] of Object.entries(counters)) if (count(text) === 1) hits[name] += 100 / CASES
  }
  return hits
}

function reportQuality(title, parser, sentences, others = {}) {
  const counters = {
    trees: (text) => parser.parseTree(text).errors.length,
    values(text) {
      const { ok, errors } = parser.tryParse(text)
      return ok ? errors.length : 0
    },
    ...others,
  }
  const one = shareWithOneError(parser, sentences, damageOne, counters)
  const run = shareWithOneError(parser, sentences, deleteRun, counters)
  const targets = { trees: { atLeast: 99 }, values: { atLeast: 96 } }
  for (const name in one) row(`${title}, one token damaged: ${name}`, one[name], '%', targets[name])
  for (const name in run)
    row(`${title}, 2 to 8 deleted: ${name}`, run[name], '%', name === 'trees' ? { atLeast: 80 } : {})
}

export async function repairs() {
  heading(`faults that give exactly one error, of ${CASES}`)
  for (const [language, lezer] of Object.entries(lezerParsers())) {
    const parser = await importFile(gaur(`${language}-mending`, BOTH + read(`${language}.y`)))
    const sentences = documents(language, 1500, 100).map((text) =>
      Array.from(parser.tokenize(text), (token) => token.text),
    )
    reportQuality(language, parser, sentences, { Lezer: (text) => countLezerErrors(lezer, text) })
  }
  if (!process.env.GAUR_CORPUS) return console.log('  The real grammars need GAUR_CORPUS.')
  // Their tokens are written as their codes.
  write('codes.l', '%option nowarn\n%%\n" " ;\n[0-9]+ return Number(yytext)\n')
  for (const [title, file] of Object.entries(CORPUS)) {
    const source = readFileSync(join(process.env.GAUR_CORPUS, file), 'utf8')
    const defines = ['api.actions=none', 'api.scanner="codes.l"', 'parse.repair', 'api.syntax-tree']
    const parser = await importFile(
      gaur(
        title,
        source,
        defines.flatMap((define) => ['-F', define]),
      ),
    )
    const { grammar } = analyze(source, { forceDefine: ['api.actions=none'] })
    const isAccepted = (tokens) => parser.tryParse(tokens.join(' ')).errors.length === 0
    reportQuality(title, parser, randomSentences(grammar, isAccepted))
  }
}

/** Sentences of 20 to 300 tokens. Rules are chosen evenly near the root, and those of the least height further down. */
function randomSentences({ symbols, rules, tokenCount, starts }, isAccepted) {
  const ERROR = 1
  const heights = symbols.map(({ id }) => (id < tokenCount && id !== ERROR ? 0 : Infinity))
  const heightOf = ({ rhs }) => 1 + Math.max(0, ...rhs.map((symbol) => heights[symbol]))
  for (let isChanged = true; isChanged;) {
    const lower = rules.filter((rule) => heightOf(rule) < heights[rule.lhs])
    for (const rule of lower) heights[rule.lhs] = Math.min(heights[rule.lhs], heightOf(rule))
    isChanged = lower.length > 0
  }
  const rulesOf = symbols.map(() => [])
  for (const rule of rules) if (heightOf(rule) < Infinity) rulesOf[rule.lhs].push(rule)

  const random = createRandom(8)
  const derive = (symbol, tokens, depth) => {
    if (symbol < tokenCount) return void tokens.push(String(symbols[symbol].code))
    const isFree = depth < 25 && tokens.length < 100
    const choices = rulesOf[symbol].filter((rule) => isFree || heightOf(rule) === heights[symbol])
    for (const next of random.pick(choices).rhs) derive(next, tokens, depth + 1)
  }
  const sentences = []
  while (sentences.length < 150) {
    const tokens = []
    derive(starts[0].symbol, tokens, 0)
    if (tokens.length >= 20 && tokens.length <= 300 && isAccepted(tokens)) sentences.push(tokens)
  }
  return sentences
}

export async function repairCost() {
  heading('parse.repair on valid text')
  for (const language of ['json', 'expr']) {
    const entry = (module) => ({ module, language, size: 20_000, count: 20 })
    const { plain, repairing } = await race({
      plain: entry(gaur(language)),
      repairing: entry(gaur(`${language}-repairing`, `%define parse.repair\n${read(`${language}.y`)}`)),
    })
    row(`${language}, speed over that without`, repairing.speed / plain.speed, '×', { atLeast: 0.95 })
  }
}
