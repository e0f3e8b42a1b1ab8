// `export default withGaur(config)` in next.config.ts, for Turbopack and for webpack.
import { fileURLToPath } from 'node:url'
import { addLoaderRule, type WebpackConfig } from './hosts/webpack.js'
import { checkOptions, GRAMMAR_EXTENSIONS, GRAMMAR_OPTIONS, type GrammarOptions } from './options.js'
import { keepProjectDeclarations } from './project-declarations.js'

/** The part of Next's config that is changed here. */
interface NextConfig {
  turbopack?: { rules?: object }
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null
  compiler?: { runAfterProductionCompile?: (build: { projectDir: string }) => Promise<void> }
}

/** Takes a config in any of the forms that Next does, and returns it in the same form. */
export function withGaur<Config extends object = object>(
  config: Config = {} as Config,
  options: GrammarOptions = {},
): Config {
  checkOptions(options, GRAMMAR_OPTIONS)
  if (typeof config === 'function') {
    const create = config as (...parameters: unknown[]) => object | Promise<object>
    return ((...parameters: unknown[]) => withGaur(create(...parameters), options)) as Config
  }
  if (config instanceof Promise) return config.then((resolved) => withGaur(resolved, options)) as Config
  return { ...config, ...additionsTo(config, options) }
}

function additionsTo({ turbopack, webpack, compiler }: NextConfig, options: GrammarOptions): NextConfig {
  // Next's caches outlive the declaration files, and a grammar that is in a cache is not loaded again.
  if (process.env.NODE_ENV === 'development') keepProjectDeclarations(process.cwd(), options)
  return {
    turbopack: { ...turbopack, rules: { ...turbopackRules(options), ...turbopack?.rules } },
    webpack(config, context) {
      addLoaderRule(config, options)
      return webpack ? webpack(config, context) : config
    },
    compiler: {
      ...compiler,
      // This comes just before the type check.
      async runAfterProductionCompile(build) {
        keepProjectDeclarations(build.projectDir, options)
        await compiler?.runAfterProductionCompile?.(build)
      },
    },
  }
}

function turbopackRules(options: GrammarOptions): object {
  const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url))
  // Turbopack refuses what JSON cannot hold, such as `undefined`.
  const compile = { loader: pathOf('loader.js'), options: JSON.parse(JSON.stringify(options)) as object }
  const rule = { loaders: [pathOf('hosts/turbopack-imports.js'), compile], as: '*.js' }
  return Object.fromEntries(GRAMMAR_EXTENSIONS.map((extension) => [`*.${extension}`, rule]))
}

export type { GrammarOptions }
