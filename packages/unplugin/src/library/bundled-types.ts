// tsdown bundles a library's declarations with rolldown-plugin-dts. Left alone, that follows an import of `calc.y` to
// the grammar, or takes `calc.d.y.ts` for a source file and finds no declarations in it. So it is led to the name that
// it would give those declarations, `calc.d.y.d.ts`, and the text of `calc.d.y.ts` is served there.
import { readFileSync } from 'node:fs'
import type { InputOptions, Plugin } from 'rolldown'
import { declarationsPath } from '../compile/write.js'
import { createGrammarFilter } from '../filter.js'
import type { PluginOptions } from '../options.js'
import { keepProjectDeclarations } from '../project-declarations.js'
import { findOwnFile } from '../typescript/resolve.js'
import { tsconfigFor } from '../typescript/tsconfig.js'

const DECLARATIONS_OF_DECLARATIONS = /\.d(\.[^./\\]+)\.d\.ts$/

type Adjust = (input: InputOptions, ...rest: unknown[]) => unknown

interface Hooks {
  options(input: InputOptions): InputOptions | undefined
  tsdownConfig(config: { inputOptions?: InputOptions | Adjust }): { inputOptions: InputOptions | Adjust }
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
    tsdownConfig({ inputOptions }) {
      const plugins = [{ name: 'gaur:options', options: addTypes }]
      if (typeof inputOptions !== 'function') return { inputOptions: { plugins } }
      return {
        inputOptions: (input, ...rest) => inputOptions({ ...input, plugins: [input.plugins, plugins] }, ...rest),
      }
    },
  }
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
