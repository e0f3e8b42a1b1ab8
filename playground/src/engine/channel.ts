import type { Questions, Reply, Request } from '../analyst/worker.js'

export type Answer<Name extends keyof Questions> = Awaited<ReturnType<Questions[Name]>>
export type Ask = <Name extends keyof Questions>(
  name: Name,
  ...parameters: Parameters<Questions[Name]>
) => Promise<Answer<Name>>

/** A new worker starts cold, so one that is nearly done is worth waiting for. */
const PATIENCE_MS = 1000

/** The line to one analyst. A question that is abandoned is never answered. */
export class Channel {
  readonly #onFailure: (message: string) => void
  readonly #waiting = new Map<number, { resolve: (answer: never) => void; since: number }>()
  #worker: Worker | undefined
  #lastId = 0
  #abandonedUpTo = 0

  constructor(onFailure: (message: string) => void) {
    this.#onFailure = onFailure
  }

  /**
   * Abandons all earlier questions, and the earlier `Ask`, whose questions would reach a grammar
   * not meant for them.
   */
  restart(): Ask {
    const [oldest] = this.#waiting.values()
    if (oldest && performance.now() - oldest.since > PATIENCE_MS) this.stop()
    const epoch = (this.#abandonedUpTo = ++this.#lastId)
    return (name, ...parameters) =>
      new Promise((resolve) => {
        if (epoch !== this.#abandonedUpTo) return
        const id = ++this.#lastId
        this.#waiting.set(id, { resolve, since: performance.now() })
        ;(this.#worker ??= this.#start()).postMessage({ id, name, parameters } satisfies Request)
      })
  }

  #start(): Worker {
    const worker = new Worker(new URL('../analyst/worker.ts', import.meta.url), { type: 'module' })
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      const question = this.#waiting.get(data.id)
      this.#waiting.delete(data.id)
      if (data.id < this.#abandonedUpTo) return
      if ('answer' in data) question?.resolve(data.answer as never)
      else this.#onFailure(data.failure)
    }
    worker.onerror = (event) => {
      this.stop()
      this.#onFailure(event.message ?? 'its worker could not be loaded')
    }
    return worker
  }

  stop(): void {
    this.#worker?.terminate()
    this.#worker = undefined
    this.#waiting.clear()
  }
}
