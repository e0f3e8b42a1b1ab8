import type { Automaton } from './automaton/automaton.js'
import { buildAutomaton } from './automaton/build-automaton.js'
import type { Diagnostic } from './diagnostics/diagnostic.js'
import { readBison } from './dialects/bison.js'
import { Diagnostics } from './diagnostics/diagnostics.js'
import type { ReadGrammar } from './dialects/dialect.js'
import type { EmittedModule, SourceMap } from './emit/emitted-module.js'
import { isJsonGrammar, looksLikeJison, readJison } from './jison/index.js'
import type { GivenOptions } from './options/options.js'
import { reportConflicts } from './report/conflicts/index.js'
import { reportFallbacks } from './report/fallbacks.js'
import type { Analysis } from './report/analysis.js'
import { startRun, type Input } from './options/start-run.js'

export interface Generated {
  /** The parser, as a TypeScript module. It, `map` and `declarations` are `undefined` after an error. */
  readonly code: string | undefined
  readonly map: SourceMap | undefined
  readonly declarations: string | undefined
  readonly diagnostics: readonly Diagnostic[]
  /** The other files that were read, such as the scanner's. */
  readonly dependencies: readonly string[]
  /** What `analyze` would return, for a caller that wants reports too. */
  readonly analysis: Analysis
}

/** Turns a grammar into a TypeScript module. Problems come back as diagnostics; nothing is thrown. */
export function generate(source: string, options: GivenOptions = {}): Generated {
  const { input, diagnostics, dependencies } = startRun(source, options)
  const read = input && readGrammar(input, diagnostics)
  const automaton = read && buildCheckedAutomaton(read, diagnostics)
  const emitted = automaton && emitParser(read, automaton, diagnostics)
  return {
    code: emitted?.code,
    map: emitted?.map,
    declarations: emitted?.declarations,
    diagnostics: diagnostics.list,
    dependencies,
    analysis: analysisOf(read, automaton, diagnostics),
  }
}

/** Checks a grammar and builds its automaton, but writes no parser. */
export function analyze(source: string, options: GivenOptions = {}): Analysis {
  const { input, diagnostics } = startRun(source, options)
  const read = input && readGrammar(input, diagnostics)
  const automaton = read && buildCheckedAutomaton(read, diagnostics)
  return analysisOf(read, automaton, diagnostics)
}

function readGrammar({ file, options }: Input, diagnostics: Diagnostics): ReadGrammar | undefined {
  const isJison = file.name.endsWith('.jison') || isJsonGrammar(file.text)
  const dialect = options.dialect ?? (isJison ? 'jison' : 'bison')
  if (dialect === 'jison') return readJison(file, options, diagnostics)
  const read = readBison(file, options, diagnostics)
  if (diagnostics.errorCount > 0 && !options.dialect && looksLikeJison(file.text)) {
    const advice = "name it .jison, or pass --dialect=jison or the option dialect: 'jison'"
    diagnostics.error(file.span(0), `this looks like a Jison grammar: ${advice}`, { wholeFile: true })
  }
  return read
}

/** Conflicts are reported first, as by Bison: the rules that they make useless are only their consequence. */
function buildCheckedAutomaton({ grammar, prefer }: ReadGrammar, diagnostics: Diagnostics): Automaton | undefined {
  if (diagnostics.errorCount > 0) return undefined
  const later = new Diagnostics(diagnostics.levels)
  const automaton = buildAutomaton(grammar, later, prefer)
  if (automaton) reportConflicts(automaton, diagnostics)
  if (automaton) reportFallbacks(automaton, diagnostics)
  diagnostics.adopt(later)
  return automaton
}

/** The emitter finds faults of its own, such as a scanner's action that returns no token of the grammar. */
function emitParser(read: ReadGrammar, automaton: Automaton, diagnostics: Diagnostics): EmittedModule | undefined {
  if (diagnostics.failed) return undefined
  const emitted = read.emit(automaton)
  return diagnostics.failed ? undefined : emitted
}

function analysisOf(
  read: ReadGrammar | undefined,
  automaton: Automaton | undefined,
  diagnostics: Diagnostics,
): Analysis {
  return {
    grammar: read?.grammar,
    automaton,
    conflicts: automaton?.conflicts ?? [],
    readsText: read?.readsText ?? false,
    diagnostics: diagnostics.list,
  }
}
