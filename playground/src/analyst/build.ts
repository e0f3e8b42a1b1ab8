import type { Automaton } from '#core/automaton/automaton.js'
import { countConflicts, type ConflictCounts } from '#core/automaton/conflicts.js'
import { analyze, generate, type Generated } from '#core/index.js'
import type { Language, Source, TableType } from '../workspace/sketch.js'
import { toProblem, type Problem } from './problem.js'
import { optionsFor, read } from './read.js'
import { toScript, type Script } from './script.js'

/** What the page always needs to know of a grammar. Each view asks for the rest. */
export interface Summary {
  readonly language: Language
  readonly problems: readonly Problem[]
  /** Whether there is a parser to run, and whether it takes token names for want of a scanner. */
  readonly takes: 'text' | 'token names' | undefined
  readonly hasCode: boolean
  readonly tables: TableType | undefined
  /** Absent where an error came before the automaton. */
  readonly counts: Counts | undefined
  readonly symbolNames: readonly string[]
}

export interface Counts extends ConflictCounts {
  readonly states: number
}

/** Counting the other kinds of table is a courtesy, and not worth a gigabyte. */
const SURVEY_STATES = 20_000
const MAX_PROBLEMS = 200

/** One version of the grammar, and what has been made of it. */
export class Build {
  readonly source: Source
  readonly generated: Generated
  #script: Script | Problem | undefined

  constructor(source: Source) {
    const { language, generated } = read(source)
    this.source = { ...source, language }
    this.generated = generated
  }

  get automaton(): Automaton {
    return this.generated.analysis.automaton!
  }

  summarize(): Summary {
    const { code, declarations, diagnostics, analysis } = this.generated
    const { grammar, automaton } = analysis
    const language = this.source.language!
    const problems = diagnostics.map(toProblem).sort((a, b) => a.severity.localeCompare(b.severity))
    // A foreign grammar has no code of its own to be wrong, so its script can wait until there is input.
    const script = code !== undefined && !grammar!.settings.foreign ? this.script() : undefined
    if (script && 'severity' in script) problems.unshift(script)
    const isRunnable = code !== undefined && !(script && 'severity' in script)
    const takesText = language === 'jison' || declarations?.includes('yysource: string | ')
    return {
      language,
      problems: problems.slice(0, MAX_PROBLEMS),
      takes: isRunnable ? (takesText ? 'text' : 'token names') : undefined,
      hasCode: code !== undefined,
      tables: grammar?.settings.lrType,
      counts: automaton && countsOf(automaton),
      symbolNames: grammar?.symbols.map(({ name }) => name) ?? [],
    }
  }

  /** The parser that runs is the one shown, but with a trace, and with its grammar object exported for the recorder. */
  script(): Script | Problem {
    if (this.#script) return this.#script
    const { code, map, analysis } = this.generated
    if (this.source.language === 'jison') return (this.#script = toScript(code!, map!))
    const directives = analysis.grammar!.settings.glr ? ['%locations'] : []
    const options = { ...optionsFor(this.source, ['parse.trace']), directives, warnings: 'none' }
    const traced = generate(this.source.grammar, options)
    this.#script =
      traced.code === undefined
        ? toProblem(traced.diagnostics[0])
        : toScript(`${traced.code}\nexport { yygrammar }\n`, traced.map!)
    return this.#script
  }
}

/** The counts under another kind of table, or the number of states that it would exceed. */
export function survey(source: Source): Counts | { readonly moreThan: number } {
  const options = { ...optionsFor(source, [`limit.lr-states=${SURVEY_STATES}`]), warnings: 'none' }
  const { automaton } = analyze(source.grammar, options)
  return automaton ? countsOf(automaton) : { moreThan: SURVEY_STATES }
}

function countsOf({ states, conflicts }: Automaton): Counts {
  return { states: states.length, ...countConflicts(conflicts) }
}
