import { dirname, relative } from 'node:path'
import type { Diagnostic } from '@gaur/core'
import type { Location, PartialMessage, PluginBuild } from 'esbuild'
import { escapeControls, escapeName } from '../compile/escape-controls.js'
import { withInlineMap } from '../compile/source-maps.js'
import { ASSET_QUERY, createGrammarFilter } from '../filter.js'
import { buildGrammarModule } from '../grammar-module.js'
import { headline } from '../messages.js'
import { GRAMMAR_FILE, type PluginOptions } from '../options.js'

export function setUpEsbuild(build: PluginBuild, options: PluginOptions): void {
  if (!build.initialOptions) throw new TypeError("gaur: under Bun, use 'gaur/bun' rather than 'gaur/esbuild'")
  const isGrammar = createGrammarFilter(options)
  const root = build.initialOptions.absWorkingDir ?? process.cwd()
  const filter = options.include === undefined ? GRAMMAR_FILE : /./
  build.onLoad({ filter, namespace: 'file' }, ({ path, suffix, with: attributes }) => {
    if (!isGrammar(path) || ASSET_QUERY.test(suffix) || attributes?.type !== undefined) return undefined
    const { output, errors, warnings, notices, dependencies, missing } = buildGrammarModule(path, options)
    return {
      contents: output && withInlineMap(output),
      loader: 'js',
      resolveDir: dirname(path),
      watchFiles: [path, ...dependencies, ...missing],
      errors: errors.map((error) => toMessage(error, root)),
      warnings: [...notices.map((text) => ({ text })), ...warnings.map((warning) => toMessage(warning, root))],
    }
  })
}

function toMessage(diagnostic: Diagnostic, root: string): PartialMessage {
  return {
    text: headline(diagnostic),
    location: toLocation(diagnostic, root),
    notes: diagnostic.notes.map((note) => ({ text: escapeControls(note.message), location: toLocation(note, root) })),
  }
}

/** esbuild counts columns in UTF-8 bytes, from 0. */
function toLocation({ file, location, lineText }: Diagnostic['notes'][number], root: string): Partial<Location> | null {
  if (file === undefined || !location || lineText === undefined) return null
  const { start, end } = location
  const bytesIn = (from: number, to?: number): number => Buffer.byteLength(escapeControls(lineText.slice(from, to)))
  return {
    file: escapeName(relative(root, file)),
    namespace: 'file',
    line: start.line,
    column: bytesIn(0, start.column - 1),
    length: bytesIn(start.column - 1, end.line === start.line ? end.column - 1 : undefined),
    lineText: escapeControls(lineText),
  }
}
