// Each bundler behind one interface: main.js in a folder goes in, and out/main.mjs with its source map comes out.
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'

/** Loads the built packages as Node does, without the test runner's transforms. */
export const require = createRequire(import.meta.url)

/** What the user is told, with each place as `file:line:column` and columns from 1. */
export interface Outcome {
  errors: string
  warnings: string
}

export interface Bundler {
  name: string
  /** `before` are plugins in Rollup's form that come first, for the hosts that take them. */
  build(folder: string, options?: object, before?: object[]): Promise<Outcome>
  /** Returns the function that stops watching. */
  watch(folder: string, onBuild: (outcome: Outcome) => void): Promise<() => Promise<void>>
}

function describeLog(log) {
  // rolldown wraps the errors of a build in one more.
  const { loc, message, frame } = log.errors?.[0] ?? log
  return stripVTControlCharacters(
    `${loc ? `${loc.file}:${loc.line}:${loc.column + 1}: ` : ''}${message}\n${frame ?? ''}`,
  )
}

async function outcomeOf(build: (warn: (text: string) => void) => Promise<unknown>): Promise<Outcome> {
  const warnings: string[] = []
  const errors = await build((text) => warnings.push(stripVTControlCharacters(text))).then(() => '', describeLog)
  // On a busy machine, rolldown remarks on how long the plugins took.
  return { errors, warnings: warnings.filter((text) => !/PLUGIN_TIMINGS|bundlertimings/.test(text)).join('\n') }
}

function followWatcher(watcher, onBuild: (outcome: Outcome) => void) {
  watcher.on('event', (event) => {
    if (event.code === 'ERROR') onBuild({ errors: describeLog(event.error), warnings: '' })
    if (event.code === 'BUNDLE_END') onBuild({ errors: '', warnings: '' })
  })
  return () => watcher.close()
}

function rollupLike(name: string, plugin: string): Bundler {
  const configure = (folder: string, options?: object, before: object[] = []) => ({
    input: join(folder, 'main.js'),
    plugins: [...before, require(plugin)(options)],
    output: { file: join(folder, 'out/main.mjs'), sourcemap: true },
  })
  return {
    name,
    build: (folder, options, before) =>
      outcomeOf(async (warn) => {
        const { output, ...input } = configure(folder, options, before)
        const bundle = await require(name)[name]({ ...input, onwarn: (log) => warn(describeLog(log)) })
        await bundle.write(output).finally(() => bundle.close())
      }),
    watch: async (folder, onBuild) => followWatcher(require(name).watch(configure(folder)), onBuild),
  }
}

function vite(name: string): Bundler {
  const build = (
    folder: string,
    options: object | undefined,
    warn: (text: string) => void,
    { watch, before = [] }: any,
  ) =>
    require(name).build({
      root: folder,
      configFile: false,
      plugins: [...before, require('vite-plugin-gaur')(options)],
      customLogger: { ...require(name).createLogger('silent'), warn },
      logLevel: 'warn',
      build: {
        lib: { entry: 'main.js', formats: ['es'], fileName: () => 'main.mjs' },
        outDir: 'out',
        minify: false,
        sourcemap: true,
        watch,
      },
    })
  return {
    name,
    build: (folder, options, before) => outcomeOf((warn) => build(folder, options, warn, { before })),
    watch: async (folder, onBuild) => followWatcher(await build(folder, {}, () => {}, { watch: {} }), onBuild),
  }
}

function esbuild(): Bundler {
  const configure = (folder: string, options?: object) => ({
    absWorkingDir: folder,
    entryPoints: ['main.js'],
    outfile: 'out/main.mjs',
    bundle: true,
    format: 'esm',
    sourcemap: true,
    logLevel: 'silent',
    plugins: [require('esbuild-plugin-gaur')(options)],
  })
  const describeMessage = ({ text, location, notes }) => {
    const column = location && Buffer.from(location.lineText).toString('utf8', 0, location.column).length + 1
    const head = location ? `${location.file}:${location.line}:${column}: ${text}\n${location.lineText}` : text
    return [head, ...notes.map((note) => note.text)].join('\n')
  }
  const toOutcome = ({ errors, warnings }) => ({
    errors: errors.map(describeMessage).join('\n'),
    warnings: warnings.map(describeMessage).join('\n'),
  })
  return {
    name: 'esbuild',
    build: (folder, options) => require('esbuild').build(configure(folder, options)).then(toOutcome, toOutcome),
    async watch(folder, onBuild) {
      const config = configure(folder)
      config.plugins.push({ name: 'listen', setup: (build) => build.onEnd((result) => onBuild(toOutcome(result))) })
      const context = await require('esbuild').context(config)
      await context.watch()
      return () => context.dispose()
    },
  }
}

/** `use` gives the part of the config that brings in Gaur. */
export function webpackLike(name: string, library: string, use: (options?: object) => object): Bundler {
  const createCompiler = (folder: string, options?: object) => {
    const { rspack, webpack = rspack } = require(library)
    return webpack({
      context: folder,
      mode: 'development',
      entry: './main.js',
      devtool: 'source-map',
      output: {
        path: join(folder, 'out'),
        filename: 'main.mjs',
        devtoolModuleFilenameTemplate: '[absolute-resource-path]',
      },
      ...use(options),
    })
  }
  const toOutcome = (failure, stats) => {
    if (failure) return { errors: String(failure), warnings: '' }
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
    const describeAll = (list) => stripVTControlCharacters(list.map(({ message }) => message).join('\n'))
    return { errors: describeAll(errors), warnings: describeAll(warnings) }
  }
  return {
    name,
    build: (folder, options) =>
      new Promise((resolve) => {
        const compiler = createCompiler(folder, options)
        compiler.run((failure, stats) => {
          const outcome = toOutcome(failure, stats)
          compiler.close(() => resolve(outcome))
        })
      }),
    async watch(folder, onBuild) {
      const watching = createCompiler(folder).watch({}, (failure, stats) => onBuild(toOutcome(failure, stats)))
      return () => new Promise((resolve) => watching.close(resolve))
    },
  }
}

export const bundlers: Bundler[] = [
  vite('vite'),
  vite('vite7'),
  rollupLike('rollup', 'rollup-plugin-gaur'),
  rollupLike('rolldown', 'unplugin-gaur/rolldown'),
  esbuild(),
  webpackLike('webpack', 'webpack', (options) => ({ plugins: [require('gaur-webpack-plugin')(options)] })),
  webpackLike('rspack', '@rspack/core', (options) => ({ plugins: [require('unplugin-gaur/rspack')(options)] })),
]

/** Runs Node in a folder, and returns all that it printed. */
export function node(folder: string, ...parameters: string[]): string {
  const { stdout, stderr } = spawnSync(process.execPath, parameters, { cwd: folder, encoding: 'utf8' })
  return stripVTControlCharacters(stdout + stderr).trim()
}

export function runBundle(folder: string): string {
  return node(folder, '--enable-source-maps', 'out/main.mjs')
}
