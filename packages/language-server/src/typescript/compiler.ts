import type { CompletionItem, FileEvent, Location, SignatureHelp } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'

/** What the server asks of a project's TypeScript, about a module that is not on disk. */
export interface Compiler {
  /** Whether it sees that a file has been edited without being told. */
  readonly watchesFiles: boolean
  /** In Markdown. */
  hover(module: TextDocument, offset: number): Promise<string | undefined>
  complete(module: TextDocument, offset: number): Promise<Completions>
  signatures(module: TextDocument, offset: number): Promise<SignatureHelp | null>
  definitions(module: TextDocument, offset: number): Promise<Location[]>
  errors(module: TextDocument): Promise<CompilerError[]>
  /** These files are not what they were. */
  notice(changes: readonly FileEvent[]): void
  dispose(): void
}

export interface Completions {
  readonly items: CompletionItem[]
  /** The type and the documentation of one item, which would take too long to give for all. */
  describe(label: string): Promise<Pick<CompletionItem, 'detail' | 'documentation'>>
}

export interface CompilerError {
  readonly start: number
  readonly end: number
  readonly code: number
  readonly message: string
}
