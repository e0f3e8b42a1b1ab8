import type { CompletionItem, FileEvent, Location, SignatureHelp } from 'vscode-languageserver'

/** A TypeScript file that is not on disk. */
export interface Module {
  readonly uri: string
  readonly text: string
}

export interface Place extends Module {
  readonly offset: number
}

/** What the server asks of a project's TypeScript. */
export interface Compiler {
  /** Whether it sees that a file has been edited without being told. */
  readonly watchesFiles: boolean
  /** In Markdown. */
  hover(place: Place): Promise<string | null>
  complete(place: Place): Promise<CompletionItem[]>
  /** One item of the last completion. It would take too long to describe them all. */
  describe(place: Place, label: string): Promise<Description>
  signatures(place: Place): Promise<SignatureHelp | null>
  definitions(place: Place): Promise<Location[]>
  /** Once `signal` says that they are not wanted, it may give none. */
  errors(module: Module, signal: AbortSignal): Promise<CompilerError[]>
  /** These files are not what they were. */
  notice(changes: readonly FileEvent[]): void
  dispose(): void
}

export type Description = Pick<CompletionItem, 'detail' | 'documentation'>

export interface CompilerError {
  readonly start: number
  readonly end: number
  readonly code: number
  readonly message: string
}
