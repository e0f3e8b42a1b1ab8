// One contender's process: warms its parser up, then times a batch whenever it is asked to.
import { createHash } from 'node:crypto'
import { pathToFileURL } from 'node:url'
import { documents } from './workloads.js'

const BATCH_SECONDS = 0.03
/** A batch of one large text is long enough to hold its share of full garbage collections. */
const LARGE_BATCH_BYTES = 8e6

const { module, language, size, count, warmUpSeconds = 1 } = JSON.parse(process.argv[2])
// `prepare` makes a parser's input of a text, untimed. A program that is not JavaScript has `timeItself` for `parse`.
const { parse, prepare = (text) => text, timeItself } = await import(pathToFileURL(module).href)
const texts = documents(language, size, count)
const bytes = texts.reduce((sum, text) => sum + text.length, 0)
const inputs = texts.map(prepare)

/** Bytes for each second of CPU time, which includes the collector's threads. */
function measure(seconds) {
  if (timeItself) return bytes * timeItself(seconds)
  const start = process.cpuUsage()
  for (let rounds = 1; ; rounds++) {
    for (const input of inputs) globalThis.kept = parse(input)
    const { user, system } = process.cpuUsage(start)
    const isLongEnough = user + system >= seconds * 1e6 && (texts.length > 1 || rounds * bytes >= LARGE_BATCH_BYTES)
    if (isLongEnough) return (rounds * bytes * 1e6) / (user + system)
  }
}

const hash = createHash('sha256')
for (const input of timeItself ? [] : inputs) {
  hash.update(JSON.stringify(parse(input), (key, value) => (key === 'location' ? undefined : value)) ?? '')
}
measure(warmUpSeconds)
process.on('message', () => process.send(measure(BATCH_SECONDS)))
process.send({ digest: hash.digest('hex') })
