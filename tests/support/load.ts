import { createRequire } from 'node:module'
import { join } from 'node:path'
import { formatDiagnostic, generate, type Options } from '@gaur/core'
import { transformSync } from 'oxc-transform'
import { scratchFolder } from './tools.js'

export type TestOptions = Partial<Options> & { files?: Record<string, string> }

/** `generate` for a grammar named g.y, with `files` beside it. */
export function generateFrom(source: string, { files = {}, ...options }: TestOptions = {}) {
  return generate(source, { filename: 'g.y', readFile: (path) => files[path], ...options })
}

/** Generates a parser and loads it as a real module. `files` may hold its scanner and what it imports. */
export function load(source: string, options: TestOptions = {}): any {
  const { code, diagnostics } = generateFrom(source, options)
  if (code === undefined) throw new Error(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n'))
  return loadCode(code, options.files)
}

/** Loads generated TypeScript as a real module, with `files` beside it. */
export function loadCode(code: string, files: Record<string, string> = {}): any {
  const stripped = transformSync('g.ts', code, { typescript: { onlyRemoveTypeImports: true } })
  if (stripped.errors.length > 0) throw new Error(stripped.errors.map((error) => error.codeframe).join('\n'))
  const folder = scratchFolder({ ...files, 'package.json': '{ "type": "module" }', 'g.js': stripped.code })
  return createRequire(import.meta.url)(join(folder, 'g.js'))
}
