import type { RspackPluginInstance } from '@rspack/core'
import unplugin from './index.js'
import type { PluginOptions } from './options.js'

const gaur: (options?: PluginOptions) => RspackPluginInstance = unplugin.rspack

export { gaur as default, gaur as 'module.exports', type PluginOptions }
