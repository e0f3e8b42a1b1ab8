import type { Plugin } from 'vite'
import unplugin from './index.js'
import type { PluginOptions } from './options.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.vite

export { gaur as default, gaur as 'module.exports', type PluginOptions }
