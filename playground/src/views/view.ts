import type { StateId } from '#tools'
import type { Built, Parsed } from '../engine/use-engine.js'
import type { Range } from '../runner/outcome.js'

/** How a view reaches the rest of the page. */
export interface Links {
  /** Where the visitor last pointed in the input. */
  readonly pointed: Range | undefined
  readonly lightInput: (range: Range | undefined) => void
  readonly lightGrammar: (range: Range | undefined) => void
  readonly jumpToInput: (range: Range) => void
  readonly jumpToGrammar: (range: Range) => void
  /** The state that the automaton's view shows. */
  readonly state: StateId
  readonly showState: (state: StateId) => void
  /** The stepper's place, which is kept while another view is open. */
  readonly step: number
  readonly setStep: (step: number) => void
}

export interface GrammarViewProps {
  readonly built: Built
  readonly links: Links
}

export interface ParseViewProps {
  readonly parsed: Parsed
  readonly links: Links
}
