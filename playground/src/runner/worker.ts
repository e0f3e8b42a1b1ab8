// The only place where a grammar's code runs. Each parse gets a new worker, which is ended
// afterwards.
import { inspect } from './inspect.js'
import type { Job, RunnerMessage, Thrown } from './outcome.js'
import { runBison, syntaxOf, type Attempt } from './run-bison.js'
import { runJison } from './run-jison.js'

const MAX_PRINTED = 200
const send: (message: RunnerMessage) => void = postMessage.bind(self)

onmessage = async ({ data: job }: MessageEvent<Job>) => {
  const printed = captureConsole()
  const url = URL.createObjectURL(new Blob([job.code], { type: 'text/javascript' }))
  send('started')
  const { thrown, ...outcome } = await attempt(url, job, printed)
  send({ ...outcome, printed, thrown: thrown && describe(thrown.error, url) })
}

async function attempt(url: string, job: Job, printed: string[]): Promise<Attempt> {
  try {
    const module = await import(/* @vite-ignore */ url)
    if (job.isJison) return runJison(module, job.source as string)
    const parse = runBison(module, job)
    // The scanner runs again for the tree, and what it prints is shown once.
    const { length } = printed
    const syntax = syntaxOf(module, job)
    printed.length = length
    return { ...parse, syntax }
  } catch (error) {
    return { errors: [], tokens: [], thrown: { error } }
  }
}

function captureConsole(): string[] {
  const printed: string[] = []
  for (const method of ['log', 'info', 'warn', 'error', 'debug'] as const) {
    console[method] = (...values: unknown[]) => {
      if (printed.length === MAX_PRINTED) printed.push('…')
      if (printed.length > MAX_PRINTED) return
      const line = values.map((value) => (typeof value === 'string' ? value : inspect(value))).join(' ')
      printed.push(line.slice(0, 2000))
    }
  }
  return printed
}

/** Browsers word their stacks differently, but all write a frame's place as `url:line:column`. */
function describe(error: unknown, url: string): Thrown {
  if (!(error instanceof Error)) return { message: `Uncaught ${inspect(error).slice(0, 2000)}`, frames: [] }
  const places = (error.stack ?? '').split(`${url}:`).slice(1)
  const frames = places.map((place) => {
    const [line, column] = place.split(':').map((number) => Number.parseInt(number))
    return { line, column }
  })
  return { message: String(error).slice(0, 2000), frames }
}
