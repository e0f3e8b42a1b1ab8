import { generate, type Diagnostic, type Generated, type Options } from '@gaur/core'
import { readSource, type Source } from './decode.js'

export interface GeneratedFile extends Generated {
  /** The files that were looked for and not found. Creating one may change the result. */
  readonly missing: readonly string[]
}

/** `generate`, with scanner files read from disk, and with a file's wrong encoding as a diagnostic like any other. */
export function generateFile(source: Pick<Source, 'text' | 'diagnostics'>, options: Options): GeneratedFile {
  if (source.text === undefined) return { ...failure(source.diagnostics), dependencies: [], missing: [] }

  const missing: string[] = []
  const undecodable: Diagnostic[] = []
  const readFile = (path: string): string | undefined => {
    try {
      const { text, diagnostics } = readSource(path)
      undecodable.push(...diagnostics)
      return text
    } catch {
      missing.push(path)
      return undefined
    }
  }
  const generated = generate(source.text, { readFile, ...options })
  if (undecodable.length === 0) return { ...generated, missing }
  // Whatever else was said follows from the scanner's absence.
  const dependencies = [...generated.dependencies, ...undecodable.map(({ file }) => file)]
  return { ...failure(undecodable), dependencies: [...new Set(dependencies)], missing }
}

function failure(diagnostics: readonly Diagnostic[]): Omit<Generated, 'dependencies'> {
  const analysis = { grammar: undefined, automaton: undefined, conflicts: [], diagnostics }
  return { code: undefined, map: undefined, declarations: undefined, diagnostics, analysis }
}
