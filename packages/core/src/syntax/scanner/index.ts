import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { SourceFile, type Span } from '../../diagnostics/source-file.js'
import type { Options } from '../../options/options.js'
import { tryToRead } from '../files.js'
import { resolvePath, withoutExtension } from '../paths.js'
import type { GrammarFile } from '../tree.js'
import { readScannerFile } from './scanner-file.js'
import type { ScannerFile } from './tree.js'

/** Reads the grammar's `%lex` block, else the file that `api.scanner` names, else the one beside it. */
export function readScanner(syntax: GrammarFile, options: Options, diagnostics: Diagnostics): ScannerFile | undefined {
  // The scanner beside a grammar in C is in C too.
  const { foreign, scannerFile } = syntax.settings
  if (foreign && !scannerFile && !syntax.lexBlock) return undefined
  const source = syntax.lexBlock ?? findScannerFile(syntax, options, diagnostics)
  return source && readScannerFile(source, syntax.settings.limits, diagnostics)
}

function findScannerFile(syntax: GrammarFile, options: Options, diagnostics: Diagnostics): Span | undefined {
  const { scannerFile, limits } = syntax.settings
  const paths = candidatePaths(syntax)
  for (const path of paths) {
    const text = tryToRead(path, options)
    if (text === undefined) continue
    const file = new SourceFile(path, text)
    if (text.length <= limits.fileSize) return file.span(0, text.length)
    const message = `${path} is longer than ${limits.fileSize} characters; raise %define limit.file-size`
    diagnostics.error(scannerFile?.span ?? syntax.file.span(0), message)
    return undefined
  }
  if (scannerFile) diagnostics.error(scannerFile.span, `cannot read the scanner file ${paths[0]}`)
  return undefined
}

/** Where a grammar with no `%lex` block looks for its scanner, in order. */
export function candidatePaths({ file, settings }: GrammarFile): string[] {
  if (settings.scannerFile) return [resolvePath(file.name, settings.scannerFile.path)]
  const stem = withoutExtension(file.name)
  const paths = file.name.endsWith('.yy') ? [`${stem}.ll`, `${stem}.l`] : [`${stem}.l`]
  return paths.filter((path) => path !== file.name)
}
