import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { ASSET_QUERY, createGrammarFilter } from '../filter.js'
import type { PluginOptions } from '../options.js'
import { EXTENSION_ALIASES } from '../typescript/resolve.js'

/** What the configs of webpack and rspack have in common. */
export interface WebpackConfig {
  readonly module: { readonly rules: unknown[] }
}

export function addLoaderRule(config: WebpackConfig, pluginOptions: PluginOptions, webpackVersion?: string): void {
  const { define, warnings, dialect, dts } = pluginOptions
  const options = { define, warnings, dialect, dts }
  // The persistent cache knows a loader's options only by this name.
  const ident = `gaur-${createHash('sha256').update(JSON.stringify(options)).digest('hex').slice(0, 16)}`
  config.module.rules.push({
    test: createGrammarFilter(pluginOptions),
    resourceQuery: { not: [ASSET_QUERY] },
    dependency: { not: ['url'] },
    ...(hasImportAttributes(webpackVersion) && { with: { type: { not: ['text', 'bytes'] } } }),
    type: 'javascript/auto',
    use: [{ loader: fileURLToPath(new URL('../loader.js', import.meta.url)), options, ident }],
    resolve: { extensionAlias: EXTENSION_ALIASES, extensions: ['...', '.ts', '.tsx'] },
  })
}

/** webpack before 5.92 refuses a rule that tests them. */
function hasImportAttributes(webpackVersion: string | undefined): boolean {
  const minor = /^5\.(\d+)/.exec(webpackVersion ?? '')?.[1]
  return minor === undefined || Number(minor) >= 92
}
