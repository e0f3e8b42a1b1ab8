// TypeScript 5 and 6, in a thread of their own: loading a project takes them seconds, and looking
// for errors longer than a completion may wait.
import { Worker } from 'node:worker_threads'
import {
  createMessageConnection,
  PortMessageReader,
  PortMessageWriter,
  type CompletionItem,
  type Location,
  type MessageConnection,
  type SignatureHelp,
} from 'vscode-languageserver/node'
import type { Compiler, CompilerError, Description, Module, Place } from './compiler.js'

export interface ThreadData {
  /** That of the package `typescript`. */
  readonly packageFolder: string
  readonly tsconfig: string | undefined
  readonly folder: string
  /**
   * A count in shared memory, which a busy thread can still read. A search for errors stops when it
   * rises.
   */
  readonly interruptions: Int32Array
}

export class ThreadedCompiler implements Compiler {
  readonly watchesFiles = true
  readonly #interruptions = new Int32Array(new SharedArrayBuffer(4))
  readonly #worker: Worker
  readonly #connection: MessageConnection

  constructor(project: Omit<ThreadData, 'interruptions'>) {
    const workerData: ThreadData = { ...project, interruptions: this.#interruptions }
    // The build puts that file beside this one. What it prints must stay out of the protocol.
    const worker = new Worker(new URL('lsp-typescript.js', import.meta.url), { workerData, stdout: true })
    this.#worker = worker
    this.#connection = createMessageConnection(new PortMessageReader(worker), new PortMessageWriter(worker))
    // Disposing fails the requests that would else wait for ever.
    worker.on('error', (error) => console.error(error)).on('exit', () => this.#connection.dispose())
    this.#connection.listen()
  }

  hover(place: Place): Promise<string | null> {
    return this.#askAtOnce('hover', place)
  }

  complete(place: Place): Promise<CompletionItem[]> {
    return this.#askAtOnce('complete', place)
  }

  describe(place: Place, label: string): Promise<Description> {
    return this.#askAtOnce('describe', { ...place, label })
  }

  signatures(place: Place): Promise<SignatureHelp | null> {
    return this.#askAtOnce('signatures', place)
  }

  definitions(place: Place): Promise<Location[]> {
    return this.#askAtOnce('definitions', place)
  }

  async errors(module: Module, signal: AbortSignal): Promise<CompilerError[]> {
    signal.addEventListener('abort', () => Atomics.add(this.#interruptions, 0, 1))
    while (!signal.aborted) {
      const count = Atomics.load(this.#interruptions, 0)
      const errors = await this.#connection.sendRequest<CompilerError[] | null>('errors', { ...module, count })
      if (errors) return errors
    }
    return []
  }

  /** It looks at the time of each file whenever it is asked anything. */
  notice(): void {}

  dispose(): void {
    void this.#worker.terminate()
  }

  #askAtOnce<Result>(method: string, params: object): Promise<Result> {
    Atomics.add(this.#interruptions, 0, 1)
    return this.#connection.sendRequest(method, params)
  }
}
