import { words } from '../common/words.js'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Options } from '../options/options.js'
import { optionDefinitions } from '../syntax/define/option-definitions.js'
import { resolveDefinitions } from '../syntax/define/resolve-definitions.js'
import { toSettings } from '../syntax/define/to-settings.js'
import type { Settings } from '../syntax/settings.js'

/**
 * Besides the limits: what shapes the automaton, or the files that the command writes. The module's
 * interface is Jison's, and fixed.
 */
const APPLICABLE = words(`
  lr.type lr.keep-unreachable-state api.scanner
  %output %file-prefix %header %language %verbose %no-lines %yacc`)

/** A Jison file has no `%define`, so all settings come from the options. */
export function readSettings(options: Options, diagnostics: Diagnostics): Settings {
  const definitions = resolveDefinitions(optionDefinitions(options, diagnostics), diagnostics)
  for (const [name, { span }] of definitions) {
    if (APPLICABLE.has(name) || name.startsWith('limit.')) continue
    // Not an error, since a plugin's options are for all a project's grammars, in either dialect.
    diagnostics.warn('other', span, `${name} does not apply to a Jison grammar`)
    definitions.delete(name)
  }
  // Jison finds an error before it reduces, and lists the tokens of that very state. So there can
  // be no default reductions.
  return { ...toSettings(definitions, true, diagnostics), defaultReduction: 'accepting' }
}
