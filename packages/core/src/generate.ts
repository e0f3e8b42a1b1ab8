import { buildAutomaton } from './automaton/build-automaton.js'
import { bison } from './bison.js'
import { Diagnostics } from './diagnostics/diagnostics.js'
import { SourceFile } from './diagnostics/source-file.js'
import type { ReadGrammar } from './dialect.js'
import { jison, looksLikeJison } from './jison/index.js'
import type { Options } from './options.js'
import { reportConflicts } from './report/conflicts/index.js'
import type { Analysis, Generated } from './results.js'

/** Turns a grammar into a TypeScript module. Problems come back as diagnostics; nothing is thrown. */
export function generate(source: string, options: Options): Generated {
  const dependencies: string[] = []
  const diagnostics = new Diagnostics(options.warnings)
  const { analysis, emit } = runStages(source, recordingReads(options, dependencies), diagnostics)
  const emitted = diagnostics.failed ? undefined : emit?.()
  const { code, map, declarations } = (!diagnostics.failed && emitted) || {}
  return { code, map, declarations, diagnostics: diagnostics.list, dependencies, analysis }
}

/** Checks a grammar and builds its automaton, but writes no parser. */
export function analyze(source: string, options: Options): Analysis {
  return runStages(source, options, new Diagnostics(options.warnings)).analysis
}

function runStages(source: string, options: Options, diagnostics: Diagnostics) {
  const file = new SourceFile(options.filename, source)
  const read = readGrammar(file, options, diagnostics)
  const automaton = read && diagnostics.errorCount === 0 ? buildAutomaton(read.grammar, diagnostics) : undefined
  if (automaton) reportConflicts(automaton, diagnostics)
  const analysis = {
    grammar: read?.grammar,
    automaton,
    conflicts: automaton?.conflicts ?? [],
    diagnostics: diagnostics.list,
  }
  return { analysis, emit: automaton && (() => read!.emit(automaton)) }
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

function recordingReads(options: Options, paths: string[]): Options {
  const readFile = (path: string): string | undefined => {
    const text = options.readFile?.(path)
    if (typeof text === 'string' && !paths.includes(path)) paths.push(path)
    return text
  }
  return { ...options, readFile }
}
