import { FileChangeType, type FileEvent } from 'vscode-languageserver'
import type { Compiler } from './compiler.js'
import type { Project } from './project.js'

/** Each holds a whole program in memory. */
const MOST_COMPILERS = 3

/** The compilers that are running, one for each of the projects that were last asked about. */
export class Compilers {
  readonly #warn: (message: string) => void
  /** By the key of the project, the last used last. */
  readonly #running = new Map<string, Compiler>()

  constructor(warn: (message: string) => void) {
    this.#warn = warn
  }

  /** A compiler that fails costs one answer. It is started afresh for the next. */
  async ask<Result>(project: Project, ask: (compiler: Compiler) => Promise<Result>): Promise<Result | undefined> {
    let compiler: Compiler | undefined
    try {
      compiler = this.#get(project)
      return await ask(compiler)
    } catch (error) {
      const wasStopped = compiler !== undefined && compiler !== this.#running.get(project.key)
      if (!wasStopped) this.#warn(`TypeScript failed: ${(error as Error).message}`)
      this.#stop((each) => each === compiler)
      return undefined
    }
  }

  /**
   * A file that comes or goes may change what imports mean and what is ambient, which only a new
   * start finds out.
   */
  notice(changes: readonly FileEvent[]): void {
    if (changes.some(({ type }) => type !== FileChangeType.Changed)) this.#stop(() => true)
    for (const compiler of this.#running.values()) compiler.notice(changes)
  }

  /** For a client that does not say which files have changed. */
  suspectAllFiles(): void {
    this.#stop((compiler) => !compiler.watchesFiles)
  }

  #get(project: Project): Compiler {
    const compiler = this.#running.get(project.key) ?? project.start()
    this.#running.delete(project.key)
    this.#running.set(project.key, compiler)
    const [oldest] = this.#running.values()
    if (this.#running.size > MOST_COMPILERS) this.#stop((each) => each === oldest)
    return compiler
  }

  #stop(isMeant: (compiler: Compiler) => boolean): void {
    for (const [key, compiler] of this.#running) {
      if (!isMeant(compiler)) continue
      this.#running.delete(key)
      compiler.dispose()
    }
  }
}
