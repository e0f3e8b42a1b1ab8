import type { SourceMap } from '@gaur/core'
import { readSource } from '../compile/decode.js'
import { isFile } from '../compile/files.js'
import type { GeneratedFile } from '../compile/generate-file.js'
import type { JavaScript } from '../compile/source-maps.js'
import { createGrammarFilter, createIdReader, grammarOr, idFilter, type IdFilter } from '../filter.js'
import { compileGrammar, textModule, toGrammarModule } from '../grammar-module.js'
import type { PluginOptions } from '../options.js'
import { buildFromText, isStillGrammar } from './changed-text.js'
import { splitMap, withoutScanner } from './relay-map.js'
import { resolveHook, type ResolveHook } from './rollup-imports.js'
import { report, type Context } from './rollup-log.js'
import { attributesToQuery, TEXT_ATTRIBUTE, TEXT_QUERY } from './text-imports.js'

interface Hooks {
  load: { filter: IdFilter; handler(this: Context, id: string): { code: string; map?: SourceMap } | undefined }
  transform: { filter: object; handler(this: Context, text: string, id: string): Transformed }
  shouldTransformCachedModule: (module: { id: string }) => true | undefined
  resolveId: ResolveHook
}

type Transformed = JavaScript | ReturnType<typeof attributesToQuery>

/** A grammar between `load` and `transform`, where other plugins may change its text. */
interface Loaded {
  readonly text: string
  readonly generated: GeneratedFile
  readonly map: SourceMap | undefined
}

/** For Rollup and rolldown, and for Vite's builds. `textQuery` asks the host for a file's text. */
export function rollupHooks(options: PluginOptions, textQuery: string = TEXT_QUERY): Hooks {
  const isGrammar = createGrammarFilter(options)
  const grammarOf = createIdReader(options)
  const loaded = new Map<string, Loaded>()
  return {
    // Only generating tells whether there is a scanner file, which the map of the loaded text must name.
    load: {
      filter: idFilter(options),
      handler(id) {
        if (id.endsWith(TEXT_QUERY)) return loadText(this, id.slice(0, -TEXT_QUERY.length))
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
      filter: grammarOr(options, 'id', 'code', TEXT_ATTRIBUTE),
      handler(text, id) {
        const path = grammarOf(id)
        if (path === undefined) return attributesToQuery({ code: text, id }, textQuery, isGrammar)
        const own = loaded.get(id)?.text === text ? loaded.get(id) : undefined
        loaded.delete(id)
        if (!own && !isStillGrammar(text)) return undefined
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

function loadText(context: Context, path: string): { code: string } {
  context.addWatchFile(path)
  return { code: textModule(path) }
}
