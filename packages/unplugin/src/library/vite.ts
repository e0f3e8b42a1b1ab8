import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import type { PluginOptions } from '../options.js'
import { keepProjectDeclarations } from '../project-declarations.js'
import { copyDeclarations } from './copied-types.js'

/** Gives a library's declarations their grammars' types, when Vite builds it with vite-plugin-dts. */
export function libraryHooks(options: PluginOptions): Pick<Plugin, 'configResolved' | 'closeBundle'> {
  return {
    // That plugin reads the project as the build starts, before any grammar is loaded.
    configResolved(config) {
      if (writesDeclarations(config)) keepProjectDeclarations(config.root, { ...options, dts: options.dts ?? true })
    },

    closeBundle() {
      const config = this.environment.getTopLevelConfig()
      const { lib, outDir } = this.environment.config.build
      const folder = resolve(config.root, outDir)
      if (!lib || !writesDeclarations(config) || !existsSync(folder)) return
      const entries = typeof lib.entry === 'string' ? [lib.entry] : Object.values(lib.entry ?? {})
      const paths = entries.map((entry) => resolve(config.root, entry))
      for (const notice of copyDeclarations(folder, paths, options)) this.warn(notice)
    },
  }
}

function writesDeclarations({ command, plugins }: ResolvedConfig): boolean {
  // The second name is that of versions before 5.
  return command === 'build' && plugins.some(({ name }) => name === 'unplugin-dts' || name === 'vite:dts')
}
