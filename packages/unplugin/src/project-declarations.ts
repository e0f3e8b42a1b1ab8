import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createGrammarFilter } from './filter.js'
import { buildGrammarModule } from './grammar-module.js'
import type { PluginOptions } from './options.js'

/**
 * Brings the declarations of every grammar under `root` up to date, for a tool that runs TypeScript before the bundler
 * has met them all. A grammar's faults are left for the build to report, if it is imported.
 */
export function keepProjectDeclarations(root: string, options: PluginOptions): void {
  if (options.dts === false) return
  const isGrammar = createGrammarFilter(options)
  for (const path of ownFiles(root)) {
    if (!isGrammar(path)) continue
    // A notice is given only once, so the build will not repeat it.
    for (const notice of buildGrammarModule(path, options).notices) console.warn(`gaur: ${notice}`)
  }
}

function* ownFiles(folder: string): Generator<string> {
  for (const entry of entriesOf(folder)) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue
    const path = join(folder, entry.name)
    if (entry.isDirectory()) yield* ownFiles(path)
    else if (entry.isFile()) yield path
  }
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    // A folder that the build may not read, such as a database's, holds nothing that it imports.
    return []
  }
}
