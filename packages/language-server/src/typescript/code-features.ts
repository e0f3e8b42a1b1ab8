// What the project's TypeScript says of the code in a draft, with the places of the grammar in
// those of the types module.
import { relative } from 'node:path'
import type { CompletionItem, Location, SignatureHelp } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Span } from '#tools'
import { filesOf, isAllForeign, type Cursor, type Draft } from '../draft/draft.js'
import { pieceAt } from '../draft/pieces.js'
import type { Problem } from '../problem.js'
import type { Settings } from '../settings.js'
import { pathOf } from '../workspace.js'
import { MASK } from './adapt-code.js'
import type { Compiler, CompilerError, Place } from './compiler.js'
import type { Compilers } from './compilers.js'
import type { TypesModule } from './module-writer.js'
import { findProject, type Project } from './project.js'
import { writeTypesModule } from './types-module.js'

/** What the types module declares only for its own sake, or what is seldom wanted. */
const HIDDEN_NAME = new RegExp(`${MASK}|^YY(?!STYPE|LTYPE|EOF|UNDEF)[A-Z][a-z]`)

export class CodeFeatures {
  readonly #settings: Settings
  readonly #compilers: Compilers
  /** By the path of the grammar. */
  readonly #projects = new Map<string, Project | undefined>()
  #lastCompletion: { readonly cursor: Cursor; readonly items: readonly CompletionItem[] } | undefined

  constructor(settings: Settings, compilers: Compilers) {
    this.#settings = settings
    this.#compilers = compilers
  }

  async hover(cursor: Cursor): Promise<string | undefined> {
    const text = await this.#askAt(cursor, (compiler, place) => compiler.hover(place))
    // Those are parameters only in the types module.
    return text ? unmask(text).replace(/\(parameter\) (?=[$@]|yy|YY|BEGIN)/, '') : undefined
  }

  /** Gives nothing, rather than an empty list, if there is no TypeScript to ask. */
  async complete(cursor: Cursor): Promise<CompletionItem[] | undefined> {
    const items = await this.#askAt(cursor, (compiler, place) => compiler.complete(place))
    this.#lastCompletion = items && { cursor, items }
    return items?.filter(({ label }) => !HIDDEN_NAME.test(label))
  }

  async describeCompletion(item: CompletionItem): Promise<CompletionItem> {
    const last = this.#lastCompletion
    if (!last?.items.some(({ label, sortText }) => label === item.label && sortText === item.sortText)) return item
    return { ...item, ...(await this.#askAt(last.cursor, (compiler, place) => compiler.describe(place, item.label))) }
  }

  async signatures(cursor: Cursor): Promise<SignatureHelp | null> {
    return (await this.#askAt(cursor, (compiler, place) => compiler.signatures(place))) ?? null
  }

  async definitions(cursor: Cursor, locate: (span: Span) => Location): Promise<Location[]> {
    const found = await this.#askAt(cursor, async (compiler, place, module) => {
      const document = TextDocument.create(place.uri, 'typescript', 0, place.text)
      return (await compiler.definitions(place)).flatMap(({ uri, range }) => {
        if (relative(pathOf(uri), pathOf(place.uri)) !== '') return { uri, range }
        const span = module.sourceOf(document.offsetAt(range.start), document.offsetAt(range.end))
        return span ? locate(span) : []
      })
    })
    return found ?? []
  }

  async errors(draft: Draft, signal: AbortSignal): Promise<Problem[]> {
    // This runs after each pause in the typing, which is often enough to notice a new tsconfig or a
    // new TypeScript.
    this.#projects.delete(filesOf(draft)[0].name)
    // Jison's code is JavaScript. A scanner with no grammar has no tokens to return.
    if (draft.dialect === 'jison' || filesOf(draft)[0] !== draft.grammar.file) return []
    const problems = await this.#ask(draft, async (compiler, { hasContentMapper }) => {
      if (hasContentMapper && this.#settings.contentMapper) return []
      const module = writeTypesModule(draft)
      const errors = await compiler.errors(module.file, signal)
      return errors.filter(isAboutTypes).flatMap((error) => toProblem(error, module) ?? [])
    })
    return problems ?? []
  }

  async #askAt<Result>(
    cursor: Cursor,
    ask: (compiler: Compiler, place: Place, module: TypesModule) => Promise<Result>,
  ): Promise<Result | undefined> {
    const piece = pieceAt(cursor.draft, cursor)
    if (!piece) return undefined
    return this.#ask(cursor.draft, async (compiler) => {
      const module = writeTypesModule(cursor.draft, piece)
      const offset = module.offsetOf(cursor)
      return offset === undefined ? undefined : ask(compiler, { ...module.file, offset }, module)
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

/** An error in what the module has of its own is none of the user's. */
function toProblem({ start, end, code, message }: CompilerError, module: TypesModule): Problem | undefined {
  const span = module.sourceOf(start, end)
  if (!span) return undefined
  const place = { path: span.file.name, start: span.start, end: span.end }
  return { ...place, severity: 'error', category: `TS${code}`, message: unmask(message), related: [], fixes: [] }
}

function unmask(text: string): string {
  return text.replace(new RegExp(`(?<![\\w$${MASK}])${MASK}(?=[\\w$])`, 'g'), '@')
}
