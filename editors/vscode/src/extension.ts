import * as vscode from 'vscode'
import { ReportPanel } from './report.js'
import { Server } from './server.js'

let server: Server | undefined

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const own = new Server(context)
  server = own
  const report = new ReportPanel(own)
  context.subscriptions.push(
    own,
    vscode.commands.registerCommand('gaur.showReport', (uri?: vscode.Uri) => report.show(uri)),
    vscode.commands.registerCommand('gaur.restart', () => own.restart()),
    vscode.workspace.onDidOpenTextDocument(() => own.start()),
    vscode.workspace.onDidSaveTextDocument((document) => report.refreshAfter(document)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => own.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('gaur') && own.restart()),
  )
  await own.start()
}

export async function deactivate(): Promise<void> {
  await server?.stop()
}
