// A loader that runs after Gaur's own. Turbopack finds ast.ts from `./ast`, but not from `./ast.js`, and has no
// setting for that.
import type { LoaderDefinitionFunction } from 'webpack'
import { importsIn } from '../typescript/imports.js'
import { findOwnFile } from '../typescript/resolve.js'
import { tsconfigFor } from '../typescript/tsconfig.js'

/** What to write instead of an extension that stands for a TypeScript file's. */
const ENDINGS: Readonly<Record<string, string>> = { '.js': '', '.jsx': '', '.mjs': '.mts', '.cjs': '.cts' }

const completeImports: LoaderDefinitionFunction = function (code, map) {
  const importer = { path: this.resourcePath, tsconfig: tsconfigFor(this.resourcePath) }
  let edited = code
  for (const { specifier, end } of importsIn(code)) {
    const extension = /\.(?:[cm]?js|jsx)$/.exec(specifier ?? '')?.[0]
    if (!extension) continue
    const file = findOwnFile(specifier!, importer)
    if (file === undefined || file.endsWith(extension)) continue

    const at = code.lastIndexOf(extension, end - extension.length)
    const quote = code[at + extension.length]
    const after = at + extension.length + 1
    // Blanks after the closing quote keep all else in its place, so the map stays right.
    const ending = (ENDINGS[extension] + quote).padEnd(after - at)
    edited = edited.slice(0, at) + ending + edited.slice(after)
  }
  this.callback(null, edited, map)
}

export { completeImports as default, completeImports as 'module.exports' }
