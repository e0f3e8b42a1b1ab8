// Node's module hooks. They await nothing, so they suit both `register` and `registerHooks`. The command shares them.
import { fileURLToPath, pathToFileURL } from 'node:url'
import { withInlineMap } from './compile/source-maps.js'
import { buildGrammarModule, textModule } from './grammar-module.js'
import { describeAll, errorWithoutTrace, writeToStderr } from './messages.js'
import { GRAMMAR_FILE } from './options.js'
import { findOwnFile } from './typescript/resolve.js'
import { tsconfigFor } from './typescript/tsconfig.js'

interface ResolveContext {
  readonly parentURL?: string
  readonly conditions: Iterable<string>
}

interface Loaded {
  format: 'module' | 'commonjs'
  source: string
  shortCircuit: true
}

interface LoadContext {
  readonly importAttributes?: { readonly type?: string }
}

/** Learns of the files that a grammar depends on, which Node never loads. */
interface Watcher {
  postMessage(paths: readonly string[]): void
}

let watcher: Watcher | undefined

export function initialize(given: Watcher | undefined): void {
  watcher = given
}

export function resolve<Context extends ResolveContext, Result>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Result,
): Result {
  const grammar = grammarOf(context.parentURL)
  return next(grammar === undefined ? specifier : completeImport(specifier, grammar, context), context)
}

/** What Node must be asked for, so that an import finds the file that TypeScript would. */
export function completeImport(specifier: string, importer: string, context: ResolveContext): string {
  const conditions = [...context.conditions]
  const file = findOwnFile(specifier, { path: importer, tsconfig: tsconfigFor(importer) }, conditions)
  if (file === undefined) return specifier
  return conditions.includes('require') ? file : pathToFileURL(file).href
}

export function load<Context extends LoadContext, Result>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Result,
): Result | Loaded {
  const path = grammarOf(url)
  const isText = context.importAttributes?.type === 'text'
  // Deno, unlike Node, has such imports of its own, and would take any source for the text.
  if (path === undefined || (isText && 'Deno' in globalThis)) return next(url, context)
  return { format: 'module', source: isText ? textModule(path) : parserModule(path), shortCircuit: true }
}

function parserModule(path: string): string {
  const { output, errors, warnings, dependencies } = buildGrammarModule(path, { dts: false })
  watcher?.postMessage([path, ...dependencies])
  if (warnings.length > 0) writeToStderr(describeAll(warnings))
  if (!output) throw errorWithoutTrace(describeAll(errors))
  return withInlineMap(output)
}

export function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined
}

function grammarOf(url: string | undefined): string | undefined {
  const path = pathOf(url)
  return path !== undefined && GRAMMAR_FILE.test(path) ? path : undefined
}
