// TypeScript 7, through its own language server, to which the module is an open document that was
// never saved.
import { spawn, type ChildProcess } from 'node:child_process'
import { pathToFileURL } from 'node:url'
import {
  createMessageConnection,
  DiagnosticSeverity,
  ErrorCodes,
  ResponseError,
  type CompletionItem,
  type CompletionList,
  type FileEvent,
  type FullDocumentDiagnosticReport,
  type Hover,
  type Location,
  type MarkupContent,
  type MessageConnection,
  type SignatureHelp,
} from 'vscode-languageserver/node'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import type { Compiler, CompilerError, Completions } from './compiler.js'

const MARKDOWN = ['markdown']
const CAPABILITIES = {
  workspace: { configuration: true },
  textDocument: {
    hover: { contentFormat: MARKDOWN },
    completion: { completionItem: { documentationFormat: MARKDOWN } },
  },
}
/** An import that it added would go into the module, and not into the grammar. */
const PREFERENCES = { suggest: { autoImports: false }, reportStyleChecksAsWarnings: false }

export class NativeCompiler implements Compiler {
  readonly watchesFiles = false
  readonly #child: ChildProcess
  readonly #connection: MessageConnection
  readonly #started: Promise<void>
  /** The text that it has of each module, by URI. */
  readonly #sent = new Map<string, string>()
  #version = 0

  /** `script` is that of the `tsc` command. */
  constructor(script: string, folder: string) {
    const child = spawn(process.execPath, [script, '--lsp', '--stdio'], {
      cwd: folder,
      stdio: ['pipe', 'pipe', 'ignore'],
    })
    this.#child = child
    const connection = createMessageConnection(child.stdout, child.stdin)
    this.#connection = connection
    // Disposing fails the requests that would else wait for ever.
    child.on('error', () => connection.dispose()).on('exit', () => connection.dispose())
    connection.onRequest('workspace/configuration', ({ items }: { items: unknown[] }) => items.map(() => PREFERENCES))
    connection.onRequest(() => null)
    connection.listen()
    const initialize = { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities: CAPABILITIES }
    this.#started = connection
      .sendRequest('initialize', initialize)
      .then(() => connection.sendNotification('initialized', {}))
  }

  async hover(module: TextDocument, offset: number): Promise<string | undefined> {
    const hover = await this.#ask<Hover>('hover', module, offset)
    return (hover?.contents as MarkupContent | undefined)?.value.trim()
  }

  async complete(module: TextDocument, offset: number): Promise<Completions> {
    const list = await this.#ask<CompletionList>('completion', module, offset)
    // A name such as `a-b` comes with an edit that turns the dot before it into brackets.
    const items = (list?.items ?? []).filter(({ textEdit }) => !textEdit?.newText.startsWith('['))
    // An optional member is shown with a question mark.
    const byLabel = new Map(items.map((item) => [item.label.replace(/\?$/, ''), item]))
    return {
      items: Array.from(byLabel, ([label, { kind, sortText }]) => ({ label, kind, sortText })),
      describe: async (label) => {
        const item = await this.#connection.sendRequest<CompletionItem>('completionItem/resolve', byLabel.get(label))
        return { detail: item.detail, documentation: item.documentation }
      },
    }
  }

  signatures(module: TextDocument, offset: number): Promise<SignatureHelp | null> {
    return this.#ask('signatureHelp', module, offset)
  }

  async definitions(module: TextDocument, offset: number): Promise<Location[]> {
    return [(await this.#ask<Location | Location[]>('definition', module, offset)) ?? []].flat()
  }

  async errors(module: TextDocument): Promise<CompilerError[]> {
    const report = await this.#ask<FullDocumentDiagnosticReport>('diagnostic', module)
    const errors = (report?.items ?? []).filter(({ severity }) => severity === DiagnosticSeverity.Error)
    return errors.map(({ range, code, message }) => ({
      start: module.offsetAt(range.start),
      end: module.offsetAt(range.end),
      code: Number(code),
      message: typeof message === 'string' ? message : message.value,
    }))
  }

  notice(changes: readonly FileEvent[]): void {
    const tell = () => this.#connection.sendNotification('workspace/didChangeWatchedFiles', { changes })
    // If it has ended, the next request says so.
    this.#started.then(tell).catch(() => undefined)
  }

  /** It ends when its input does. A signal would reach only the script that started it. */
  dispose(): void {
    this.#connection.dispose()
    this.#child.stdin?.end()
  }

  async #ask<Result>(method: string, module: TextDocument, offset?: number): Promise<Result | null> {
    await this.#started
    const position = offset === undefined ? undefined : module.positionAt(offset)
    // Nothing is awaited between the two, so that no other text can come between them.
    const sending = this.#send(module)
    const asking = this.#connection.sendRequest<Result | null>(`textDocument/${method}`, {
      textDocument: { uri: module.uri },
      position,
    })
    const [, result] = await Promise.all([sending, asking.catch(passOverPanic)])
    return result
  }

  async #send(module: TextDocument): Promise<void> {
    const { uri, languageId } = module
    const text = module.getText()
    const known = this.#sent.get(uri)
    if (known === text) return
    this.#sent.set(uri, text)
    const version = ++this.#version
    await (known === undefined
      ? this.#connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId, version, text } })
      : this.#connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }))
  }
}

/** On some broken code it fails to answer, and then goes on as before. */
function passOverPanic(error: unknown): null {
  if (error instanceof ResponseError && error.code === ErrorCodes.InternalError) return null
  throw error
}
