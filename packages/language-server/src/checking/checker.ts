import { Worker } from 'node:worker_threads'
import type { Job, Outcome } from './messages.js'

/** A new worker has to load and warm up, so stale work that is nearly done is left to finish. */
const GRACE_MS = 200

interface Task {
  readonly job: Job
  readonly signal: AbortSignal | undefined
  resolve(outcome: Outcome | undefined): void
  reject(error: unknown): void
}

/** Runs jobs in a worker thread, one at a time. */
export class Checker {
  readonly #log: (message: string) => void
  readonly #queue: Task[] = []
  #worker: Worker | undefined
  #running: Task | undefined

  constructor(log: (message: string) => void) {
    this.#log = log
  }

  /** Gives nothing if `signal` says that the outcome is no longer wanted. */
  run(job: Job, signal?: AbortSignal): Promise<Outcome | undefined> {
    return new Promise((resolve, reject) => {
      const task = { job, signal, resolve, reject }
      signal?.addEventListener('abort', () => setTimeout(() => this.#stopIfRunning(task), GRACE_MS))
      this.#queue.push(task)
      this.#advance()
    })
  }

  #advance(): void {
    while (!this.#running && this.#queue.length > 0) {
      const task = this.#queue.shift()!
      if (task.signal?.aborted) task.resolve(undefined)
      else this.#start(task)
    }
  }

  #start(task: Task): void {
    this.#running = task
    this.#worker ??= this.#startWorker()
    this.#worker.postMessage(task.job)
  }

  #startWorker(): Worker {
    // The build puts that file beside this one.
    const worker = new Worker(new URL('lsp-worker.js', import.meta.url))
    worker.on('message', (outcome: Outcome) => {
      if (worker === this.#worker) this.#finish((task) => task.resolve(task.signal?.aborted ? undefined : outcome))
    })
    worker.on('error', (error) => {
      if (worker !== this.#worker) return
      this.#worker = undefined
      this.#finish((task) => task.reject(error))
    })
    return worker
  }

  #stopIfRunning(task: Task): void {
    if (this.#running !== task) return
    void this.#worker?.terminate()
    this.#worker = undefined
    this.#log(`Dropped a stale check of ${task.job.path}`)
    this.#finish(() => task.resolve(undefined))
  }

  #finish(settle: (task: Task) => void): void {
    if (this.#running) settle(this.#running)
    this.#running = undefined
    this.#advance()
  }
}
