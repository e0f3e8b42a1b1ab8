import type { SourceMap } from '@gaur/core'
import { readSource } from '../compile/decode.js'
import type { GeneratedFile } from '../compile/generate-file.js'
import { createIdReader, idFilter, type IdFilter } from '../filter.js'
import { compileGrammar, toGrammarModule, type JavaScript } from '../grammar-module.js'
import { isFile } from '../is-file.js'
import type { PluginOptions } from '../options.js'
import { buildFromText, isStillGrammar } from './changed-text.js'
import { splitMap, withoutScanner } from './relay-map.js'
import { resolveHook, type ResolveHook } from './rollup-imports.js'
import { report, type Context } from './rollup-log.js'

interface Hooks {
  load: { filter: IdFilter; handler(this: Context, id: string): { code: string; map?: SourceMap } | undefined }
  transform: { filter: IdFilter; handler(this: Context, text: string, id: string): JavaScript | undefined }
  shouldTransformCachedModule: (module: { id: string }) => true | undefined
  resolveId: ResolveHook
}

/** A grammar between `load` and `transform`, where other plugins may change its text. */
interface Loaded {
  readonly text: string
  readonly generated: GeneratedFile
  readonly map: SourceMap | undefined
}

/** For Rollup and rolldown. */
export function rollupHooks(options: PluginOptions): Hooks {
  const grammarOf = createIdReader(options)
  const loaded = new Map<string, Loaded>()
  return {
    // Only generating tells whether there is a scanner file, which the map of the loaded text must name.
    load: {
      filter: idFilter(options),
      handler(id) {
        const path = grammarOf(id)
        if (path === undefined || !isFile(path)) return undefined
        this.addWatchFile(path)
        const source = readSource(path)
        const generated = compileGrammar(path, options, source)
        if (source.text === undefined) return report(this, toGrammarModule(path, options, generated))
        const maps = generated.map && splitMap(generated.map, path)
        loaded.set(id, { text: source.text, generated, map: maps?.forTransform })
        return { code: source.text, map: maps?.forLoad }
      },
    },
    transform: {
      filter: idFilter(options),
      handler(text, id) {
        const path = grammarOf(id)
        const own = loaded.get(id)?.text === text ? loaded.get(id) : undefined
        loaded.delete(id)
        if (path === undefined || (!own && !isStillGrammar(text))) return undefined
        const module = own ? toGrammarModule(path, options, own.generated) : buildFromText(path, options, text)
        for (const file of [...module.dependencies, ...module.missing]) this.addWatchFile(file)
        const { code, map } = report(this, module)
        return { code, map: own?.map ?? withoutScanner(map, path) }
      },
    },
    // Rollup's cache compares the grammar's text, and would miss a change in the scanner.
    shouldTransformCachedModule: ({ id }) => (grammarOf(id) === undefined ? undefined : true),
    resolveId: resolveHook(options),
  }
}
