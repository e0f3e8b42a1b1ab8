import type { Automaton, Items } from '../../automaton/automaton.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { END_TOKEN, ERROR_TOKEN, type Grammar, type Rule } from '../../grammar/grammar.js'
import { mentions } from '../../syntax/code/index.js'
import { FUNCTION_BUDGET } from '../function-budget.js'
import type { ScannerEmitter } from '../scanner-contract.js'
import { buildTables, reducesOnTokens, type Tables } from '../tables/index.js'
import type { Features } from '../template.js'
import { isCyclic } from './cycles.js'
import { macrosIn } from './macros.js'
import { namesLocation, RULE_LOCATION_BYTECODE } from './rule-location.js'

/** The decisions that shape a parser, made once so that its parts agree. */
export interface ParserPlan {
  readonly grammar: Grammar
  readonly items: Items
  readonly diagnostics: Diagnostics
  readonly scanner: ScannerEmitter | undefined
  readonly tables: Tables
  readonly features: Features
  /** The actions are cases of a loop written for this grammar. If not, the runtime's loop calls them. */
  readonly isInline: boolean
  /** The macros that its rules' actions use. */
  readonly macros: ReadonlySet<string>
  readonly locations: boolean
  readonly customLocations: boolean
  /** The loop has room for `ruleLocation`. */
  readonly writesOutLocations: boolean
  /** It needs `yyrecover`. */
  readonly recovers: boolean
  /** A trace or a destructor has to see every symbol that leaves the stack. */
  readonly isWatched: boolean
  readonly mayLoop: boolean
  /** No token causes a reduction, and no error is recovered from. So the runtime need not know of reductions. */
  readonly isLr0: boolean
  /** It is GLR and has conflicts. Without any, a GLR parser is the deterministic one. */
  readonly splits: boolean
}

export function estimateBytecode({ action }: Rule): number {
  return 50 + (action ? 12 * action.references.length + 5 * action.code.tokens.length : 0)
}

export function hasCustomLocations({ settings, code }: Grammar): boolean {
  return settings.locationType !== undefined || code.declaredNames.has('YYLLOC_DEFAULT')
}

export function planParser(
  automaton: Automaton,
  scanner: ScannerEmitter | undefined,
  diagnostics: Diagnostics,
): ParserPlan {
  const { grammar } = automaton
  const { settings, rules, symbols } = grammar
  const userRules = rules.slice(grammar.starts.length)
  const macros = new Set(
    rules.flatMap(({ action }) => (action ? macrosIn(action.code, grammar) : [])).map(({ name }) => name),
  )
  const splits = settings.glr && automaton.conflicts.length > 0
  const reports = rules.some(({ action }) => action && mentions(action.code, 'yyerror'))
  // A tree has locations, and so have the errors for an ambiguity and for an action's `yyerror`.
  const locations = grammar.locations || reports || settings.actions === 'tree' || splits
  const customLocations = locations && hasCustomLocations(grammar)
  const isWatched = settings.trace || symbols.some((symbol) => symbol.destructor)
  const mayLoop = macros.has('YYBACKUP') || userRules.some(({ rhs }) => rhs.includes(END_TOKEN)) || isCyclic(grammar)
  const seesEveryStep =
    isWatched || splits || mayLoop || customLocations || settings.lac || settings.assert || settings.actions === 'tree'
  const room = FUNCTION_BUDGET - rules.reduce((size, rule) => size + estimateBytecode(rule), 0)
  const isInline = !seesEveryStep && room > 0
  const recovers = isWatched || macros.has('YYBACKUP') || userRules.some(({ rhs }) => rhs.includes(ERROR_TOKEN))
  const tables = buildTables(automaton, {
    keepStates: isWatched || splits,
    // In a large grammar, skipping unit rules makes rows differ that were the same, and the tables swell.
    isIdle: isInline ? (rule) => !rule.action : undefined,
  })
  return {
    grammar,
    items: automaton.items,
    diagnostics,
    scanner,
    tables,
    features: {
      ...scanner?.features,
      locations,
      recovery: recovers,
      macros: macros.size > 0,
      cycles: mayLoop,
      discards: isWatched,
    },
    isInline,
    macros,
    locations,
    customLocations,
    writesOutLocations:
      isInline && room > RULE_LOCATION_BYTECODE * rules.filter((rule) => namesLocation(rule, 'own')).length,
    recovers,
    isWatched,
    mayLoop,
    isLr0: isInline && !recovers && !reducesOnTokens(tables),
    splits,
  }
}
