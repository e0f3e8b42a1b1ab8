import { analyze, countConflicts, type Automaton, type ConflictCounts } from '#tools'
import type { Source } from '../workspace/sketch.js'
import { optionsFor } from './read.js'

export interface Counts extends ConflictCounts {
  readonly states: number
}

/**
 * The other kinds of table are only counted for comparison, which is not worth a gigabyte of
 * memory.
 */
const SURVEY_STATES = 20_000

/** The counts under another kind of table, or the number of states that it would exceed. */
export function survey(source: Source): Counts | { readonly moreThan: number } {
  const options = { ...optionsFor(source, [`limit.lr-states=${SURVEY_STATES}`]), warnings: 'none' }
  const { automaton } = analyze(source.grammar, options)
  return automaton ? countsOf(automaton) : { moreThan: SURVEY_STATES }
}

export function countsOf({ states, conflicts }: Automaton): Counts {
  return { states: states.length, ...countConflicts(conflicts) }
}
