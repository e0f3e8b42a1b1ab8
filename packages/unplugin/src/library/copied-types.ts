// vite-plugin-dts writes a declaration file for each source file, and leaves `from './calc.y'` in it as it stands.
// The grammar's own declarations must then be in the output too, or the library's users get `any`.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { normalizePath } from '@rollup/pluginutils'
import MagicString from 'magic-string'
import { readSource } from '../compile/decode.js'
import { isFile, writeDeclarations } from '../compile/files.js'
import { createGrammarFilter } from '../filter.js'
import { compileGrammar } from '../grammar-module.js'
import type { PluginOptions } from '../options.js'
import { importsIn } from '../typescript/imports.js'
import { findOwnFile } from '../typescript/resolve.js'
import { tsconfigFor } from '../typescript/tsconfig.js'

const ADVICE = ", which were not written; turn off vite-plugin-dts's bundleTypes, or build with tsdown"

/**
 * Writes the declarations of each grammar that those in `outDir` import. `entries` are the library's entry files.
 * Returns what the user should be told.
 */
export function copyDeclarations(outDir: string, entries: readonly string[], options: PluginOptions): string[] {
  const isGrammar = createGrammarFilter(options)
  const emitted = readdirSync(outDir, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.d\.[cm]?ts$/.test(name))
    .map((name) => join(outDir, name))
  // Each is the place where a grammar would be in the output. Those that the grammars import join while this is read.
  const wanted = new Set(emitted.flatMap((file) => importedPaths(file, readFileSync(file, 'utf8'))))

  const notices: string[] = []
  for (const place of wanted) {
    const grammar = findSource(relative(outDir, place), entries)
    if (grammar === undefined || !isGrammar(grammar)) continue
    const { declarations } = compileGrammar(grammar, options, readSource(grammar))
    if (declarations === undefined) continue
    const text = withPortableImports(declarations, grammar)
    mkdirSync(dirname(place), { recursive: true })
    writeDeclarations(place, text)
    for (const path of importedPaths(place, text)) {
      wanted.add(path)
      if (lacksDeclarations(path)) notices.push(`the types of ${grammar} need those of ${path}${ADVICE}`)
    }
  }
  return notices
}

function lacksDeclarations(path: string): boolean {
  const declarations = path.replace(/\.([cm]?)js$/, '.d.$1ts')
  return declarations !== path && !isFile(declarations)
}

function importedPaths(file: string, text: string): string[] {
  return importsIn(text).flatMap(({ specifier }) =>
    specifier?.startsWith('.') ? resolve(dirname(file), specifier) : [],
  )
}

/** The output mirrors some folder above an entry, and may put the declarations in a folder of their own. */
function findSource(pathInOutput: string, entries: readonly string[]): string | undefined {
  const names = pathInOutput.split(sep)
  const endings = names.map((_, index) => join(...names.slice(index)))
  const roots = entries.flatMap(foldersAbove)
  return endings.flatMap((ending) => roots.map((root) => join(root, ending))).find(isFile)
}

function foldersAbove(path: string): string[] {
  const parent = dirname(path)
  return parent === path ? [] : [parent, ...foldersAbove(parent)]
}

/** The library's users have neither its `paths` nor its way of resolving, but `./ast.js` suits every one. */
function withPortableImports(declarations: string, grammar: string): string {
  const importer = { path: grammar, tsconfig: tsconfigFor(grammar) }
  const text = new MagicString(declarations)
  for (const { specifier, type, start, end } of importsIn(declarations)) {
    const file = specifier && findOwnFile(specifier, importer)
    if (!file) continue
    const path = normalizePath(relative(dirname(grammar), file)).replace(/\.([cm]?)tsx?$/, '.$1js')
    // The lexer counts the quotes as part of a specifier only in `import('…')`.
    const quote = type === 'dynamic' ? 1 : 0
    text.overwrite(start + quote, end - quote, path.startsWith('../') ? path : `./${path}`)
  }
  return text.toString()
}
