import {
  analyze,
  DEFAULT_LIMITS,
  Diagnostics,
  formatReport,
  generate,
  readLexer,
  readScannerFile,
  SourceFile,
  Strays,
  type Diagnostic,
  type Options,
} from '#tools'
import { AS_FOREIGN } from '../draft/foreign.js'
import { stretchOf, type Problem, type QuickFix } from '../problem.js'
import { markConflicts } from './conflicts.js'
import type { Job, Outcome } from './messages.js'

/** More than these would only slow the editor. */
const MOST_PROBLEMS = 1000

/**
 * The core counts conflicts in one warning for the whole file. Here each is marked on its rules
 * instead.
 */
const NO_CONFLICT_COUNTS = ['no-conflicts-sr', 'no-conflicts-rr', 'no-counterexamples']

export function check(job: Job): Outcome {
  const text = job.texts.get(job.path)!
  if (job.isLoneScanner) return { problems: checkScanner(new SourceFile(job.path, text), job).map(toProblem) }
  const options = optionsFor(job)
  if (job.wants === 'report') {
    const analysis = analyze(text, options)
    const include = ['itemsets', 'lookaheads', 'solved', 'counterexamples'] as const
    return { problems: [], report: analysis.automaton && formatReport(analysis, { format: 'html', include }) }
  }
  // The emitter finds faults of its own, but only in code that it keeps.
  const { diagnostics, automaton } = job.isForeign ? analyze(text, options) : generate(text, options).analysis
  const conflicts = automaton ? markConflicts(automaton, job) : []
  return { problems: [...diagnostics.slice(0, MOST_PROBLEMS).map(toProblem), ...conflicts] }
}

function optionsFor({ path, texts, dialect, isForeign, options }: Job): Options {
  return {
    ...options,
    filename: path,
    readFile: (other) => texts.get(other),
    // Left open, it lets the core say that a `.y` file looks like Jison's.
    ...(dialect === 'jison' && { dialect }),
    ...(isForeign && { forceDefine: AS_FOREIGN }),
    warnings: [...[options.warnings ?? []].flat(), ...NO_CONFLICT_COUNTS],
  }
}

function checkScanner(file: SourceFile, { dialect, isForeign, options }: Job): Diagnostic[] {
  if (isForeign) return []
  const diagnostics = new Diagnostics(options.warnings)
  const span = file.span(0, file.text.length)
  if (dialect === 'bison') readScannerFile(span, DEFAULT_LIMITS, diagnostics)
  else readLexer(span, { diagnostics, strays: new Strays(), maxNesting: DEFAULT_LIMITS.nesting })
  return diagnostics.list.slice(0, MOST_PROBLEMS)
}

function toProblem(diagnostic: Diagnostic): Problem {
  const { file, location, severity, category, message, wholeFile } = diagnostic
  // The notes of a count of conflicts are their examples, which the marks on the rules have too.
  const notes = /^\w+\/reduce conflicts\b/.test(message) ? [] : diagnostic.notes
  const stretch = stretchOf(location)
  return {
    path: file,
    ...stretch,
    ...(wholeFile && location.end.line > location.start.line && { end: stretch.start }),
    severity,
    category: category === 'error' ? undefined : category,
    message: [message, ...notes.filter((note) => !note.location).map((note) => note.message)].join('\n'),
    related: notes.flatMap((note) =>
      note.location ? { path: note.file!, ...stretchOf(note.location), message: note.message } : [],
    ),
    fixes: fixesFor(diagnostic),
  }
}

function fixesFor({ fix, message, location, lineText }: Diagnostic): QuickFix[] {
  if (fix) {
    const title = fix.replacement === '' ? 'Remove this' : `Change to ${fix.replacement}`
    return [{ title, edits: [{ ...stretchOf(fix.location), text: fix.replacement }] }]
  }
  // A guess can be put in place only where the problem's span is the misspelt word alone.
  const guess = /did you mean (\S+)\?$/.exec(message)?.[1]
  const written = lineText.slice(location.start.column - 1, location.end.column - 1)
  if (!guess || !/^[%$@]?[\p{ID_Continue}.-]+$/u.test(written)) return []
  return [{ title: `Change to ${guess}`, edits: [{ ...stretchOf(location), text: guess }] }]
}
