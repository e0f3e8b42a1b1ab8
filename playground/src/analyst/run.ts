import type { Job, Outcome, RunnerMessage } from '../runner/outcome.js'
import type { Build } from './build.js'
import { errorAt, isProblem, type Problem } from './problem.js'
import { readTokenNames } from './token-names.js'

export interface Run extends Omit<Outcome, 'thrown'> {
  /** Why the grammar's code did not finish, and where in the grammar, if that is known. */
  readonly crash?: Problem
}

const TIME_LIMIT_SECONDS = 3

let stopLastRun: (() => void) | undefined

/** Parses `input` in a worker of its own, which the next run, or the clock, can end. */
export async function run(build: Build, input: string, takesText: boolean): Promise<Run> {
  const script = build.script()
  if (isProblem(script)) return crashed(script.message)
  const { grammar } = build.automaton
  const outcome = await inWorker({
    code: script.code,
    isJison: build.source.language === 'jison',
    source: takesText ? input : readTokenNames(grammar, input),
    parameterCount: grammar.code.parameters.length,
    scannerParameterCount: grammar.code.parameters.filter(({ forScanner }) => forScanner).length,
    names: grammar.symbols.map(({ name }) => name),
    lhs: grammar.rules.map(({ lhs }) => lhs),
  })
  if (typeof outcome === 'string') return crashed(outcome)
  const { thrown, ...rest } = outcome
  const range = thrown?.frames.map(({ line, column }) => script.locate(line, column)).find(Boolean)
  return { ...rest, crash: thrown && errorAt(thrown.message, range) }
}

function crashed(message: string): Run {
  return { errors: [], printed: [], tokens: [], crash: errorAt(message) }
}

/** Gives the outcome, or the reason why there is none. */
function inWorker(job: Job): Promise<Outcome | string> {
  stopLastRun?.()
  const worker = new Worker(new URL('../runner/worker.ts', import.meta.url), { type: 'module' })
  return new Promise((resolve) => {
    let clock: number | undefined
    const finish = (result: Outcome | string): void => {
      clearTimeout(clock)
      worker.terminate()
      resolve(result)
    }
    stopLastRun = () => finish('A newer run took its place.')
    worker.onerror = (event) => {
      event.preventDefault()
      finish(event.message ?? 'The worker that runs parsers could not be loaded.')
    }
    worker.onmessage = ({ data }: MessageEvent<RunnerMessage>) => {
      const tooLong = `Stopped after ${TIME_LIMIT_SECONDS} seconds: the grammar's code seems to loop for ever.`
      if (data === 'started') clock ??= setTimeout(finish, TIME_LIMIT_SECONDS * 1000, tooLong)
      else if (Array.isArray(data?.tokens)) finish(data)
    }
    worker.postMessage(job)
  })
}
