import { createUnplugin, type UnpluginInstance } from 'unplugin'
import { setUpEsbuild } from './hosts/esbuild.js'
import { rollupHooks } from './hosts/rollup.js'
import { viteHooks } from './hosts/vite.js'
import { addLoaderRule, rspackTestsAttributes, webpackTestsAttributes } from './hosts/webpack.js'
import { bundledTypesHooks } from './library/bundled-types.js'
import { checkOptions, type PluginOptions } from './options.js'

// Each bundler is met through its own hooks. The shared `transform` hook would be shorter, but it gets text that is
// already decoded, loses the place of an error under three of them, and under Rollup keeps one source of a map.
const unplugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options = {}) => {
  checkOptions(options)
  return {
    name: 'gaur',
    vite: viteHooks(options),
    rollup: rollupHooks(options),
    rolldown: { ...rollupHooks(options), ...bundledTypesHooks(options) },
    esbuild: { setup: (build) => setUpEsbuild(build, options) },
    webpack: (compiler) => addLoaderRule(compiler.options, options, webpackTestsAttributes(compiler.webpack?.version)),
    rspack: (compiler) =>
      addLoaderRule(compiler.options, options, rspackTestsAttributes(compiler.webpack.rspackVersion)),
  }
})

export { unplugin as default, type PluginOptions }
