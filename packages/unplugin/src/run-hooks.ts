// Node's module hooks for `gaur run`, which has no host to compile the TypeScript that a grammar imports.
import { readFileSync } from 'node:fs'
import { composeMaps, withInlineMap } from './compile/source-maps.js'
import { loadModuleLexer } from './libraries.js'
import * as grammars from './node-hooks.js'
import { lowerDecorators, stripTypes } from './typescript/compile.js'
import { lower, type Compiled } from './typescript/lower.js'
import { tsconfigFor } from './typescript/tsconfig.js'

const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/

export const resolve: typeof grammars.resolve = (specifier, context, next) => {
  const importer = grammars.pathOf(context.parentURL)
  if (importer === undefined) return next(specifier, context)
  // A package's JavaScript means what it says.
  const isCompiled = /[\\/]node_modules[\\/].*\.[cm]?js$/.test(importer)
  return next(isCompiled ? specifier : grammars.completeImport(specifier, importer, context), context)
}

export const load: typeof grammars.load = (url, context, next) => {
  const path = grammars.pathOf(url)
  if (path === undefined || !TYPESCRIPT_FILE.test(path)) return grammars.load(url, context, next)
  const source = readFileSync(path, 'utf8')
  const stripped = stripTypes(path, source, tsconfigFor(path)?.config?.compilerOptions ?? {})
  throwIfFaulty(stripped, path)

  const format = path.endsWith('.cts') ? 'commonjs' : 'module'
  const compiled = format === 'commonjs' ? completeRequires(toCommonJs(stripped), path) : lowerDecorators(stripped)
  throwIfFaulty(compiled, path)

  const { code, steps } = compiled
  const first = { version: 3 as const, sources: [path], sourcesContent: [source], names: [], mappings: steps.at(-1)! }
  const map = composeMaps(steps.slice(0, -1), first)
  return { format, source: withInlineMap({ code, map }), shortCircuit: true }
}

function throwIfFaulty({ errors: [error] }: Compiled, path: string): void {
  if (error) throw new SyntaxError(error.codeframe?.trim() ?? `${path}: ${error.message}`)
}

/** A .cts file is CommonJS, whether it is written with `export =` or with `import` and `export`. */
function toCommonJs(compiled: Compiled): Compiled {
  // oxc ends a file with this when it has removed the last `import`.
  const code = compiled.code.replace(/^export \{\};$/m, '')
  const [, , , hasModuleSyntax] = loadModuleLexer().parse(code)
  const withoutExport = { ...compiled, code }
  return hasModuleSyntax ? lower(withoutExport, { format: 'cjs', platform: 'node' }) : lowerDecorators(withoutExport)
}

/** Node 20 looks for a required file by its own rules before it asks the hooks. */
function completeRequires(compiled: Compiled, path: string): Compiled {
  const context = { conditions: ['require'] }
  const code = compiled.code.replace(/(?<=\brequire\()"([^"\\]+)"(?=\))/g, (_, specifier: string) =>
    JSON.stringify(grammars.completeImport(specifier, path, context)),
  )
  return { ...compiled, code }
}
