import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { ASSET_QUERY, createGrammarFilter } from '../filter.js'
import type { PluginOptions } from '../options.js'
import { EXTENSION_ALIASES } from '../typescript/resolve.js'

/** What the configs of webpack and rspack have in common. */
export interface WebpackConfig {
  readonly module: { readonly rules: unknown[] }
}

export function addLoaderRule(config: WebpackConfig, pluginOptions: PluginOptions, testsAttributes = true): void {
  const { define, warnings, dialect, dts } = pluginOptions
  const options = { define, warnings, dialect, dts }
  // The persistent cache knows a loader's options only by this name.
  const ident = `gaur-${createHash('sha256').update(JSON.stringify(options)).digest('hex').slice(0, 16)}`
  config.module.rules.push({
    test: createGrammarFilter(pluginOptions),
    resourceQuery: { not: [ASSET_QUERY] },
    dependency: { not: ['url'] },
    ...(testsAttributes && { with: { type: { not: ['text', 'bytes'] } } }),
    type: 'javascript/auto',
    use: [{ loader: fileURLToPath(new URL('../loader.js', import.meta.url)), options, ident }],
    resolve: { extensionAlias: EXTENSION_ALIASES, extensions: ['...', '.ts', '.tsx'] },
  })
}

/** Whether a rule may test import attributes. Before 5.92, webpack refuses such a rule. */
export function webpackTestsAttributes(version: string | undefined): boolean {
  // 5.0 does not tell a plugin its version.
  const [major, minor] = (version ?? '5.0').split('.').map(Number)
  return major > 5 || minor >= 92
}

/** Before 1.2, rspack does not apply such a rule to an import that has none. */
export function rspackTestsAttributes(version: string): boolean {
  return !/^1\.[01]\./.test(version)
}
