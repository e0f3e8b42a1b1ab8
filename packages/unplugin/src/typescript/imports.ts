import type { Import, StaticImport } from 'es-module-lexer'
import { loadModuleLexer } from '../libraries.js'
import { leadsToCode, type Importer } from './resolve.js'

/** The imports of a text in JavaScript or TypeScript. */
export function importsIn(code: string): readonly Import[] {
  try {
    return loadModuleLexer().parse(code)[0]
  } catch {
    // The lexer guesses where a regular expression starts, and some TypeScript or another language misleads it.
    return []
  }
}

/**
 * TypeScript drops an import if none of its names is used as a value. In a grammar only the names go, and the module
 * still runs, unless there is nothing to run. Returns `source` with a bare `import` in place of each such statement
 * that `compiled` has lost. Nothing moves, so the source map stays right.
 */
export function keepImportsForEffect(source: string, compiled: string, importer: Importer | undefined): string {
  // Most grammars import nothing, and need not wait for the lexer.
  if (!/\bimport\b/.test(source)) return source
  const kept = new Set(staticImports(compiled).map(({ specifier }) => specifier))
  let edited = source
  for (const { specifier, typeOnly, importStart, start } of staticImports(source)) {
    if (typeOnly || kept.has(specifier)) continue
    // The lexer lists `export { T } from` too.
    if (!source.startsWith('import', importStart)) continue
    if (importer && !leadsToCode(specifier, importer)) continue
    const namesStart = importStart + 'import'.length
    const quote = start - 1
    const blanks = source.slice(namesStart, quote).replace(/./g, ' ')
    edited = edited.slice(0, namesStart) + blanks + edited.slice(quote)
  }
  return edited
}

function staticImports(code: string): StaticImport[] {
  return importsIn(code).filter((entry): entry is StaticImport => entry.type === 'static')
}
