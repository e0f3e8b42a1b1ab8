import { dirname, resolve } from 'node:path'
import { formatFrame, type Diagnostic } from '@gaur/core'
import { ASSET_QUERY, createGrammarFilter } from '../filter.js'
import { buildGrammarModule, type GrammarModule, type JavaScript } from '../grammar-module.js'
import { describe, describeAll, describeNotes, headline } from '../messages.js'
import type { PluginOptions } from '../options.js'
import { findImportedFile, isFile, isRelative } from '../typescript-imports.js'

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
  load: { filter: IdFilter; handler(this: Context, id: string): JavaScript | undefined }
  resolveId: { filter: IdFilter; handler(specifier: string, importer: string | undefined): string | undefined }
}

type IdFilter = { id?: RegExp }

/** For Rollup and rolldown. Only a map from `load` may have two sources, the grammar and the scanner. */
export function rollupHooks(options: PluginOptions): Hooks {
  const grammarOf = createIdReader(options)
  return {
    load: {
      filter: idFilter(options),
      handler(id) {
        const path = grammarOf(id)
        if (path === undefined) return undefined
        const module = buildGrammarModule(path, options)
        for (const file of [path, ...module.dependencies, ...module.missing]) this.addWatchFile(file)
        return report(this, module)
      },
    },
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
    return isGrammar(path) && !ASSET_QUERY.test(id) && isFile(path) ? path : undefined
  }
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
