// When the problems of the open files have to be looked for again.
import {
  DidChangeWatchedFilesNotification,
  TextDocuments,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Problems } from './checking/problems.js'
import type { Compilers } from './typescript/compilers.js'
import type { Workspace } from './workspace.js'

const WATCHED = ['**/*.{y,yy,l,ll,jison,jisonlex}', '**/*.{ts,mts,cts,tsx}', '**/tsconfig*.json']

interface Followers {
  readonly workspace: Workspace
  readonly problems: Problems
  readonly compilers: Compilers
}

export function followChanges(
  connection: Connection,
  capabilities: ClientCapabilities,
  { workspace, problems, compilers }: Followers,
): void {
  const documents = new TextDocuments(TextDocument)
  documents.onDidChangeContent(({ document }) => {
    workspace.update(document)
    problems.refresh()
  })
  documents.onDidClose(({ document }) => {
    workspace.close(document.uri)
    problems.refresh()
  })
  documents.listen(connection)

  connection.onDidChangeWatchedFiles(({ changes }) => {
    // The editor's text counts for a file that is open, and that has been checked.
    const others = changes.filter(({ uri }) => !workspace.find(uri))
    if (others.length === 0) return
    compilers.notice(others)
    problems.refresh({ all: true })
  })

  if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    const watchers = WATCHED.map((globPattern) => ({ globPattern }))
    connection.onInitialized(
      () => void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
    )
  } else {
    documents.onDidSave(() => {
      compilers.suspectAllFiles()
      problems.refresh({ all: true })
    })
  }
}
