import { fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const ROUNDS = Number(process.env.GAUR_BENCH_ROUNDS ?? 41)

/** V8 gives back the memory of a process that waits, and a batch would then be timed as it takes it again. */
const FLAGS = ['--no-memory-reducer']
/**
 * The trees of short texts die young. By chance V8 may decide otherwise, or shrink the young generation between turns,
 * and either can leave a contender at a third of its speed for the whole race.
 */
const SHORT_TEXT_FLAGS = [...FLAGS, '--no-allocation-site-pretenuring', '--min-semi-space-size=16']

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

function answerOf(child) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error('a contender ended early'))
    child.once('exit', fail).once('message', (message) => (child.off('exit', fail), resolve(message)))
  })
}

/**
 * Times `{ name: { module, language, size, count } }`, each in its own process, taking turns so that a drift in the
 * machine's speed falls on all alike. Gives each one's median bytes per second.
 */
export async function race(entries, rounds = ROUNDS) {
  const runners = []
  try {
    for (const [name, entry] of Object.entries(entries)) {
      const child = fork(fileURLToPath(new URL('runner.js', import.meta.url)), [JSON.stringify(entry)], {
        execArgv: entry.count === 1 ? FLAGS : SHORT_TEXT_FLAGS,
      })
      const runner = { name, child, workload: `${entry.language} ${entry.size}`, speeds: [] }
      runners.push(runner)
      Object.assign(runner, await answerOf(child))
      const twin = runners.find(({ workload }) => workload === runner.workload)
      if (twin.digest !== runner.digest) throw new Error(`${name} and ${twin.name} give different values`)
    }
    for (let round = 0; round < rounds; round++) {
      for (const { child, speeds } of runners) {
        child.send('batch')
        speeds.push(await answerOf(child))
      }
    }
    // The machine's speed drifts from one round to the next, so each is compared with the first contender's own round.
    const [{ speeds: first }] = runners
    const speedOf = (speeds) => median(first) * median(speeds.map((speed, round) => speed / first[round]))
    return Object.fromEntries(runners.map(({ name, speeds }) => [name, { speed: speedOf(speeds) }]))
  } finally {
    for (const { child } of runners) child.kill()
  }
}
