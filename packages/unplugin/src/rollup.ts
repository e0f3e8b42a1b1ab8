import type { Plugin } from 'rollup'
import unplugin from './index.js'
import type { PluginOptions } from './options.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.rollup

export { gaur as default, gaur as 'module.exports', type PluginOptions }
