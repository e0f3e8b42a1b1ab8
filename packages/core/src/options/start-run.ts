import { Diagnostics } from '../diagnostics/diagnostics.js'
import { SourceFile } from '../diagnostics/source-file.js'
import { faultsInArguments } from './check-options.js'
import type { GivenOptions, Options } from './options.js'

const DEFAULT_FILENAME = 'grammar.y'

export interface Input {
  readonly file: SourceFile
  readonly options: Options
}

/** One call of `generate` or `analyze`. */
interface Run {
  /** Absent if the arguments are faulty. */
  readonly input?: Input
  readonly diagnostics: Diagnostics
  /** Grows as the stages read other files. */
  readonly dependencies: readonly string[]
}

/** Checks the caller's arguments, and puts them in the form that the stages take. */
export function startRun(source: string, given: GivenOptions): Run {
  const faults = faultsInArguments(source, given)
  if (faults.length > 0) return refusedRun(faults)
  const diagnostics = new Diagnostics(given.warnings)
  const file = new SourceFile(given.filename ?? DEFAULT_FILENAME, source)
  const dependencies: string[] = []
  const readFile = (path: string): string | undefined => {
    const text: unknown = given.readFile?.(path) ?? undefined
    if (typeof text === 'string') {
      if (!dependencies.includes(path)) dependencies.push(path)
      return text
    }
    if (text !== undefined) {
      const fault = `the option readFile must return a string or undefined, and for ${path} it did not`
      diagnostics.error(file.span(0), fault, { wholeFile: true })
    }
    return undefined
  }
  const options = { ...given, filename: file.name, readFile }
  return { input: { file, options }, diagnostics, dependencies }
}

function refusedRun(faults: readonly string[]): Run {
  const diagnostics = new Diagnostics()
  const span = new SourceFile('<arguments>', '').span(0)
  for (const fault of faults) diagnostics.error(span, fault, { wholeFile: true })
  return { diagnostics, dependencies: [] }
}
