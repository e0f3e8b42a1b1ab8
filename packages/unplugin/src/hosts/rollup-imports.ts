import { createIdReader, grammarOr } from '../filter.js'
import type { PluginOptions } from '../options.js'
import { findOwnFile } from '../typescript/resolve.js'
import { asTypeScript, tsconfigFor } from '../typescript/tsconfig.js'
import { TEXT_QUERY } from './text-imports.js'

interface Resolved {
  readonly id: string
}

interface Context {
  resolve(specifier: string, importer: string | undefined, options: object): Promise<Resolved | null>
}

export interface ResolveHook {
  filter: object
  handler(
    this: Context,
    specifier: string,
    importer: string | undefined,
    options: object,
  ): Promise<Resolved | null> | null
}

/** Hosts apply TypeScript's rules, such as `paths`, only to a TypeScript importer. So they are told of one. */
export function resolveHook(options: PluginOptions): ResolveHook {
  const grammarOf = createIdReader(options)
  return {
    filter: grammarOr(options, 'importerId', 'id', /\?gaur-text$/),
    handler(specifier, importer, hookOptions) {
      if (specifier.endsWith(TEXT_QUERY)) return resolveText(this, specifier, importer)
      const grammar = importer && grammarOf(importer)
      return grammar ? resolveFrom(this, grammar, specifier, { ...hookOptions, skipSelf: true }) : null
    },
  }
}

async function resolveFrom(host: Context, grammar: string, specifier: string, options: object) {
  const path = specifier.replace(/\?.*/s, '')
  const file = findOwnFile(path, { path: grammar, tsconfig: tsconfigFor(grammar) })
  // Vite looks for a package from the project's root if the importer is not a real file.
  if (file === undefined) return null
  const importer = asTypeScript(grammar)
  const resolved = await host.resolve(specifier, importer, options)
  // Rollup alone knows none of those rules. The host has the last word on the file, so that a link leads to one module.
  return resolved ?? host.resolve(file + specifier.slice(path.length), importer, options)
}

/** Rollup finds no file by a name with a query. */
async function resolveText(host: Context, specifier: string, importer: string | undefined) {
  const resolved = await host.resolve(specifier.slice(0, -TEXT_QUERY.length), importer, {})
  return resolved && { id: resolved.id + TEXT_QUERY }
}
