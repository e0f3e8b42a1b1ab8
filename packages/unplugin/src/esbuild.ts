import type { Plugin } from 'esbuild'
import unplugin from './index.js'
import type { PluginOptions } from './options.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.esbuild

export { gaur as default, gaur as 'module.exports', type PluginOptions }
