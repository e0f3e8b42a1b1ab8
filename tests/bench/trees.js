// Syntax trees beside Lezer's: a full parse, its memory, a keystroke, and hard inputs.
import { pathToFileURL } from 'node:url'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { defaultHighlightStyle, DocInput, ensureSyntaxTree, LRLanguage } from '@codemirror/language'
import { EditorState, Text } from '@codemirror/state'
import { language as gaurLanguage } from '@gaur/codemirror'
import { TreeFragment } from '@lezer/common'
import { highlightTree } from '@lezer/highlight'
import { gaur } from './contenders.js'
import { read } from './grammars.js'
import { lezerParsers } from './lezer.js'
import { median } from './race.js'
import { heading, row } from './report.js'
import { shippedSize } from './size.js'
import { createRandom, documents } from './workloads.js'

const MB = 1e6
/** The keystrokes of a round, and how many characters a screen shows. */
const KEYSTROKES = 40
const SCREEN = 3000
/** It follows open brackets. After a whole value, a repair would only skip it all. */
const GARBAGE = ['"a"', '1 ', ...Array.from('{}[],:?')]

const build = (language, ...defines) =>
  gaur(
    [language, ...defines].join('-'),
    read(`${language}.y`),
    defines.flatMap((define) => ['-D', define]),
  )
const importFile = (path) => import(pathToFileURL(path).href)

function milliseconds(work) {
  const start = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000
}

/** Each contender's median CPU time for a round. They take turns, and the first third of the rounds only warms them up. */
function takeTurns(contenders, rounds) {
  const times = Object.values(contenders).map(() => [])
  for (let round = 0; round < rounds; round++) {
    Object.values(contenders).forEach((work, index) => times[index].push(milliseconds(() => work(round))))
  }
  return Object.fromEntries(
    Object.keys(contenders).map((name, index) => [name, median(times[index].slice(rounds / 3))]),
  )
}

/** What a tree keeps alive, besides its text. */
function bytesOf(parse) {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const used = () => {
    for (let count = 0; count < 2; count++) collect()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    return heapUsed + arrayBuffers
  }
  const measure = () => {
    const before = used()
    const trees = Array.from({ length: 4 }, parse)
    return (used() - before) / trees.length
  }
  // V8 may let go of something older in the middle of one measurement.
  return median(Array.from({ length: 5 }, measure))
}

/** By round, places inside words, where a letter leaves the text valid. They go backwards, so each stays right. */
function placesIn(text, rounds) {
  const random = createRandom(5)
  const places = Array.from(
    { length: rounds * KEYSTROKES },
    () => text.indexOf('lorem', random.below(text.length - 20_000)) + 2,
  )
  places.sort((a, b) => b - a)
  return Array.from({ length: rounds }, (_, round) => places.slice(round * KEYSTROKES, (round + 1) * KEYSTROKES))
}

function typeInTree(parser, text, rounds) {
  const places = placesIn(text, rounds)
  let tree = parser.parseTree(text)
  return (round) => {
    for (const at of places[round]) tree = tree.edit(at, at, 'x')
  }
}

/** Lezer is handed each text ready made, as CodeMirror's rope. */
function typeInLezer(parser, text, rounds) {
  let doc = Text.of(text.split('\n'))
  const steps = placesIn(text, rounds).map((places) =>
    places.map((at) => [at, (doc = doc.replace(at, at, Text.of(['x'])))]),
  )
  let tree = parser.parse(text)
  return (round) => {
    for (const [at, doc] of steps[round]) {
      const change = { fromA: at, toA: at, fromB: at, toB: at + 1 }
      tree = parser.parse(new DocInput(doc), TreeFragment.applyChanges(TreeFragment.addTree(tree), [change]))
    }
  }
}

