import type { WebpackPluginInstance } from 'webpack'
import unplugin, { type PluginOptions } from './index.js'

const gaur: (options?: PluginOptions) => WebpackPluginInstance = unplugin.webpack

export { gaur as default, gaur as 'module.exports', type PluginOptions }
