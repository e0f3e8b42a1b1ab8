// Node's module hooks. They await nothing, so they suit both `register` and `registerHooks`. The command shares them.
import { writeSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { buildGrammarModule } from './grammar-module.js'
import { withInlineMap } from './inline-map.js'
import { describeAll, errorWithoutTrace } from './messages.js'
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

export function load<Context, Result>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Result,
): Result | Loaded {
  const path = grammarOf(url)
  if (path === undefined) return next(url, context)
  const { output, errors, warnings } = buildGrammarModule(path, { dts: false })
  // The console of the hooks' thread is written out late, and not at all if the program exits first.
  if (warnings.length > 0) writeSync(2, `${describeAll(warnings)}\n`)
  if (!output) throw errorWithoutTrace(describeAll(errors))
  return { format: 'module', source: withInlineMap(output), shortCircuit: true }
}

export function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined
}

function grammarOf(url: string | undefined): string | undefined {
  const path = pathOf(url)
  return path !== undefined && GRAMMAR_FILE.test(path) ? path : undefined
}
