import type { Plugin } from 'rolldown'
import unplugin from './index.js'
import type { PluginOptions } from './options.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.rolldown

export { gaur as default, gaur as 'module.exports', type PluginOptions }
