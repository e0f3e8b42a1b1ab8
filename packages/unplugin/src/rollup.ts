import type { Plugin } from 'rollup'
import unplugin, { type PluginOptions } from './index.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.rollup

export { gaur as default, gaur as 'module.exports', type PluginOptions }
