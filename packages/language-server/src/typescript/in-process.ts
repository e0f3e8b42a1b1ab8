// TypeScript 5 and 6, as a library. Their `tsserver` would not apply the tsconfig to a file that is
// not on disk.
import { fileURLToPath, pathToFileURL } from 'node:url'
import type ts from 'typescript5'
import { CompletionItemKind, type Location, type SignatureHelp } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { codeBlock, paragraphs } from '../features/describe.js'
import type { Compiler, CompilerError, Completions } from './compiler.js'

type Library = typeof ts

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

export class InProcessCompiler implements Compiler {
  readonly watchesFiles = true
  readonly #ts: Library
  readonly #service: ts.LanguageService
  /** The module that was last asked about. Those of other grammars have no part in its program. */
  #current = { path: '', text: '', version: 0 }

  constructor(library: Library, tsconfig: string | undefined, folder: string) {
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
    const read = (path: string): string | undefined =>
      path === this.#current.path ? this.#current.text : sys.readFile(path)
    this.#service = library.createLanguageService({
      ...sys,
      useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => ({ ...options, allowArbitraryExtensions: true, noCheck: false, noEmit: true }),
      getCurrentDirectory: () => folder,
      getDefaultLibFileName: (settings) => library.getDefaultLibFilePath(settings),
      getScriptFileNames: () => [this.#current.path, ...ambient],
      getScriptVersion: (path) =>
        String(path === this.#current.path ? this.#current.version : sys.getModifiedTime?.(path)?.getTime()),
      getScriptSnapshot: (path) => {
        const text = read(path)
        return text === undefined ? undefined : library.ScriptSnapshot.fromString(text)
      },
      fileExists: (path) => path === this.#current.path || sys.fileExists(path),
      readFile: read,
    })
  }

  async hover(module: TextDocument, offset: number): Promise<string | undefined> {
    const info = this.#service.getQuickInfoAtPosition(this.#select(module), offset)
    return info && paragraphs(codeBlock(this.#text(info.displayParts), 'typescript'), this.#text(info.documentation))
  }

  async complete(module: TextDocument, offset: number): Promise<Completions> {
    const entries = this.#service.getCompletionsAtPosition(this.#select(module), offset, {})?.entries ?? []
    return {
      items: entries.map(({ name, kind, sortText }) => ({
        label: name,
        kind: KINDS[kind] ?? CompletionItemKind.Variable,
        sortText,
      })),
      describe: async (label) => {
        const path = this.#select(module)
        const details = this.#service.getCompletionEntryDetails(
          path,
          offset,
          label,
          undefined,
          undefined,
          {},
          undefined,
        )
        return { detail: this.#text(details?.displayParts), documentation: this.#text(details?.documentation) }
      },
    }
  }

  async signatures(module: TextDocument, offset: number): Promise<SignatureHelp | null> {
    const help = this.#service.getSignatureHelpItems(this.#select(module), offset, undefined)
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

  async definitions(module: TextDocument, offset: number): Promise<Location[]> {
    const found = this.#service.getDefinitionAtPosition(this.#select(module), offset) ?? []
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

  async errors(module: TextDocument): Promise<CompilerError[]> {
    return this.#service
      .getSemanticDiagnostics(this.#select(module))
      .filter(({ category }) => category === this.#ts.DiagnosticCategory.Error)
      .map(({ start = 0, length = 0, code, messageText }) => {
        return { start, end: start + length, code, message: this.#ts.flattenDiagnosticMessageText(messageText, '\n') }
      })
  }

  /** It looks at the time of each file whenever it is asked anything. */
  notice(): void {}

  dispose(): void {
    this.#service.dispose()
  }

  /** Makes the module the current one, and gives its path as TypeScript spells it. */
  #select(module: TextDocument): string {
    const path = fileURLToPath(module.uri).replaceAll('\\', '/')
    const text = module.getText()
    const last = this.#current
    if (path !== last.path || text !== last.text) this.#current = { path, text, version: last.version + 1 }
    return path
  }

  #text(parts: ts.SymbolDisplayPart[] | undefined): string {
    return this.#ts.displayPartsToString(parts)
  }
}
