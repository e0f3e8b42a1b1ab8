export { default, default as 'module.exports', type PluginOptions } from 'unplugin-gaur/rollup'
