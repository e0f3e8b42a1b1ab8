// An editor's side of the protocol, for the tests and the benchmark. It talks to the built command.
import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createMessageConnection } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'

const COMMAND = fileURLToPath(new URL('../../packages/cli/dist/bin.js', import.meta.url))

export async function startEditor(folder, initializationOptions) {
  const editor = new Editor(folder)
  const params = { processId: process.pid, rootUri: null, capabilities: {}, initializationOptions }
  await editor.connection.sendRequest('initialize', params)
  await editor.connection.sendNotification('initialized', {})
  return editor
}

class Editor extends EventEmitter {
  /** Every `publishDiagnostics` and `logMessage`, in order. */
  published = []
  logged = []
  documents = new Map()

  constructor(folder) {
    super()
    this.folder = folder
    this.child = spawn(process.execPath, [COMMAND, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] })
    this.ended = once(this.child, 'exit')
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin)
    this.child.on('exit', () => this.connection.dispose())
    this.connection.onNotification('window/logMessage', ({ message }) => void this.logged.push(message))
    this.connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.push(params)
      this.emit('published')
    })
    this.connection.listen()
  }

  uriOf(name) {
    return pathToFileURL(join(this.folder, name)).href
  }

  open(name, text) {
    const document = new OpenDocument(this, this.uriOf(name), text)
    this.documents.get(document.uri)?.close()
    this.documents.set(document.uri, document)
    const textDocument = { uri: document.uri, languageId: 'yacc', version: document.version, text }
    this.notify('textDocument/didOpen', { textDocument })
    return document
  }

  closeAll() {
    for (const document of this.documents.values()) document.close()
  }

  notify(method, params) {
    void this.connection.sendNotification(method, params)
  }

  /** The diagnostics of the first notice that passes, among those from number `from` on. */
  async waitFor(passes, from = 0) {
    for (;;) {
      const notice = this.published.slice(from).find(passes)
      if (notice) return notice.diagnostics
      await once(this, 'published')
    }
  }

  /** Gives the server's exit status. */
  async stop() {
    await this.connection.sendRequest('shutdown')
    this.notify('exit')
    return (await this.ended)[0]
  }
}

/**
 * Versions are never used twice, so that no notice about an earlier text can pass for the current
 * one.
 */
let lastVersion = 0

class OpenDocument {
  constructor(editor, uri, text) {
    this.editor = editor
    this.uri = uri
    this.model = TextDocument.create(uri, 'yacc', ++lastVersion, text)
  }

  get text() {
    return this.model.getText()
  }

  get version() {
    return this.model.version
  }

  /** The first place where the text reads like `marked`, whose `‸` is the cursor. */
  offsetOf(marked) {
    const start = this.text.indexOf(marked.replace('‸', ''))
    if (start < 0) throw new Error(`the document has no ${marked}`)
    return start + Math.max(marked.indexOf('‸'), 0)
  }

  /** `place` is an offset, or marked text. */
  ask(method, place, more = {}) {
    const offset = typeof place === 'string' ? this.offsetOf(place) : place
    const position = offset === undefined ? undefined : this.model.positionAt(offset)
    const params = { textDocument: { uri: this.uri }, position, ...more }
    return this.editor.connection.sendRequest(`textDocument/${method}`, params)
  }

  rangeOf(start = 0, end = this.text.length) {
    return { start: this.model.positionAt(start), end: this.model.positionAt(end) }
  }

  splice(start, end, text) {
    const contentChanges = [{ range: this.rangeOf(start, end), text }]
    TextDocument.update(this.model, contentChanges, ++lastVersion)
    this.editor.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: this.version },
      contentChanges,
    })
  }

  /** Puts `marked` in the place of `old`, and gives the offset of its `‸`. */
  replace(old, marked) {
    const start = this.offsetOf(old)
    this.splice(start, start + old.length, marked.replace('‸', ''))
    return start + marked.indexOf('‸')
  }

  apply({ changes }) {
    if (changes[this.uri]) this.splice(0, this.text.length, TextDocument.applyEdits(this.model, changes[this.uri]))
  }

  diagnostics() {
    return this.editor.waitFor(({ uri, version }) => uri === this.uri && version === this.version)
  }

  /** As in `3:NUM`: the line, from 1, and the text. */
  show(range) {
    return `${range.start.line + 1}:${this.model.getText(range)}`
  }

  close() {
    this.editor.documents.delete(this.uri)
    this.editor.notify('textDocument/didClose', { textDocument: { uri: this.uri } })
  }
}
