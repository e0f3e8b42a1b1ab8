import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { SourceFile, type Span } from '../diagnostics/source-file.js'
import type { Options } from '../options/options.js'
import { fitsSizeLimit, tryToRead } from '../syntax/files.js'
import { resolvePath, withoutExtension } from '../syntax/paths.js'
import type { Settings } from '../syntax/settings.js'

/** The lexer's text: the file that the options name, else the `%lex` block, else a file nearby. */
export function findLexer(
  lexBlock: Span | undefined,
  settings: Settings,
  options: Options,
  diagnostics: Diagnostics,
): Span | undefined {
  const { scannerFile, limits } = settings
  if (lexBlock && !scannerFile) return lexBlock
  const { filename } = options
  const paths = scannerFile ? [resolvePath(filename, scannerFile.path)] : lexerPaths(filename)
  for (const path of paths) {
    const text = path === filename ? undefined : tryToRead(path, options)
    if (text === undefined) continue
    const file = new SourceFile(path, text)
    if (!fitsSizeLimit(file, limits.fileSize, 'defining', diagnostics)) return undefined
    return file.span(0, text.length)
  }
  if (scannerFile) diagnostics.error(scannerFile.span, `cannot read the lexer file ${paths[0]}`)
  return undefined
}

/** Where a grammar with no `%lex` block looks for its lexer, in order. */
export function lexerPaths(grammar: string): string[] {
  const stem = withoutExtension(grammar)
  return [`${stem}.jisonlex`, `${stem}.l`]
}

/** `require` tries some endings on a relative path. `import` does not. */
export function completeSpecifier(specifier: string, options: Options): string {
  if (!/^\.\.?\//.test(specifier) || /\.(?:[cm]?[jt]s|json)$/.test(specifier)) return specifier
  const completions = ['.js', '.json', '/index.js'].map((ending) => specifier + ending)
  const exists = (path: string): boolean => {
    return tryToRead(resolvePath(options.filename, path), options) !== undefined
  }
  return completions.find(exists) ?? specifier
}
