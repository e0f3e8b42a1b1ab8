import { dirname, resolve } from 'node:path'
import { formatFrame, type Diagnostic, type SourceMap } from '@gaur/core'
import { decodeSource, readSource, type GeneratedFile } from '../compile/index.js'
import { ASSET_QUERY, createGrammarFilter } from '../filter.js'
import {
  buildGrammarModule,
  compileGrammar,
  toGrammarModule,
  type GrammarModule,
  type JavaScript,
} from '../grammar-module.js'
import { describe, describeAll, describeNotes, headline } from '../messages.js'
import type { PluginOptions } from '../options.js'
import { findImportedFile, isFile, isRelative } from '../typescript-imports.js'
import { splitMap, withoutScanner } from './relay-map.js'

interface Log {
  message: string
  id?: string
  loc?: { file: string; line: number; column: number }
  frame?: string
}

/** What the plugin contexts of Rollup, rolldown and Vite have in common. */
export interface Context {
  readonly meta: object
  addWatchFile(path: string): void
  warn(log: Log): void
  error(log: Log): never
}

interface Hooks {
  load: { filter: IdFilter; handler(this: Context, id: string): { code: string; map?: SourceMap } | undefined }
  transform: { filter: IdFilter; handler(this: Context, text: string, id: string): JavaScript | undefined }
  shouldTransformCachedModule: (module: { id: string }) => true | undefined
  resolveId: { filter: IdFilter; handler(specifier: string, importer: string | undefined): string | undefined }
}

type IdFilter = { id?: RegExp }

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
    resolveId: {
      filter: { id: /^\./ },
      handler(specifier, importer) {
        const path = importer && isRelative(specifier) ? grammarOf(importer) : undefined
        return path && findImportedFile(resolve(dirname(path), specifier))
      },
    },
  }
}

/** The result gives the path of the grammar that a module id stands for, if it stands for one. */
export function createIdReader(options: PluginOptions): (id: string) => string | undefined {
  const isGrammar = createGrammarFilter(options)
  return (id) => {
    const path = id.replace(/\?.*/s, '')
    return isGrammar(path) && !ASSET_QUERY.test(id) ? path : undefined
  }
}

/** Another plugin may have made JavaScript of the file, as when it is imported as text or Gaur is listed twice. */
export function isStillGrammar(text: string): boolean {
  return /(?:^|\s)%%(?:\s|$)/.test(text)
}

/** For a text that another plugin has loaded or changed. There may be no file, and then no place for declarations. */
export function buildFromText(path: string, options: PluginOptions, text: string): GrammarModule {
  return buildGrammarModule(
    path,
    isFile(path) ? options : { ...options, dts: false },
    decodeSource(Buffer.from(text), path),
  )
}

/** Spares rolldown a call into JavaScript for every other module. */
export function idFilter({ include }: PluginOptions): IdFilter {
  return include === undefined ? { id: /\.(?:y|yy|jison)(?:\?|$)/ } : {}
}

/** Logs the warnings, and throws if there are errors. */
export function report(context: Context, { output, errors, warnings, notices }: GrammarModule): JavaScript {
  for (const message of notices) context.warn({ message })
  for (const warning of warnings) {
    // Of a warning in a build, Vite and rolldown print little but the message.
    const isWhole = 'rolldownVersion' in context.meta || 'viteVersion' in context.meta
    context.warn(isWhole ? { ...toLog(warning), message: describe(warning), frame: undefined } : toLog(warning))
  }
  if (output) return output
  // A plugin can throw only once, so the other errors ride in the frame of the first. The fault is in the
  // grammar, so a trace through the plugin would only hide it.
  const [first, ...others] = errors
  const log = toLog(first)
  const frame = `${log.frame}\n${describeAll(others)}`
  return context.error(Object.assign(new Error(), log, { frame, stack: '' }))
}

function toLog(diagnostic: Diagnostic): Log {
  const { file, location } = diagnostic
  return {
    message: headline(diagnostic),
    id: file,
    loc: { file, line: location.start.line, column: location.start.column - 1 },
    frame: [formatFrame(diagnostic), ...describeNotes(diagnostic)].join('\n'),
  }
}
