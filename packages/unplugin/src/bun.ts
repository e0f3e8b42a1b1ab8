// A plugin for `Bun.build`, and for `Bun.plugin` at run time.
import { ASSET_QUERY, createGrammarFilter } from './filter.js'
import { buildGrammarModule, textModule } from './grammar-module.js'
import { describeAll, errorWithoutTrace, writeToStderr } from './messages.js'
import { checkOptions, GRAMMAR_FILE, type PluginOptions } from './options.js'

interface BunPlugin {
  name: string
  setup(build: Builder): void
}

/** The part of Bun's `PluginBuilder` that is used here. What is optional, only `Bun.build` gives. */
interface Builder {
  onResolve(
    constraints: { filter: RegExp },
    resolve: (request: Request) => { path: string; namespace: string } | undefined,
  ): unknown
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (file: { path: string; suffix?: string }) => { contents: string; loader: 'js' } | undefined,
  ): unknown
}

interface Request {
  path: string
  resolveDir: string
  with?: { type?: string }
}

declare const Bun: { resolveSync(specifier: string, folder: string): string }

const TEXT_NAMESPACE = 'gaur-text'

function gaur(options: PluginOptions = {}): BunPlugin {
  checkOptions(options)
  const isGrammar = createGrammarFilter(options)
  const filter = options.include === undefined ? GRAMMAR_FILE : /./
  return {
    name: 'gaur',
    setup(build) {
      // A loader is not told an import's attributes.
      build.onResolve({ filter }, (request) => {
        if (request.with?.type !== 'text') return undefined
        const path = Bun.resolveSync(request.path, request.resolveDir)
        return isGrammar(path) ? { path, namespace: TEXT_NAMESPACE } : undefined
      })
      build.onLoad({ filter, namespace: TEXT_NAMESPACE }, ({ path }) => ({ contents: textModule(path), loader: 'js' }))

      build.onLoad({ filter, namespace: 'file' }, ({ path, suffix = '' }) => {
        if (!isGrammar(path) || ASSET_QUERY.test(suffix)) return undefined
        const { output, errors, warnings, notices } = buildGrammarModule(path, options)
        // Bun gives a plugin no way to warn.
        for (const text of notices) writeToStderr(text)
        if (warnings.length > 0) writeToStderr(describeAll(warnings))
        if (!output) throw errorWithoutTrace(describeAll(errors))
        // Nor does it read a plugin's source map.
        return { contents: output.code, loader: 'js' }
      })
    },
  }
}

export { gaur as default, gaur as 'module.exports', type PluginOptions }
