import type { WebpackPluginInstance } from 'webpack'
import unplugin from './index.js'
import type { PluginOptions } from './options.js'

const gaur: (options?: PluginOptions) => WebpackPluginInstance = unplugin.webpack

export { gaur as default, gaur as 'module.exports', type PluginOptions }
