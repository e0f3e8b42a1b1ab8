// Keeps the editor's list of problems current. They are pushed, since older clients do not ask for
// them.
import { setTimeout as delay } from 'node:timers/promises'
import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Connection,
  type Diagnostic,
} from 'vscode-languageserver'
import type { SourceFile, Span } from '#tools'
import { filesOf, type Draft } from '../draft/draft.js'
import { separatorOf } from '../draft/pieces.js'
import { overlap, rangeOf } from '../positions.js'
import type { Problem } from '../problem.js'
import type { Settings } from '../settings.js'
import type { CodeFeatures } from '../typescript/code-features.js'
import type { Workspace } from '../workspace.js'
import { Checker } from './checker.js'
import { checkForeignScanner } from './foreign-scanner.js'
import type { Job } from './messages.js'

/** How long the typing has to pause before a check starts. */
const PAUSE_MS = 150

/** The check of one draft, from its start until an edit replaces the draft. */
interface Check {
  readonly draft: Draft
  readonly controller: AbortController
  problems: readonly Problem[]
}

export class Problems {
  readonly #connection: Connection
  readonly #workspace: Workspace
  readonly #code: CodeFeatures
  readonly #settings: Settings
  readonly #checker: Checker
  readonly #checks = new Map<Draft, Check>()
  /** The URI under which each file's problems were last published. */
  readonly #published = new Map<string, string>()

  constructor(connection: Connection, workspace: Workspace, code: CodeFeatures, settings: Settings) {
    this.#connection = connection
    this.#workspace = workspace
    this.#code = code
    this.#settings = settings
    this.#checker = new Checker((message) => connection.console.log(message))
  }

  /** Checks each draft that has changed, or all of them if other files may have. */
  refresh({ all = false } = {}): void {
    const drafts = new Set(this.#workspace.documents.map(({ uri }) => this.#workspace.find(uri)!.draft))
    for (const [draft, { controller }] of this.#checks) {
      if (!all && drafts.has(draft)) continue
      controller.abort()
      this.#checks.delete(draft)
    }
    this.#withdrawAllBut(new Set([...drafts].flatMap(filesOf).map(({ name }) => name)))
    for (const draft of drafts) {
      if (this.#checks.has(draft)) continue
      const check: Check = { draft, controller: new AbortController(), problems: [] }
      this.#checks.set(draft, check)
      this.#run(check).catch((error: Error) => this.#connection.console.error(error.stack ?? error.message))
    }
  }

  quickFixes(draft: Draft, selection: Span): CodeAction[] {
    const { file } = selection
    const actions = new Map<string, CodeAction>()
    for (const problem of this.#checks.get(draft)?.problems ?? []) {
      if (problem.path !== file.name || !overlap(file.span(problem.start, problem.end), selection)) continue
      for (const { title, edits } of problem.fixes) {
        const changes = edits.map(({ start, end, text }) => ({ range: rangeOf(file.span(start, end)), newText: text }))
        actions.set(JSON.stringify(edits), {
          title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [this.#toDiagnostic(problem, draft)],
          edit: { changes: { [this.#workspace.uriOf(file.name)]: changes } },
        })
      }
    }
    return [...actions.values()]
  }

  async report(draft: Draft): Promise<string | undefined> {
    return (await this.#checker.run(this.#jobFor(draft, 'report')))?.report
  }

  async #run(check: Check): Promise<void> {
    const { draft } = check
    const { signal } = check.controller
    await delay(PAUSE_MS)
    if (signal.aborted) return
    const checking = this.#checker.run(this.#jobFor(draft, 'problems'), signal)
    const [outcome, typeErrors] = await Promise.all([checking, this.#code.errors(draft, signal)])
    if (!outcome || signal.aborted) return
    check.problems = [
      ...outcome.problems,
      ...checkForeignScanner(draft),
      ...withoutRepeats(typeErrors, outcome.problems),
    ]
    for (const file of filesOf(draft)) this.#publish(file, check)
  }

  #jobFor(draft: Draft, wants: Job['wants']): Job {
    const files = filesOf(draft)
    const { define, warnings } = this.#settings
    return {
      wants,
      path: files[0].name,
      isLoneScanner: files[0] !== draft.grammar.file,
      texts: new Map(files.map(({ name, text }) => [name, text])),
      dialect: draft.dialect,
      isForeign: draft.isForeign,
      options: { define, warnings },
      separator: separatorOf(draft),
    }
  }

  #publish({ name }: SourceFile, { draft, problems }: Check): void {
    const files = filesOf(draft)
    // A problem with the settings is in no file of the draft, and is shown in the first.
    const pathOf = ({ path }: Problem): string => (files.some((file) => file.name === path) ? path : files[0].name)
    const own = problems.filter((problem) => pathOf(problem) === name)
    const uri = this.#workspace.uriOf(name)
    const version = this.#workspace.documents.find((document) => document.uri === uri)?.version
    this.#published.set(name, uri)
    void this.#connection.sendDiagnostics({
      uri,
      version,
      diagnostics: own.map((each) => this.#toDiagnostic(each, draft)),
    })
  }

  #withdrawAllBut(paths: ReadonlySet<string>): void {
    for (const [path, uri] of this.#published) {
      if (paths.has(path)) continue
      this.#published.delete(path)
      void this.#connection.sendDiagnostics({ uri, diagnostics: [] })
    }
  }

  #toDiagnostic(problem: Problem, draft: Draft): Diagnostic {
    const files = filesOf(draft)
    const spanOf = ({ path, start, end }: Problem['related'][number]): Span =>
      files.find(({ name }) => name === path)?.span(start, end) ?? files[0].span(0)
    const { severity, category, message, related } = problem
    return {
      range: rangeOf(spanOf(problem)),
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: 'gaur',
      code: category,
      message,
      relatedInformation: related.map((each) => ({
        location: this.#workspace.locationOf(spanOf(each)),
        message: each.message,
      })),
    }
  }
}

/** Where Gaur has refused a word, such as a misspelt token, TypeScript would only say so again. */
function withoutRepeats(typeErrors: readonly Problem[], own: readonly Problem[]): Problem[] {
  const placeOf = ({ path, start, end }: Problem): string => `${path}:${start}:${end}`
  const refused = new Set(own.filter(({ severity }) => severity === 'error').map(placeOf))
  return typeErrors.filter((error) => !refused.has(placeOf(error)))
}
