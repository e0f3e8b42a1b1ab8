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
  /** The loop has room for `ruleLocation`. */
  readonly writesOutLocations: boolean
}

export function estimateBytecode({ action }: Rule): number {
  return 50 + (action ? 12 * action.references.length + 5 * action.code.tokens.length : 0)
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
  const ownLoop = !(watchesStates || uses.cycles || uses.customLocations || uses.assertions || uses.tree)
  const room = FUNCTION_BUDGET - rules.reduce((size, rule) => size + estimateBytecode(rule), 0)
  const ruleCases = ownLoop && room > 0
  const tables = buildTables(automaton, {
    keepStates: watchesStates,
    // In a large grammar, skipping unit rules makes rows differ that were the same, and the tables swell.
    // A syntax tree has their nodes.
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

/** The features that follow from the grammar alone, whatever its tables and its loop turn out to be. */
type GrammarFeatures = Omit<
  YYParserFeatures,
  'ownLoop' | 'ruleCases' | 'watchesTokens' | 'emptyRules' | 'deadEnds' | 'packedTables'
>

function grammarFeatures({ grammar, conflicts }: Automaton, scanner: ScannerEmitter | undefined): GrammarFeatures {
  const { settings, rules, symbols, starts, code } = grammar
  const someRuleHas = (token: SymbolId): boolean => rules.slice(starts.length).some(({ rhs }) => rhs.includes(token))
  const macros = new Set(actionsIn(grammar).flatMap((action) => macrosIn(action.code, grammar).map(({ name }) => name)))
  const splits = settings.glr && conflicts.length > 0
  const tree = settings.actions === 'tree'
  const reports = rules.some(({ action }) => action && mentions(action.code, 'yyerror'))
  // A tree has locations, and so have the errors for an ambiguity and for an action's `yyerror`.
  const locations = grammar.locations || tree || splits || reports
  const hasLocationMembers = scanner?.features.locationMembers === true || actionsIn(grammar).some(namesLocationMembers)
  const fallback = symbols.some((symbol) => symbol.fallback)
  const destructors = symbols.some(({ destructor }) => destructor)
  // A recovery that finds no `error` to shift still pops each state, which traces and destructors show.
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
