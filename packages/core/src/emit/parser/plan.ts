// Decides which features of the runtime a parser needs, and which of the two parse loops runs it.
import type { Automaton, Items } from '../../automaton/automaton.js'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { END_TOKEN, ERROR_TOKEN, actionsIn, type Grammar, type Rule, type SymbolId } from '../../grammar/grammar.js'
import { namesLocationMembers } from '../../grammar/members.js'
import type { YYParserFeatures } from '../../runtime/features.js'
import { mentions } from '../../syntax/code/index.js'
import { FUNCTION_BUDGET } from '../function-budget.js'
import type { ScannerEmitter } from '../scanner-contract.js'
import { buildTables, deadEndsOf, type Tables } from '../tables/index.js'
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
  /** What the runtime is folded for. */
  readonly features: Features & Readonly<YYParserFeatures>
  /** The loop is small enough for `ruleLocation` to write each `@$` out in place. */
  readonly writesOutLocations: boolean
}

/** Roughly how many bytes of V8's bytecode the cases for these rules take. */
export function estimateBytecode(rules: readonly Rule[]): number {
  let size = 0
  for (const { action } of rules) {
    size += 50
    if (action) size += 12 * action.references.length + 5 * action.code.tokens.length
  }
  return size
}

export function hasCustomLocations({ settings, code }: Grammar): boolean {
  return settings.locationType !== undefined || code.declaredNames.has('YYLLOC_DEFAULT')
}

export function hasLexFunction({ code }: Grammar): boolean {
  return code.declaredNames.has('yylex')
}

export function planParser(
  automaton: Automaton,
  scanner: ScannerEmitter | undefined,
  diagnostics: Diagnostics,
): ParserPlan {
  const { grammar } = automaton
  const { rules } = grammar
  const uses = grammarFeatures(automaton, scanner)
  if (wantsCustomReport(grammar) && !uses.customReport) {
    const message = 'parse.error is custom, but the grammar has no function yyreport_syntax_error to call'
    diagnostics.warn('other', grammar.file.span(0), message, { wholeFile: true })
  }

  const watchesStates = uses.trace || uses.splits
  const needsInterpreter = watchesStates || uses.cycles || uses.customLocations || uses.assertions || uses.tree
  const ownLoop = !needsInterpreter
  const room = FUNCTION_BUDGET - estimateBytecode(rules)
  const ruleCases = ownLoop && room > 0
  const tables = buildTables(automaton, {
    keepStates: watchesStates,
    // Unit rules are not skipped in a large grammar, where that would make equal rows differ and
    // swell the tables. Nor are they for a syntax tree, which has nodes for them.
    isIdle: ruleCases && !uses.syntaxTree ? (rule) => !rule.action : undefined,
  })
  const ownLocations = rules.filter((rule) => namesLocation(rule, 'own')).length
  return {
    grammar,
    items: automaton.items,
    diagnostics,
    scanner,
    tables,
    features: {
      ...scanner?.features,
      ...uses,
      ownLoop,
      ruleCases,
      watchesTokens: uses.tree || uses.assertions || (uses.recogniser && !ownLoop),
      emptyRules: tables.numbering.rules.some((rule) => rules[rule].rhs.length === 0),
      deadEnds: deadEndsOf(tables).length > 0,
      packedTables: tables.isPacked,
    },
    writesOutLocations: ruleCases && room > RULE_LOCATION_BYTECODE * ownLocations,
  }
}

/**
 * The features that follow from the grammar alone, whatever its tables and its loop turn out to be.
 */
type GrammarFeatures = Omit<
  YYParserFeatures,
  'ownLoop' | 'ruleCases' | 'watchesTokens' | 'emptyRules' | 'deadEnds' | 'packedTables'
>

function grammarFeatures({ grammar, conflicts }: Automaton, scanner: ScannerEmitter | undefined): GrammarFeatures {
  const { settings, rules, symbols, starts, code } = grammar
  const userRules = rules.slice(starts.length)
  const someRuleHas = (token: SymbolId): boolean => userRules.some(({ rhs }) => rhs.includes(token))
  const actions = actionsIn(grammar)
  const macroUses = actions.flatMap((action) => macrosIn(action.code, grammar))
  const macros = new Set(macroUses.map(({ name }) => name))
  const splits = settings.glr && conflicts.length > 0
  const tree = settings.actions === 'tree'
  const reports = rules.some(({ action }) => action && mentions(action.code, 'yyerror'))
  // A tree has locations, and so have the errors for an ambiguity and for an action's `yyerror`.
  const locations = grammar.locations || tree || splits || reports
  const scannerAddsMembers = scanner?.features.locationMembers === true
  const hasLocationMembers = scannerAddsMembers || actions.some(namesLocationMembers)
  const fallback = symbols.some((symbol) => symbol.fallback)
  const destructors = symbols.some(({ destructor }) => destructor)
  // A recovery that finds no `error` to shift still pops each state, which traces and destructors
  // show.
  const recovery = someRuleHas(ERROR_TOKEN) || macros.has('YYBACKUP') || settings.trace || destructors
  return {
    glrRecovery: settings.glr && recovery,
    splits,
    merges: rules.some(({ merge }) => merge),
    lac: settings.lac,
    recovery,
    repair: settings.repair,
    syntaxTree: settings.syntaxTree !== undefined,
    missingValues: symbols.some(({ missing }) => missing),
    fallback,
    asks: fallback || (scanner?.features.scannerAsks ?? false),

    cycles: macros.has('YYBACKUP') || someRuleHas(END_TOKEN) || isCyclic(grammar),
    severalStarts: starts.length > 1,

    locations,
    customLocations: locations && (hasCustomLocations(grammar) || hasLocationMembers),
    coveredEnds: locations && (recovery || rules.some((rule) => namesLocation(rule, 'symbol'))),
    tree,
    recogniser: settings.actions === 'none',
    assertions: settings.assert && settings.actions === 'code',
    macros: macros.size > 0,
    initialAction: code.initialActions.length > 0,
    destructors,
    trace: settings.trace,
    tracesLocations: grammar.locations,

    scanner: scanner !== undefined,
    lexFunction: scanner === undefined && hasLexFunction(grammar),

    terseErrors: settings.parseError === 'simple',
    translatedTokens: symbols.some(({ translatable }) => translatable),
    errorHandler: code.declaredNames.has('yyerror'),
    customReport: wantsCustomReport(grammar) && code.declaredNames.has('yyreport_syntax_error'),
  }
}

function wantsCustomReport({ settings }: Grammar): boolean {
  return settings.parseError === 'custom' && !settings.foreign
}
