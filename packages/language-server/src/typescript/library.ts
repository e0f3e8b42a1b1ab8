// TypeScript 5 and 6, as a library. Their `tsserver` would not apply the tsconfig to a file that is
// not on disk.
import { fileURLToPath, pathToFileURL } from 'node:url'
import type ts from 'typescript5'
import { CompletionItemKind, type CompletionItem, type Location, type SignatureHelp } from 'vscode-languageserver'
import { codeBlock, paragraphs } from '../markdown.js'
import type { CompilerError, Description, Module, Place } from './compiler.js'

/** As for `gaur check`. */
const WITHOUT_TSCONFIG = { strict: true, target: 'es2022', module: 'preserve', moduleResolution: 'bundler' }

const KINDS: Readonly<Record<string, CompletionItemKind>> = {
  class: CompletionItemKind.Class,
  const: CompletionItemKind.Constant,
  enum: CompletionItemKind.Enum,
  'enum member': CompletionItemKind.EnumMember,
  function: CompletionItemKind.Function,
  interface: CompletionItemKind.Interface,
  keyword: CompletionItemKind.Keyword,
  method: CompletionItemKind.Method,
  module: CompletionItemKind.Module,
  property: CompletionItemKind.Field,
  string: CompletionItemKind.Value,
  type: CompletionItemKind.Class,
}

export class Library {
  readonly #ts: typeof ts
  readonly #service: ts.LanguageService
  /** The module that was last asked about. Those of other grammars have no part in its program. */
  #current = { path: '', text: '', version: 0 }
  /** The service asks for every file after each edit, and reading them would take most of its time. */
  readonly #snapshots = new Map<string, { version: string; snapshot: ts.IScriptSnapshot }>()
  #isInterrupted: (() => boolean) | undefined

  constructor(library: typeof ts, tsconfig: string | undefined, folder: string) {
    this.#ts = library
    const { sys } = library
    const json = tsconfig
      ? library.readConfigFile(tsconfig, (path) => sys.readFile(path)).config
      : { compilerOptions: WITHOUT_TSCONFIG, files: [] }
    const { options, fileNames } = library.parseJsonConfigFileContent(json, sys, folder, {}, tsconfig)
    // The files that declare things without being imported. The rest would only cost time.
    const ambient = fileNames.filter(
      (path) => /\.d\.[cm]?ts$/.test(path) || /^\s*declare\s/m.test(sys.readFile(path) ?? ''),
    )
    this.#service = library.createLanguageService({
      ...sys,
      useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => ({ ...options, allowArbitraryExtensions: true, noCheck: false, noEmit: true }),
      getCancellationToken: () => ({ isCancellationRequested: () => this.#isInterrupted?.() ?? false }),
      getCurrentDirectory: () => folder,
      getDefaultLibFileName: (settings) => library.getDefaultLibFilePath(settings),
      getScriptFileNames: () => [this.#current.path, ...ambient],
      getScriptVersion: (path) => this.#versionOf(path),
      getScriptSnapshot: (path) => this.#snapshotOf(path),
      fileExists: (path) => path === this.#current.path || sys.fileExists(path),
    })
  }

  hover(place: Place): string | undefined {
    const info = this.#service.getQuickInfoAtPosition(this.#select(place), place.offset)
    return info && paragraphs(codeBlock(this.#text(info.displayParts), 'typescript'), this.#text(info.documentation))
  }

  complete(place: Place): CompletionItem[] {
    const entries = this.#service.getCompletionsAtPosition(this.#select(place), place.offset, {})?.entries ?? []
    return entries.map(({ name, kind, sortText }) => ({
      label: name,
      kind: KINDS[kind] ?? CompletionItemKind.Variable,
      sortText,
    }))
  }

  describe(place: Place, label: string): Description {
    const path = this.#select(place)
    const found = this.#service.getCompletionEntryDetails(path, place.offset, label, {}, undefined, {}, undefined)
    return { detail: this.#text(found?.displayParts), documentation: this.#text(found?.documentation) }
  }

  signatures(place: Place): SignatureHelp | null {
    const help = this.#service.getSignatureHelpItems(this.#select(place), place.offset, undefined)
    if (!help) return null
    const signatures = help.items.map((item) => {
      const parameters = item.parameters.map((each) => ({
        label: this.#text(each.displayParts),
        documentation: this.#text(each.documentation),
      }))
      const list = parameters.map(({ label }) => label).join(this.#text(item.separatorDisplayParts))
      const label = this.#text(item.prefixDisplayParts) + list + this.#text(item.suffixDisplayParts)
      return { label, parameters, documentation: this.#text(item.documentation) }
    })
    return { signatures, activeSignature: help.selectedItemIndex, activeParameter: help.argumentIndex }
  }

  definitions(place: Place): Location[] {
    const found = this.#service.getDefinitionAtPosition(this.#select(place), place.offset) ?? []
    return found.flatMap(({ fileName, textSpan: { start, length } }) => {
      const file = this.#service.getProgram()?.getSourceFile(fileName)
      if (!file) return []
      const range = {
        start: file.getLineAndCharacterOfPosition(start),
        end: file.getLineAndCharacterOfPosition(start + length),
      }
      return { uri: pathToFileURL(fileName).href, range }
    })
  }

  /** Gives nothing if it was interrupted. */
  errors(module: Module, isInterrupted: () => boolean): CompilerError[] | undefined {
    this.#isInterrupted = isInterrupted
    try {
      return isInterrupted() ? undefined : this.#findErrors(module)
    } catch (error) {
      if (error instanceof this.#ts.OperationCanceledException) return undefined
      throw error
    } finally {
      this.#isInterrupted = undefined
    }
  }

  #findErrors(module: Module): CompilerError[] {
    return this.#service
      .getSemanticDiagnostics(this.#select(module))
      .filter(({ category }) => category === this.#ts.DiagnosticCategory.Error)
      .map(({ start = 0, length = 0, code, messageText }) => {
        return { start, end: start + length, code, message: this.#ts.flattenDiagnosticMessageText(messageText, '\n') }
      })
  }

  /** Makes the module the current one, and gives its path as TypeScript spells it. */
  #select({ uri, text }: Module): string {
    const path = fileURLToPath(uri).replaceAll('\\', '/')
    const last = this.#current
    if (path !== last.path || text !== last.text) this.#current = { path, text, version: last.version + 1 }
    return path
  }

  #versionOf(path: string): string {
    if (path === this.#current.path) return String(this.#current.version)
    return String(this.#ts.sys.getModifiedTime?.(path)?.getTime())
  }

  #snapshotOf(path: string): ts.IScriptSnapshot | undefined {
    const version = this.#versionOf(path)
    if (this.#snapshots.get(path)?.version !== version) {
      const text = path === this.#current.path ? this.#current.text : this.#ts.sys.readFile(path)
      if (text === undefined) return undefined
      this.#snapshots.set(path, { version, snapshot: this.#ts.ScriptSnapshot.fromString(text) })
    }
    return this.#snapshots.get(path)!.snapshot
  }

  #text(parts: ts.SymbolDisplayPart[] | undefined): string {
    return this.#ts.displayPartsToString(parts)
  }
}
