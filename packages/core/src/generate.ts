import type { Automaton } from './automaton/automaton.js'
import { buildAutomaton } from './automaton/build-automaton.js'
import { bison } from './bison.js'
import { faultsInArguments } from './check-options.js'
import { Diagnostics } from './diagnostics/diagnostics.js'
import { SourceFile } from './diagnostics/source-file.js'
import type { ReadGrammar } from './dialect.js'
import { jison, looksLikeJison } from './jison/index.js'
import type { GivenOptions, Options } from './options.js'
import { reportConflicts } from './report/conflicts/index.js'
import type { Analysis, Generated } from './results.js'

const DEFAULT_FILENAME = 'grammar.y'

/** Turns a grammar into a TypeScript module. Problems come back as diagnostics; nothing is thrown. */
export function generate(source: string, options: GivenOptions = {}): Generated {
  const { analysis, emit, diagnostics, dependencies } = runStages(source, options)
  const emitted = diagnostics.failed ? undefined : emit?.()
  const { code, map, declarations } = (!diagnostics.failed && emitted) || {}
  return { code, map, declarations, diagnostics: diagnostics.list, dependencies, analysis }
}

/** Checks a grammar and builds its automaton, but writes no parser. */
export function analyze(source: string, options: GivenOptions = {}): Analysis {
  return runStages(source, options).analysis
}

function runStages(source: string, options: GivenOptions) {
  const faults = faultsInArguments(source, options)
  const isUsable = faults.length === 0
  const diagnostics = new Diagnostics(isUsable ? options.warnings : [])
  for (const fault of faults) diagnostics.error(new SourceFile('<arguments>', '').span(0), fault, { wholeFile: true })

  const dependencies: string[] = []
  const file = isUsable ? new SourceFile(options.filename ?? DEFAULT_FILENAME, source) : undefined
  const read = file && readGrammar(file, recordingReads(file, options, dependencies, diagnostics), diagnostics)
  const automaton = read && diagnostics.errorCount === 0 ? checkedAutomaton(read, diagnostics) : undefined
  const analysis = {
    grammar: read?.grammar,
    automaton,
    conflicts: automaton?.conflicts ?? [],
    readsText: read?.readsText ?? false,
    diagnostics: diagnostics.list,
  }
  return { analysis, emit: automaton && (() => read!.emit(automaton)), diagnostics, dependencies }
}

/** Conflicts are reported first, as by Bison: the rules that they make useless are only their consequence. */
function checkedAutomaton({ grammar, prefer }: ReadGrammar, diagnostics: Diagnostics): Automaton | undefined {
  const later = new Diagnostics(diagnostics.levels)
  const automaton = buildAutomaton(grammar, later, prefer)
  if (automaton) reportConflicts(automaton, diagnostics)
  diagnostics.adopt(later)
  return automaton
}

function readGrammar(file: SourceFile, options: Options, diagnostics: Diagnostics): ReadGrammar | undefined {
  const dialect = options.dialect ?? (file.name.endsWith('.jison') ? 'jison' : 'bison')
  if (dialect === 'jison') return jison(file, options, diagnostics)
  const read = bison(file, options, diagnostics)
  if (diagnostics.errorCount > 0 && !options.dialect && looksLikeJison(file.text)) {
    const advice = "name it .jison, or pass --dialect=jison or the option dialect: 'jison'"
    diagnostics.error(file.span(0), `this looks like a Jison grammar: ${advice}`, { wholeFile: true })
  }
  return read
}

function recordingReads(file: SourceFile, options: GivenOptions, paths: string[], diagnostics: Diagnostics): Options {
  const readFile = (path: string): string | undefined => {
    const text: unknown = options.readFile?.(path) ?? undefined
    if (typeof text === 'string') {
      if (!paths.includes(path)) paths.push(path)
      return text
    }
    const fault = `the option readFile must return a string or undefined, and for ${path} it did not`
    if (text !== undefined) diagnostics.error(file.span(0), fault, { wholeFile: true })
    return undefined
  }
  return { ...options, filename: file.name, readFile }
}
