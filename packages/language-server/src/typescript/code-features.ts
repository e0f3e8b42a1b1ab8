// What the project's TypeScript says of the code in a draft, with the places of the grammar in
// those of the types module.
import { relative } from 'node:path'
import type { CompletionItem, Location, SignatureHelp } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import type { Span } from '#tools'
import type { Problem } from '../checking/messages.js'
import { filesOf, isAllForeign, type Draft } from '../draft/draft.js'
import { pieceAt } from '../draft/pieces.js'
import type { Cursor } from '../features/cursor.js'
import type { Settings } from '../settings.js'
import { pathOf } from '../workspace.js'
import { MASK } from './adapt-code.js'
import type { Compiler, CompilerError, Completions } from './compiler.js'
import type { Compilers } from './compilers.js'
import { findProject, type Project } from './project.js'
import { modulePathOf, typesModuleOf } from './types-module.js'

/** What the types module declares only for its own sake, or what is seldom wanted. */
const HIDDEN_NAME = new RegExp(`${MASK}|^YY(?!STYPE|LTYPE|EOF|UNDEF)[A-Z][a-z]`)

export class CodeFeatures {
  readonly #settings: Settings
  readonly #compilers: Compilers
  /** By the path of the grammar. */
  readonly #projects = new Map<string, Project | undefined>()
  #lastCompletions: Completions | undefined

  constructor(settings: Settings, compilers: Compilers) {
    this.#settings = settings
    this.#compilers = compilers
  }

  async hover(cursor: Cursor): Promise<string | undefined> {
    const text = await this.#askAt(cursor, (compiler, module, offset) => compiler.hover(module, offset))
    // Those are parameters only in the types module.
    return text && unmask(text).replace(/\(parameter\) (?=[$@]|yy|YY|BEGIN)/, '')
  }

  /** Gives nothing, rather than an empty list, if there is no TypeScript to ask. */
  async complete(cursor: Cursor): Promise<CompletionItem[] | undefined> {
    this.#lastCompletions = await this.#askAt(cursor, (compiler, module, offset) => compiler.complete(module, offset))
    return this.#lastCompletions?.items.filter(({ label }) => !HIDDEN_NAME.test(label))
  }

  async describeCompletion(item: CompletionItem): Promise<CompletionItem> {
    const completions = this.#lastCompletions
    const isTypeScripts = completions?.items.some(
      ({ label, sortText }) => label === item.label && sortText === item.sortText,
    )
    // A later edit may have made the list stale, which is no fault.
    return isTypeScripts ? { ...item, ...(await completions!.describe(item.label).catch(() => ({}))) } : item
  }

  async signatures(cursor: Cursor): Promise<SignatureHelp | null> {
    return (await this.#askAt(cursor, (compiler, module, offset) => compiler.signatures(module, offset))) ?? null
  }

  async definitions(cursor: Cursor, locate: (span: Span) => Location): Promise<Location[]> {
    const found = await this.#askAt(cursor, (compiler, module, offset) => compiler.definitions(module, offset))
    return (found ?? []).flatMap((location) => {
      const module = typesModuleOf(cursor.draft)
      if (relative(pathOf(location.uri), modulePathOf(cursor.draft)) !== '') return location
      const { start, end } = location.range
      const span = module.sourceOf(module.document.offsetAt(start), module.document.offsetAt(end))
      return span ? locate(span) : []
    })
  }

  async errors(draft: Draft): Promise<Problem[]> {
    // This runs after each pause in the typing, which is often enough to notice a new tsconfig or a
    // new TypeScript.
    this.#projects.delete(filesOf(draft)[0].name)
    // Jison's code is JavaScript. A scanner with no grammar has no tokens to return.
    if (draft.dialect === 'jison' || filesOf(draft)[0] !== draft.grammar.file) return []
    const errors = await this.#ask(draft, async (compiler, { hasContentMapper }) =>
      hasContentMapper && this.#settings.contentMapper ? [] : compiler.errors(typesModuleOf(draft).document),
    )
    return (errors ?? []).filter(isAboutTypes).flatMap(({ start, end, code, message }): Problem | [] => {
      const span = typesModuleOf(draft).sourceOf(start, end)
      if (!span) return []
      const place = { path: span.file.name, start: span.start, end: span.end }
      return { ...place, severity: 'error', category: `TS${code}`, message: unmask(message), related: [], fixes: [] }
    })
  }

  async #askAt<Result>(
    cursor: Cursor,
    ask: (compiler: Compiler, module: TextDocument, offset: number) => Promise<Result>,
  ): Promise<Result | undefined> {
    if (!pieceAt(cursor.draft, cursor)) return undefined
    return this.#ask(cursor.draft, async (compiler) => {
      const module = typesModuleOf(cursor.draft)
      const offset = module.offsetOf(cursor)
      return offset === undefined ? undefined : ask(compiler, module.document, offset)
    })
  }

  async #ask<Result>(
    draft: Draft,
    ask: (compiler: Compiler, project: Project) => Promise<Result>,
  ): Promise<Result | undefined> {
    if (isAllForeign(draft) || this.#settings.typescript === false) return undefined
    const [{ name }] = filesOf(draft)
    if (!this.#projects.has(name)) this.#projects.set(name, findProject(name))
    const project = this.#projects.get(name)
    return project && this.#compilers.ask(project, (compiler) => ask(compiler, project))
  }
}

/**
 * Gaur reports syntax errors itself. TypeScript 7 gives them with the rest, and only their numbers
 * tell them apart.
 */
function isAboutTypes({ code }: CompilerError): boolean {
  return code >= 1190 && !(code >= 1434 && code <= 1443)
}

function unmask(text: string): string {
  return text.replace(new RegExp(`(?<![\\w$${MASK}])${MASK}(?=[\\w$])`, 'g'), '@')
}
