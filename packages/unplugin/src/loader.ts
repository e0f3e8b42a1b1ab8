// A loader for webpack, rspack and the tools that take their loaders.
import { fileURLToPath } from 'node:url'
import type { LoaderContext } from 'webpack'
import { decodeSource } from './compile/decode.js'
import type { JavaScript } from './compile/source-maps.js'
import { buildGrammarModule } from './grammar-module.js'
import { addHotReload } from './hot/add-hot-reload.js'
import { describe, describeAll, errorWithoutTrace } from './messages.js'
import { checkOptions, GRAMMAR_OPTIONS, type GrammarOptions } from './options.js'

/** While a grammar is broken, a page keeps running its last parser behind the overlay, and so keeps its state. */
const lastWorking = new Map<string, JavaScript>()

/** What one use of this loader hands to the next, when several rules name it for one file. */
interface Handed {
  readonly gaurOptions?: GrammarOptions
}

function load(this: LoaderContext<GrammarOptions>, bytes: Buffer, _map?: unknown, handed?: Handed): void {
  const options = { ...handed?.gaurOptions, ...this.getOptions() }
  checkOptions(options, GRAMMAR_OPTIONS)
  if (runsAgain(this)) return this.callback(null, bytes, undefined, { gaurOptions: options } as never)
  const path = this.resourcePath
  const module = buildGrammarModule(path, options, decodeSource(bytes, path))
  for (const file of module.dependencies) this.addDependency(file)
  for (const file of module.missing) this.addMissingDependency(file)
  for (const text of [...module.notices, ...module.warnings.map(describe)]) this.emitWarning(errorWithoutTrace(text))
  for (const error of module.errors) this.emitError(errorWithoutTrace(describe(error)))

  let output = module.output
  if (this.hot && !refreshesComponents(this)) {
    if (output) lastWorking.set(path, addHotReload(output, 'webpack'))
    output = lastWorking.get(path)
  }
  // With neither import nor export, this module draws no second error from each name that is imported from it.
  const code = output?.code ?? `throw new Error(${JSON.stringify(describeAll(module.errors))})`
  this.callback(null, code, output && this.sourceMap ? { ...output.map, file: path } : undefined)
}

/** Loaders run from the last to the first. */
function runsAgain({ loaders, loaderIndex }: LoaderContext<GrammarOptions>): boolean {
  return loaders.slice(0, loaderIndex).some(({ path }) => path === fileURLToPath(import.meta.url))
}

/** React renders a component again only if an update reaches it, so there a parser must not accept its own. */
function refreshesComponents({ _compiler: compiler }: LoaderContext<GrammarOptions>): boolean {
  const names = compiler?.options.plugins.map((plugin) => (plugin ? plugin.constructor.name : '')) ?? []
  return names.some((name) => /^React(?:Re)?fresh/i.test(name))
}

/** Asks for bytes, since the file need not be in UTF-8. */
export const raw = true

const loader: typeof load & { raw: boolean } = Object.assign(load, { raw })

export { loader as default, loader as 'module.exports' }