/** A transaction, the whole tree after it, and the highlighting of the screen around the cursor. */
function typeInEditor(language, text, rounds) {
  const places = placesIn(text, rounds)
  let state = EditorState.create({ doc: text, extensions: language })
  const wholeTree = () => ensureSyntaxTree(state, state.doc.length, Infinity)
  wholeTree()
  return (round) => {
    for (const at of places[round]) {
      state = state.update({ changes: { from: at, insert: 'x' } }).state
      let spans = 0
      highlightTree(wholeTree(), defaultHighlightStyle, () => spans++, Math.max(at - SCREEN / 2, 0), at + SCREEN / 2)
      if (spans === 0) throw new Error('nothing was highlighted')
    }
  }
}

export async function trees() {
  for (const [language, lezer] of Object.entries(lezerParsers())) {
    heading(`syntax trees of ${language}, beside Lezer's`)
    const parser = await importFile(build(language, 'api.syntax-tree'))
    const [[text], [long]] = [MB, 10 * MB].map((size) => documents(language, size, 1))
    if (parser.parseTree(text).errors.length > 0) throw new Error('the workload has errors')

    const full = takeTurns({ gaur: () => parser.parseTree(text), lezer: () => lezer.parse(text) }, 9)
    row('full parse of 1 MB', text.length / 1000 / full.gaur, 'MB/s')
    row("its speed over Lezer's", full.lezer / full.gaur, '×', { atLeast: 6 })
    row('bytes for each character', bytesOf(() => parser.parseTree(text)) / text.length, '', { atMost: 3 })
    row("Lezer's", bytesOf(() => lezer.parse(text)) / text.length, '')

    const rounds = 21
    const typing = {
      gaur: typeInTree(parser, text, rounds),
      long: typeInTree(parser, long, rounds),
      lezer: typeInLezer(lezer, text, rounds),
      editor: typeInEditor(gaurLanguage(parser), text, rounds),
      lezerEditor: typeInEditor(LRLanguage.define({ parser: lezer }), text, rounds),
    }
    const times = takeTurns(typing, rounds)
    row('one letter typed in 1 MB', times.gaur / KEYSTROKES, 'ms')
    row("its time over Lezer's", times.gaur / times.lezer, '×', { atMost: 0.333 })
    row('in 10 MB, over that in 1 MB', times.long / times.gaur, '×', { atMost: 3 })
    row('a keystroke in CodeMirror, highlighted', times.editor / KEYSTROKES, 'ms')
    row("its time over Lezer's", times.editor / times.lezerEditor, '×', { atMost: 1.5 })
  }
}

export async function hardTrees() {
  heading('code that repair and trees add to the JSON parser, minified and gzipped')
  const plain = shippedSize(build('json'), 'default')
  for (const defines of [['parse.repair'], ['api.syntax-tree'], ['parse.repair', 'api.syntax-tree']]) {
    row(defines.join(' and '), (shippedSize(build('json', ...defines), 'default') - plain) / 1000, 'kB', {
      atMost: 6.5,
    })
  }

  heading('time for ten times a hard JSON text')
  const parser = await importFile(build('json', 'parse.repair', 'api.syntax-tree'))
  const random = createRandom(6)
  const texts = {
    '10,000 tokens of garbage': (times) =>
      '['.repeat(100 * times) + Array.from({ length: 900 * times }, () => random.pick(GARBAGE)).join(''),
    '100,000 open brackets': (times) => '['.repeat(10_000 * times),
    'a line of 10 MB': (times) => `[${'12345.678,'.repeat(100_000 * times)}]`,
  }
  const lezer = lezerParsers().json
  for (const [name, make] of Object.entries(texts)) {
    const [short, long] = [1, 10].map((times) => Buffer.from(make(times)).toString())
    const parsers = { tree: (text) => parser.parseTree(text).errors, value: (text) => parser.tryParse(text) }
    for (const [kind, parse] of Object.entries(parsers)) {
      const times = takeTurns({ short: () => parse(short), long: () => parse(long) }, 3)
      row(`${name}: ${kind}, in ${times.long.toFixed(0)} ms`, times.long / times.short, '×')
    }
    if (name.includes('garbage')) row(`${name}: Lezer`, takeTurns({ lezer: () => lezer.parse(long) }, 3).lezer, 'ms')
  }
}
