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
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Compiler, CompilerError, Description, Module, Place } from './compiler.js'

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
  #lastCompletions = new Map<string, CompletionItem>()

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

  async hover(place: Place): Promise<string | null> {
    const hover = await this.#ask<Hover>('hover', place, place.offset)
    return (hover?.contents as MarkupContent | undefined)?.value.trim() ?? null
  }

  async complete(place: Place): Promise<CompletionItem[]> {
    const list = await this.#ask<CompletionList>('completion', place, place.offset)
    // A name such as `a-b` comes with an edit that turns the dot before it into brackets.
    const items = (list?.items ?? []).filter(({ textEdit }) => !textEdit?.newText.startsWith('['))
    // An optional member is shown with a question mark.
    this.#lastCompletions = new Map(items.map((item) => [item.label.replace(/\?$/, ''), item]))
    return Array.from(this.#lastCompletions, ([label, { kind, sortText }]) => ({ label, kind, sortText }))
  }

  async describe(place: Place, label: string): Promise<Description> {
    const item = this.#lastCompletions.get(label)
    const described = item && (await this.#request<CompletionItem>('completionItem/resolve', place, item))
    return { detail: described?.detail, documentation: described?.documentation }
  }

  signatures(place: Place): Promise<SignatureHelp | null> {
    return this.#ask('signatureHelp', place, place.offset)
  }

  async definitions(place: Place): Promise<Location[]> {
    return [(await this.#ask<Location | Location[]>('definition', place, place.offset)) ?? []].flat()
  }

  async errors(module: Module): Promise<CompilerError[]> {
    const report = await this.#ask<FullDocumentDiagnosticReport>('diagnostic', module)
    const errors = (report?.items ?? []).filter(({ severity }) => severity === DiagnosticSeverity.Error)
    const document = documentOf(module)
    return errors.map(({ range, code, message }) => ({
      start: document.offsetAt(range.start),
      end: document.offsetAt(range.end),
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

  #ask<Result>(method: string, module: Module, offset?: number): Promise<Result | null> {
    const position = offset === undefined ? undefined : documentOf(module).positionAt(offset)
    return this.#request(`textDocument/${method}`, module, { textDocument: { uri: module.uri }, position })
  }

  async #request<Result>(method: string, module: Module, params: object): Promise<Result | null> {
    await this.#started
    // Nothing is awaited between the two, so that no other text can come between them.
    const sending = this.#send(module)
    const asking = this.#connection.sendRequest<Result | null>(method, params)
    const [, result] = await Promise.all([sending, asking.catch(passOverPanic)])
    return result
  }

  async #send({ uri, text }: Module): Promise<void> {
    const languageId = 'typescript'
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

function documentOf({ uri, text }: Module): TextDocument {
  return TextDocument.create(uri, 'typescript', 0, text)
}

/** On some broken code it fails to answer, and then goes on as before. */
function passOverPanic(error: unknown): null {
  if (error instanceof ResponseError && error.code === ErrorCodes.InternalError) return null
  throw error
}
