import { readFileSync } from 'node:fs'
import { normalizePath } from '@rollup/pluginutils'
import type { DepOptimizationOptions, EnvironmentModuleNode, Plugin, ViteDevServer } from 'vite'
import { decodeSource } from '../compile/decode.js'
import { isFile } from '../compile/files.js'
import { createIdReader } from '../filter.js'
import { buildGrammarModule, type GrammarModule } from '../grammar-module.js'
import { addHotReload } from '../hot/add-hot-reload.js'
import { importersToRefresh } from '../hot/importers.js'
import { libraryHooks } from '../library/vite.js'
import { errorWithoutTrace } from '../messages.js'
import { GRAMMAR_EXTENSIONS, type PluginOptions } from '../options.js'
import { buildFromText, isStillGrammar } from './changed-text.js'
import { setUpEsbuild } from './esbuild.js'
import { report } from './rollup-log.js'
import { rollupHooks } from './rollup.js'

export function viteHooks(options: PluginOptions): Omit<Plugin, 'name'> & { shouldTransformCachedModule: unknown } {
  const { resolveId, load, transform, shouldTransformCachedModule } = rollupHooks(options, '?raw')
  const grammarOf = createIdReader(options)
  /** Each grammar's scanner files, present or not. The module graph forgets them when a grammar fails. */
  const scannerFiles = new Map<string, string[]>()
  let server: ViteDevServer | undefined

  return {
    enforce: 'pre',

    // Workers are bundled, and dependencies optimized, without the project's plugins.
    config() {
      // Vite 7 is the first to give this hook a context.
      if (!this?.meta) throw errorWithoutTrace('Gaur needs Vite 7 or later')
      return { worker: { plugins: () => [{ name: 'gaur', ...rollupHooks(options) }] } }
    },

    configEnvironment() {
      return { optimizeDeps: optimizerOptions(options, 'rolldownVersion' in this.meta) }
    },

    ...libraryHooks(options),

    configureServer(devServer) {
      server = devServer
    },

    resolveId,

    // The dev server applies `server.fs.allow` only to files that it loads itself.
    load: {
      filter: load.filter,
      handler(id) {
        return this.environment.mode === 'dev' ? undefined : load.handler.call(this, id)
      },
    },

    // For Vite 7, which builds with Rollup.
    shouldTransformCachedModule,

    transform: {
      filter: transform.filter,
      handler(text, id) {
        const path = grammarOf(id)
        if (this.environment.mode !== 'dev' || path === undefined) return transform.handler.call(this, text, id)
        const module = buildServed(path, options, text)
        if (!module) return undefined
        const files = [...module.dependencies, ...module.missing].map(normalizePath)
        scannerFiles.set(path, files)
        server?.watcher.add(files)
        for (const file of module.dependencies) this.addWatchFile(file)

        const output = report(this, module)
        const { consumer, server: serverOptions } = this.environment.config
        return consumer === 'client' && serverOptions.hmr !== false ? addHotReload(output, 'vite') : output
      },
    },

    hotUpdate({ file, modules }) {
      const { moduleGraph, hot, config } = this.environment
      const grammars = [...scannerFiles]
        .filter(([path, files]) => path === file || files.includes(file))
        .flatMap(([path]) => [...(moduleGraph.getModulesByFile(path) ?? [])])
        .filter(({ id }: EnvironmentModuleNode) => id !== null && grammarOf(id) !== undefined)
      if (grammars.length === 0) return undefined
      if (config.consumer !== 'client') return [...new Set([...modules, ...grammars])]

      // A grammar that was broken from the start never ran, and neither did the page that imports it.
      if (grammars.some(({ isSelfAccepting }) => isSelfAccepting === undefined)) {
        hot.send({ type: 'full-reload' })
        return []
      }
      return [...new Set([...modules, ...grammars, ...importersToRefresh(grammars)])]
    },
  }
}

/** The server decodes every file as UTF-8, so a text that no other plugin has changed is decoded anew. */
function buildServed(path: string, options: PluginOptions, text: string): GrammarModule | undefined {
  const bytes = isFile(path) ? readFileSync(path) : undefined
  // An empty text is a file caught while it was being saved.
  if (bytes && (text === '' || bytes.toString() === text)) {
    return buildGrammarModule(path, options, decodeSource(bytes, path))
  }
  return isStillGrammar(text) ? buildFromText(path, options, text) : undefined
}

function optimizerOptions(options: PluginOptions, usesRolldown: boolean): DepOptimizationOptions {
  // The optimizer also reads the project's grammars, to find their imports. The server reports on those.
  const quiet: PluginOptions = { ...options, dts: false }
  return {
    extensions: GRAMMAR_EXTENSIONS.map((extension) => `.${extension}`),
    ...(usesRolldown
      ? { rolldownOptions: { plugins: [{ name: 'gaur', ...rollupHooks(quiet) }] } }
      : { esbuildOptions: { plugins: [{ name: 'gaur', setup: (build) => setUpEsbuild(build, quiet) }] } }),
  }
}
