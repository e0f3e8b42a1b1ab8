import type { Plugin } from 'esbuild'
import unplugin, { type PluginOptions } from './index.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.esbuild

export { gaur as default, gaur as 'module.exports', type PluginOptions }
