// tsdown bundles a library's declarations with rolldown-plugin-dts. Left alone, that follows an import of `calc.y` to
// the grammar, or takes `calc.d.y.ts` for a source file and finds no declarations in it. So it is led to the name that
// it would give those declarations, `calc.d.y.d.ts`, and the text of `calc.d.y.ts` is served there.
import { readFileSync } from 'node:fs'
import type { InputOptions, Plugin } from 'rolldown'
import { declarationsPath } from '../compile/files.js'
import { createGrammarFilter } from '../filter.js'
import type { PluginOptions } from '../options.js'
import { keepProjectDeclarations } from '../project-declarations.js'
import { findOwnFile } from '../typescript/resolve.js'
import { tsconfigFor } from '../typescript/tsconfig.js'

const DECLARATIONS_OF_DECLARATIONS = /\.d(\.[^./\\]+)\.d\.ts$/

type Adjust = (input: InputOptions, ...rest: unknown[]) => Promise<InputOptions | undefined> | InputOptions | undefined

interface Hooks {
  options(input: InputOptions): InputOptions | undefined
  tsdownConfig(config: { inputOptions?: InputOptions | Adjust }): { inputOptions: Adjust }
}

export function bundledTypesHooks(pluginOptions: PluginOptions): Hooks {
  // Even where the content mapper spares a project these files, this way of bundling needs them.
  const options = { ...pluginOptions, dts: pluginOptions.dts ?? true }

  function addTypes(input: InputOptions): InputOptions | undefined {
    const plugins = ([input.plugins] as unknown[]).flat(Infinity) as (Plugin | undefined)[]
    const has = (name: string): boolean => plugins.some((plugin) => plugin?.name === name)
    if (!has('rolldown-plugin-dts:generate') || has('gaur:types')) return undefined
    keepProjectDeclarations(input.cwd ?? process.cwd(), options)
    return { ...input, plugins: [input.plugins, typesPlugin(options)] }
  }

  return {
    options: addTypes,
    // tsdown makes the declarations for CommonJS in a build of their own, which has none of the user's plugins.
    // A list of plugins in `inputOptions` may replace tsdown's own, so they are given as a function.
    tsdownConfig: ({ inputOptions: given = {} }) => ({
      async inputOptions(defaults, ...rest) {
        const input =
          typeof given === 'function' ? ((await given(defaults, ...rest)) ?? defaults) : merge(defaults, given)
        return addTypes(input) ?? input
      },
    }),
  }
}

/** As tsdown itself applies `inputOptions` that are an object. */
function merge<Options extends object>(defaults: Options, given: Options): Options {
  const merged = { ...defaults } as Record<string, unknown>
  for (const [key, value] of Object.entries(given) as [string, unknown][]) {
    const old = merged[key]
    if (key === 'plugins') merged[key] = [old, value]
    else merged[key] = isPlainObject(old) && isPlainObject(value) ? merge(old, value) : (value ?? old)
  }
  return merged as Options
}

function isPlainObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
}

function typesPlugin(options: PluginOptions): Plugin {
  const isGrammar = createGrammarFilter(options)
  return {
    name: 'gaur:types',
    resolveId(specifier, importer) {
      if (importer === undefined || !/\.d\.[cm]?ts$/.test(importer)) return undefined
      const file = findOwnFile(specifier, { path: importer, tsconfig: tsconfigFor(importer) })
      if (file === undefined || !isGrammar(file)) return undefined
      return declarationsPath(file).replace(/\.ts$/, '.d.ts')
    },
    load: {
      order: 'pre',
      filter: { id: DECLARATIONS_OF_DECLARATIONS },
      handler(id) {
        if (!isGrammar(id.replace(DECLARATIONS_OF_DECLARATIONS, '$1'))) return undefined
        const path = id.replace(/\.d\.ts$/, '.ts')
        this.addWatchFile(path)
        return readFileSync(path, 'utf8')
      },
    },
  }
}
