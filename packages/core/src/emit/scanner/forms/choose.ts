import { Endings } from '../endings.js'
import type { Outcomes } from '../outcomes.js'
import type { Plan } from '../plan.js'
import { BufferKeeper, bufferSearch } from './buffer.js'
import { directSearch } from './direct/direct-search.js'
import type { Keeper, Search } from './form.js'
import { LexemeKeeper } from './lexeme.js'
import { OffsetKeeper } from './offsets.js'
import { Shortcuts } from './shortcuts.js'
import { tableSearch } from './table.js'

export interface ScannerForm {
  readonly shortcuts: Shortcuts
  readonly keeper: Keeper
  readonly search: Search
}

/** The fastest form that can do all that the scanner's code asks for. */
export function chooseForm(plan: Plan, outcomes: Outcomes): ScannerForm {
  const shortcuts = new Shortcuts(plan, outcomes)
  if (plan.streams || plan.includes || plan.uses.has('unput')) {
    const keeper = new BufferKeeper(plan)
    const search = bufferSearch(plan, keeper, new Endings(plan, outcomes, keeper))
    return { shortcuts, keeper, search }
  }
  const needsLexeme = plan.sharesMatch || plan.scanner.syntax.options.debug
  const keeper = needsLexeme ? new LexemeKeeper(plan) : new OffsetKeeper(plan, shortcuts)
  const endings = new Endings(plan, outcomes, keeper)
  const search = directSearch(plan, keeper, endings) ?? tableSearch(plan, keeper, endings)
  return { shortcuts, keeper, search }
}
