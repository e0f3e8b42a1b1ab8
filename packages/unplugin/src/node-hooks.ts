// Node's module hooks. They await nothing, so they suit both `register` and `registerHooks`. The command shares them.
import { writeSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { buildGrammarModule } from './grammar-module.js'
import { withInlineMap } from './inline-map.js'
import { describeAll, errorWithoutTrace } from './messages.js'
import { GRAMMAR_FILE } from './options.js'
import { findImportedFile, isRelative } from './typescript-imports.js'

export function resolve<Context extends { parentURL?: string }, Result>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Result,
): Result {
  const { parentURL } = context
  return next(parentURL && grammarOf(parentURL) ? completeImport(specifier, parentURL) : specifier, context)
}

/** What Node must be asked for, so that a relative import finds the file that TypeScript would. */
export function completeImport(specifier: string, parentUrl: string | undefined): string {
  if (!isRelative(specifier) || !parentUrl?.startsWith('file:')) return specifier
  const file = findImportedFile(fileURLToPath(new URL(specifier, parentUrl)))
  return file ? pathToFileURL(file).href : specifier
}

export function load<Context, Result>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Result,
): Result | { format: 'module'; source: string; shortCircuit: true } {
  const path = grammarOf(url)
  if (path === undefined) return next(url, context)
  const { output, errors, warnings } = buildGrammarModule(path, { dts: false })
  // The console of the hooks' thread is written out late, and not at all if the program exits first.
  if (warnings.length > 0) writeSync(2, `${describeAll(warnings)}\n`)
  if (!output) throw errorWithoutTrace(describeAll(errors))
  return { format: 'module', source: withInlineMap(output), shortCircuit: true }
}

function grammarOf(url: string): string | undefined {
  const path = url.startsWith('file:') ? fileURLToPath(url) : ''
  return GRAMMAR_FILE.test(path) ? path : undefined
}
