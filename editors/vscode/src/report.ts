import { basename } from 'node:path'
import * as vscode from 'vscode'
import { LANGUAGES, type Server } from './server.js'

/** The panel beside the editor that shows a grammar's HTML report. */
export class ReportPanel {
  readonly #server: Server
  #shown: { readonly panel: vscode.WebviewPanel; readonly uri: vscode.Uri } | undefined

  constructor(server: Server) {
    this.#server = server
  }

  async show(uri = vscode.window.activeTextEditor?.document.uri): Promise<void> {
    if (!uri) return
    const html = await this.#fetch(uri)
    const panel = this.#shown?.panel ?? this.#createPanel()
    this.#shown = { panel, uri }
    panel.title = `Report: ${basename(uri.path)}`
    panel.webview.html = html
    panel.reveal(undefined, true)
  }

  /** While the grammar has errors, its last report stays. */
  async refreshAfter(saved: vscode.TextDocument): Promise<void> {
    const shown = this.#shown
    if (!shown || !LANGUAGES.includes(saved.languageId)) return
    const html = await this.#fetch(shown.uri).catch(() => undefined)
    if (html && shown === this.#shown) shown.panel.webview.html = html
  }

  async #fetch(uri: vscode.Uri): Promise<string> {
    const client = await this.#server.start()
    if (!client) throw new Error('Open a grammar first.')
    const { html } = await client.sendRequest<{ html: string }>('gaur/report', { uri: uri.toString() })
    return html
  }

  #createPanel(): vscode.WebviewPanel {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true }
    const panel = vscode.window.createWebviewPanel('gaur.report', 'Report', place, { enableFindWidget: true })
    panel.onDidDispose(() => (this.#shown = undefined))
    return panel
  }
}
