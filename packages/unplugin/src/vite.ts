import type { Plugin } from 'vite'
import unplugin, { type PluginOptions } from './index.js'

const gaur: (options?: PluginOptions) => Plugin = unplugin.vite

export { gaur as default, gaur as 'module.exports', type PluginOptions }
