// Which feature answers which request.
import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type Range,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  type TextEdit,
} from 'vscode-languageserver'
import type { Span } from '#tools'
import { Problems } from './checking/problems.js'
import { type Cursor, type Draft } from './draft/draft.js'
import { complete, TRIGGER_CHARACTERS } from './features/completion.js'
import { explain } from './features/hover.js'
import { inlayHintsIn } from './features/inlay-hints.js'
import { findDefinitions, findHighlights, findReferences } from './features/navigation.js'
import { outlineOf } from './features/outline.js'
import { findRenamable, rename } from './features/rename.js'
import { pointAt, rangeOf } from './positions.js'
import type { Settings } from './settings.js'
import { CodeFeatures } from './typescript/code-features.js'
import { Compilers } from './typescript/compilers.js'
import { followChanges } from './watching.js'
import { Workspace } from './workspace.js'

export const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS, resolveProvider: true },
  definitionProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
}

export function serve(connection: Connection, { capabilities, initializationOptions }: InitializeParams): void {
  const settings = (initializationOptions ?? {}) as Settings
  const workspace = new Workspace(settings.dialect)
  const compilers = new Compilers((message) => connection.console.warn(message))
  const code = new CodeFeatures(settings, compilers)
  const problems = new Problems(connection, workspace, code, settings)

  followChanges(connection, capabilities, { workspace, problems, compilers })
  serveNames(connection, workspace, code)
  serveTyping(connection, workspace, code)
  connection.onCodeAction(inRange(workspace, (draft, span) => problems.quickFixes(draft, span)))
  connection.onRequest('gaur/report', async ({ uri }: TextDocumentIdentifier) => {
    const found = workspace.find(uri)
    const html = found && (await problems.report(found.draft))
    if (!html) throw new ResponseError(LSPErrorCodes.RequestFailed, 'A report needs a grammar with no errors.')
    return { html }
  })
}

function serveNames(connection: Connection, workspace: Workspace, code: CodeFeatures): void {
  const locate = (spans: readonly Span[]) => spans.map((span) => workspace.locationOf(span))
  connection.onDefinition(
    atCursor(workspace, async (cursor) => {
      const own = findDefinitions(cursor)
      return own.length > 0 ? locate(own) : code.definitions(cursor, (span) => workspace.locationOf(span))
    }),
  )
  connection.onReferences(
    atCursor(workspace, (cursor, { context }) => locate(findReferences(cursor, context.includeDeclaration))),
  )
  connection.onDocumentHighlight(atCursor(workspace, findHighlights))
  connection.onPrepareRename(
    atCursor(workspace, (cursor) => {
      const mention = findRenamable(cursor)
      return mention ? rangeOf(mention.span) : null
    }),
  )
  connection.onRenameRequest(
    atCursor(workspace, (cursor, { newName }) => {
      const changes: Record<string, TextEdit[]> = {}
      for (const { span, text } of rename(cursor, newName)) {
        const { uri, range } = workspace.locationOf(span)
        ;(changes[uri] ??= []).push({ range, newText: text })
      }
      return { changes }
    }),
  )
  connection.onDocumentSymbol(({ textDocument }) => {
    const found = workspace.find(textDocument.uri)
    return found ? outlineOf(found.draft, found.file) : null
  })
}

function serveTyping(connection: Connection, workspace: Workspace, code: CodeFeatures): void {
  connection.onHover(
    atCursor(workspace, async (cursor) => {
      const { text, span } = await explain(cursor, code)
      return text ? { contents: { kind: 'markdown', value: text }, range: rangeOf(span) } : null
    }),
  )
  connection.onCompletion(
    atCursor(workspace, (cursor, { context }) => complete(cursor, context?.triggerCharacter, code)),
  )
  connection.onCompletionResolve((item) => code.describeCompletion(item))
  connection.onSignatureHelp(atCursor(workspace, (cursor) => code.signatures(cursor)))
  connection.languages.inlayHint.on(inRange(workspace, inlayHintsIn))
}

/** A handler of requests about a position. For a document that is not open, it answers null. */
function atCursor<Params extends TextDocumentPositionParams, Result>(
  workspace: Workspace,
  answer: (cursor: Cursor, params: Params) => Result,
): (params: Params) => Result | null {
  return (params) => {
    const found = workspace.find(params.textDocument.uri)
    return found ? answer({ draft: found.draft, ...pointAt(found.file, params.position) }, params) : null
  }
}

function inRange<Result>(
  workspace: Workspace,
  answer: (draft: Draft, span: Span) => Result,
): (params: { textDocument: TextDocumentIdentifier; range: Range }) => Result | null {
  return ({ textDocument, range }) => {
    const found = workspace.find(textDocument.uri)
    if (!found) return null
    const [start, end] = [range.start, range.end].map((position) => pointAt(found.file, position).offset)
    return answer(found.draft, found.file.span(start, end))
  }
}
