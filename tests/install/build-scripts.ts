export const BUNDLERS = ['vite', 'rollup', 'esbuild', 'webpack'] as const

export type Plugins = Record<(typeof BUNDLERS)[number], string>

export const UMBRELLA = { vite: 'gaur/vite', rollup: 'gaur/rollup', esbuild: 'gaur/esbuild', webpack: 'gaur/webpack' }

/** A script for each bundler that builds main.js into out/BUNDLER.mjs, as a user would write it. */
export const scriptsFor = (plugins: Plugins) => ({
  'build-vite.js': `import { build } from 'vite'
    import gaur from '${plugins.vite}'
    const lib = { entry: 'main.js', formats: ['es'], fileName: () => 'vite.mjs' }
    await build({ plugins: [gaur()], build: { lib, outDir: 'out', minify: false, sourcemap: true } })`,
  'build-rollup.js': `import { rollup } from 'rollup'
    import gaur from '${plugins.rollup}'
    await (await rollup({ input: 'main.js', plugins: [gaur()] })).write({ file: 'out/rollup.mjs', sourcemap: true })`,
  'build-esbuild.js': `import { build } from 'esbuild'
    import gaur from '${plugins.esbuild}'
    await build({ entryPoints: ['main.js'], bundle: true, outfile: 'out/esbuild.mjs', sourcemap: true, plugins: [gaur()] })`,
  'webpack.config.cjs': `const gaur = require('${plugins.webpack}')
    const output = { path: __dirname + '/out', filename: 'webpack.mjs' }
    module.exports = { mode: 'development', entry: './main.js', devtool: 'source-map', output, plugins: [gaur()] }`,
  'build-webpack.js': `import webpack from 'webpack'
    import config from './webpack.config.cjs'
    webpack(config, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()) })`,
})
