import { Endings } from '../endings.js'
import type { Outcomes } from '../outcomes.js'
import type { Plan } from '../plan.js'
import { BufferKeeper, bufferSearch } from './buffer.js'
import { directSearch } from './direct/direct-search.js'
import type { ScannerForm, TextKeeper } from './form.js'
import { LexemeKeeper } from './lexeme.js'
import { LocalsKeeper } from './locals.js'
import { findShortcuts } from './shortcut-table.js'
import { ShortcutsKeeper } from './shortcuts.js'
import { tableSearch } from './table.js'

/** The fastest form that can do all that the scanner's code asks for. */
export function chooseForm(plan: Plan, outcomes: Outcomes): ScannerForm {
  if (plan.streams || plan.includes || plan.uses.has('unput')) {
    const keeper = new BufferKeeper(plan, outcomes)
    return { keeper, search: bufferSearch(plan, keeper, new Endings(plan, outcomes, keeper)) }
  }
  const keeper = chooseTextKeeper(plan, outcomes)
  const endings = new Endings(plan, outcomes, keeper)
  return { keeper, search: directSearch(plan, keeper, endings) ?? tableSearch(plan, keeper, endings) }
}

function chooseTextKeeper(plan: Plan, outcomes: Outcomes): TextKeeper {
  if (plan.sharesMatch || plan.scanner.syntax.options.debug) return new LexemeKeeper(plan, outcomes)
  const shortcuts = findShortcuts(plan, outcomes)
  return shortcuts ? new ShortcutsKeeper(plan, outcomes, shortcuts) : new LocalsKeeper(outcomes)
}
