import type { Plugin } from 'rolldown'
import unplugin, { type PluginOptions } from './index.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.rolldown

export { gaur as default, gaur as 'module.exports', type PluginOptions }
