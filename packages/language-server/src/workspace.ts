import { readdirSync } from 'node:fs'
import { dirname, join, parse } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Location } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { readSource } from '#shared'
import { SourceFile, type Span } from '#tools'
import { isAllForeign, type Dialect, type Draft } from './draft/draft.js'
import { readGrammar, readLoneScanner, scannerPathsOf, withScanner } from './draft/read-draft.js'
import { once } from './once.js'
import { rangeOf } from './positions.js'

const GRAMMAR_FILE = /\.(?:yy?|jison)$/
const SCANNER_FILE = /\.(?:ll?|jisonlex)$/

/**
 * Gives the draft of each open file, with the editor's text where there is any, and else the
 * disk's.
 */
export class Workspace {
  readonly #dialect: Dialect | undefined
  readonly #open = new Map<string, TextDocument>()
  /**
   * The last text of each file. A file that has not changed keeps its object, and so all that was
   * worked out from it.
   */
  readonly #files = new Map<string, SourceFile>()
  readonly #grammarIn = once((file: SourceFile) => readGrammar(file, this.#dialectOf(file)))
  readonly #loneScannerIn = once((file: SourceFile) => readLoneScanner(file, this.#dialectOf(file)))
  readonly #pairs = new WeakMap<Draft, { scanner: SourceFile; draft: Draft }>()

  constructor(dialect: Dialect | undefined) {
    this.#dialect = dialect
  }

  update(document: TextDocument): void {
    this.#open.set(pathOf(document.uri), document)
  }

  close(uri: string): void {
    this.#open.delete(pathOf(uri))
    this.#files.delete(pathOf(uri))
  }

  get documents(): TextDocument[] {
    return [...this.#open.values()]
  }

  /** An open file, and the draft that it is a part of. */
  find(uri: string): { file: SourceFile; draft: Draft } | undefined {
    const path = pathOf(uri)
    const document = this.#open.get(path)
    if (!document) return undefined
    const file = this.#read(path)!
    const isScanner = SCANNER_FILE.test(path) || ['gaur-scanner', 'lex'].includes(document.languageId)
    return { file, draft: isScanner ? this.#draftOfScanner(file) : this.#draftOfGrammar(file) }
  }

  /**
   * Clients differ in how they spell a path as a URI, so an open file keeps the client's spelling.
   */
  uriOf(path: string): string {
    return this.#open.get(path)?.uri ?? pathToFileURL(path).href
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file.name), range: rangeOf(span) }
  }

  #dialectOf({ name }: SourceFile): Dialect {
    return this.#dialect ?? (/\.jison(?:lex)?$/.test(name) ? 'jison' : 'bison')
  }

  #read(path: string): SourceFile | undefined {
    const text = this.#open.get(path)?.getText() ?? readFromDisk(path)
    if (text === undefined) return undefined
    if (this.#files.get(path)?.text !== text) this.#files.set(path, new SourceFile(path, text, { isDraft: true }))
    return this.#files.get(path)
  }

  #draftOfGrammar(file: SourceFile): Draft {
    const alone = this.#grammarIn(file)
    const paths = [...scannerPathsOf(alone), ...(isAllForeign(alone) ? scannerByHabit(file.name) : [])]
    const scanner = paths.map((path) => this.#read(path)).find(Boolean)
    if (!scanner || scanner === file) return alone
    if (this.#pairs.get(alone)?.scanner !== scanner) {
      this.#pairs.set(alone, { scanner, draft: withScanner(alone, scanner.span(0, scanner.text.length)) })
    }
    return this.#pairs.get(alone)!.draft
  }

  /**
   * A scanner does not name its grammar, so those that are open, beside it or one folder up are
   * asked.
   */
  #draftOfScanner(scanner: SourceFile): Draft {
    const { dir, name } = parse(scanner.name)
    const nearby = [...filesIn(dir), ...filesIn(dirname(dir)), ...this.#open.keys()].filter((path) =>
      GRAMMAR_FILE.test(path),
    )
    const namesakes = nearby.filter((path) => parse(path).name === name)
    for (const path of new Set([...namesakes, ...nearby])) {
      const grammar = this.#read(path)
      const draft = grammar && this.#draftOfGrammar(grammar)
      if (draft?.scanner?.span.file === scanner) return draft
    }
    return this.#loneScannerIn(scanner)
  }
}

/** A document that is no file, such as an untitled one, goes by its URI. */
export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri)
  } catch {
    return uri
  }
}

/**
 * C projects pair `gram.y` with `scan.l` in a makefile. Where a folder has just one of each, they
 * belong together.
 */
function scannerByHabit(grammar: string): string[] {
  const files = filesIn(dirname(grammar))
  const scanners = files.filter((path) => SCANNER_FILE.test(path))
  const hasRival = files.some((path) => GRAMMAR_FILE.test(path) && path !== grammar)
  return scanners.length === 1 && !hasRival ? scanners : []
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name))
  } catch {
    return []
  }
}

function readFromDisk(path: string): string | undefined {
  try {
    return readSource(path).text
  } catch {
    return undefined
  }
}
