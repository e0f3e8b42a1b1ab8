import type { RspackPluginInstance } from '@rspack/core'
import unplugin, { type PluginOptions } from './index.js'

const gaur: (options?: PluginOptions) => RspackPluginInstance = unplugin.rspack

export { gaur as default, gaur as 'module.exports', type PluginOptions }
