import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { ASSET_QUERY, createGrammarFilter } from '../filter.js'
import type { PluginOptions } from '../options.js'
import { EXTENSION_ALIASES } from '../typescript/resolve.js'

/** What the compilers of webpack and rspack have in common. */
interface Compiler {
  readonly options: { readonly module: { readonly rules: unknown[] } }
}

export function addLoaderRule(compiler: Compiler, pluginOptions: PluginOptions): void {
  const { define, warnings, dialect, dts } = pluginOptions
  const options = { define, warnings, dialect, dts }
  // The persistent cache knows a loader's options only by this name.
  const ident = `gaur-${createHash('sha256').update(JSON.stringify(options)).digest('hex').slice(0, 16)}`
  compiler.options.module.rules.push({
    test: createGrammarFilter(pluginOptions),
    resourceQuery: { not: [ASSET_QUERY] },
    dependency: { not: ['url'] },
    type: 'javascript/auto',
    use: [{ loader: fileURLToPath(new URL('../loader.js', import.meta.url)), options, ident }],
    resolve: { extensionAlias: EXTENSION_ALIASES, extensions: ['...', '.ts', '.tsx'] },
  })
}
