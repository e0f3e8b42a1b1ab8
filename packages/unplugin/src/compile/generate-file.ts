import { getSystemErrorMap } from 'node:util'
import { generate, type Diagnostic, type Generated, type Options } from '@gaur/core'
import { checkNodeVersion } from '../libraries.js'
import { readSource, type Source } from './decode.js'
import { startOfFile } from './text-positions.js'

const NO_SUCH_FILE = new Set<unknown>(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'])

export interface GeneratedFile extends Generated {
  /** The files that were looked for and not found. Creating one may change the result. */
  readonly missing: readonly string[]
}

/** `generate`, with scanner files read from disk, and with one that cannot be read as a diagnostic like any other. */
export function generateFile(source: Pick<Source, 'text' | 'diagnostics'>, options: Options): GeneratedFile {
  checkNodeVersion()
  if (source.text === undefined) return { ...failure(source.diagnostics), dependencies: [], missing: [] }

  const missing: string[] = []
  const unreadable: Diagnostic[] = []
  const readFile = (path: string): string | undefined => {
    try {
      const { text, diagnostics } = readSource(path)
      unreadable.push(...diagnostics)
      return text
    } catch (error) {
      if (NO_SUCH_FILE.has((error as NodeJS.ErrnoException).code)) missing.push(path)
      else unreadable.push(cannotRead(path, error as NodeJS.ErrnoException))
      return undefined
    }
  }
  const generated = generate(source.text, { readFile, ...options })
  if (unreadable.length === 0) return { ...generated, missing }
  // Whatever else was said follows from the scanner's absence.
  const dependencies = [...generated.dependencies, ...unreadable.map(({ file }) => file)]
  return { ...failure(unreadable), dependencies: [...new Set(dependencies)], missing }
}

function cannotRead(path: string, { errno = 0, message }: NodeJS.ErrnoException): Diagnostic {
  return {
    ...startOfFile(path),
    severity: 'error',
    category: 'error',
    message: `cannot read the file: ${getSystemErrorMap().get(errno)?.[1] ?? message}`,
    notes: [],
    wholeFile: true,
  }
}

function failure(diagnostics: readonly Diagnostic[]): Omit<Generated, 'dependencies'> {
  const analysis = { grammar: undefined, automaton: undefined, conflicts: [], readsText: false, diagnostics }
  return { code: undefined, map: undefined, declarations: undefined, diagnostics, analysis }
}
