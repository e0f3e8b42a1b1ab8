import { readFileSync } from 'node:fs'
import type { Diagnostic } from '@gaur/core'
import { readSource, type Source } from './compile/decode.js'
import { generateFile, type GeneratedFile } from './compile/generate-file.js'
import type { JavaScript } from './compile/source-maps.js'
import { startOfFile } from './compile/text-positions.js'
import { toJavaScript } from './compile/to-javascript.js'
import { keepDeclarations } from './declarations.js'
import type { GrammarOptions } from './options.js'

/** All that a host needs to know of one grammar. */
export interface GrammarModule {
  /** `undefined` exactly when there are errors. */
  readonly output: JavaScript | undefined
  readonly errors: readonly Diagnostic[]
  readonly warnings: readonly Diagnostic[]
  /** Remarks on the project's set-up, which have no place in a grammar. */
  readonly notices: readonly string[]
  /** The other files that were read, and those that were looked for in vain. Both need watching. */
  readonly dependencies: readonly string[]
  readonly missing: readonly string[]
}

/** The core's name for the text of an option. */
const OPTIONS_FILE = '<command line>'

export function buildGrammarModule(
  path: string,
  options: GrammarOptions,
  source: Source = readSource(path),
): GrammarModule {
  return toGrammarModule(path, options, compileGrammar(path, options, source))
}

/** What `with { type: 'text' }` asks for. The standard says that such a file is read as UTF-8. */
export function textModule(path: string): string {
  return `export default ${JSON.stringify(new TextDecoder().decode(readFileSync(path)))}`
}

/** The half of the work that writes nothing. */
export function compileGrammar(
  path: string,
  { define, warnings, dialect }: GrammarOptions,
  source: Source,
): GeneratedFile {
  return toJavaScript(generateFile(source, { filename: path, define, warnings, dialect }), path)
}

export function toGrammarModule(path: string, { dts }: GrammarOptions, generated: GeneratedFile): GrammarModule {
  const { code, map, declarations, dependencies, missing } = generated
  const diagnostics = generated.diagnostics.map((diagnostic) => placeInFile(diagnostic, path))
  return {
    output: code !== undefined && map ? { code, map } : undefined,
    errors: diagnostics.filter(({ severity }) => severity === 'error'),
    warnings: diagnostics.filter(({ severity }) => severity === 'warning'),
    notices: declarations === undefined ? [] : keepDeclarations(path, declarations, dts),
    dependencies,
    missing,
  }
}

/** Hosts take a problem's file for a real one, so a fault in the options goes to the grammar that they were for. */
function placeInFile(diagnostic: Diagnostic, path: string): Diagnostic {
  const notes = diagnostic.notes.map((note) =>
    note.file === OPTIONS_FILE ? { message: `${note.message}: ${note.lineText}, in the plugin's options` } : note,
  )
  if (diagnostic.file !== OPTIONS_FILE) return { ...diagnostic, notes }
  const message = `in the plugin's options: ${diagnostic.message}`
  return { ...diagnostic, ...startOfFile(path), message, notes }
}
