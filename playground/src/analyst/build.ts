import { generate, type Automaton, type Generated } from '#tools'
import { EXPORT_INSIDE } from '../runner/inside.js'
import type { Language, Source, TableType } from '../workspace/sketch.js'
import { countsOf, type Counts } from './counts.js'
import { isProblem, toProblem, type Problem } from './problem.js'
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
    const { code, diagnostics, analysis } = this.generated
    const { grammar, automaton } = analysis
    const language = this.source.language!
    const problems = diagnostics.map(toProblem).sort((a, b) => a.severity.localeCompare(b.severity))
    // A foreign grammar has no code of its own to be wrong, so its script can wait until there is
    // input.
    const script = code !== undefined && !grammar!.settings.foreign ? this.script() : undefined
    const fault = script && isProblem(script) ? script : undefined
    if (fault) problems.unshift(fault)
    // A Jison parser has no way to take tokens, even when it lacks a lexer.
    const takes = language === 'jison' || analysis.readsText ? 'text' : 'token names'
    return {
      language,
      problems: problems.slice(0, MAX_PROBLEMS),
      takes: code === undefined || fault ? undefined : takes,
      hasCode: code !== undefined,
      tables: grammar?.settings.lrType,
      counts: automaton && countsOf(automaton),
      symbolNames: grammar?.symbols.map(({ name }) => name) ?? [],
    }
  }

  script(): Script | Problem {
    return (this.#script ??= this.#makeScript())
  }

  /**
   * The parser that runs is the one shown, but with a trace, and with some of its inside exported
   * for the recorder.
   */
  #makeScript(): Script | Problem {
    const { code, map, analysis } = this.generated
    if (this.source.language === 'jison') return toScript(code!, map!)
    const directives = analysis.grammar!.settings.glr ? ['%locations'] : []
    const generateWith = (...definitions: string[]): Generated => {
      const options = optionsFor(this.source, definitions)
      return generate(this.source.grammar, { ...options, directives, warnings: 'none' })
    }
    // It gets a syntax tree too, unless the grammar cannot have one.
    const withTree = analysis.readsText ? generateWith('parse.trace', 'api.syntax-tree') : undefined
    const traced = withTree?.code === undefined ? generateWith('parse.trace') : withTree
    if (traced.code === undefined) return toProblem(traced.diagnostics[0])
    return toScript(traced.code + EXPORT_INSIDE, traced.map!)
  }
}
