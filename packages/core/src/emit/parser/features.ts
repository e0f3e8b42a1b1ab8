import type { Grammar, GrammarSymbol } from '../../grammar/grammar.js'
import { deadEndsOf } from '../tables/index.js'
import { quote, type Writer } from '../writer.js'
import { writeActFunction, writeMergeFunction, writeSymbolFunction } from './action-functions.js'
import { plainName, quotedName } from './describe.js'
import { writeLoop } from './loop.js'
import type { ParserPlan } from './plan.js'
import { stringList } from './vocabulary.js'

/** What one optional part of the runtime needs in `yygrammar`. */
export interface Feature {
  /** The runtime's interface that declares its members, if `YYGrammar` does not. */
  readonly type?: string
  readonly members: readonly string[]
  /** Members that are written with the tables. */
  readonly arrays?: Record<string, Int32Array>
}

/** Each writes the functions that its members name, or returns nothing if the grammar does not use it. */
type FeatureWriter = (plan: ParserPlan, out: Writer) => Feature | false

const loop: FeatureWriter = (plan, out) => {
  if (plan.isInline) {
    writeLoop(out, plan)
    return { members: ['run: yyrun'] }
  }
  const isTree = plan.grammar.settings.actions === 'tree'
  if (!isTree) writeActFunction(out, plan)
  return {
    type: 'YYInterpretedGrammar',
    members: [`run: ${plan.splits ? 'yyrunGlr' : 'yyinterpret'}`, `act: ${isTree ? 'yybuildNode' : 'yyact'}`],
    arrays: { rules: Int32Array.from(plan.tables.numbering.rules) },
  }
}

const recovery: FeatureWriter = ({ grammar, recovers, splits }) =>
  recovers && {
    members: [
      'recover: yyrecover',
      splits ? 'errorShift: yyerrorShiftGlr' : 'expected: yyexpectedRemembering',
      ...(grammar.settings.glr ? ['skipsInPlace: true'] : []),
    ],
  }

const lookaheadCorrection: FeatureWriter = ({ grammar, splits }) =>
  grammar.settings.lac && { members: [`lac: ${splits ? 'yycanShiftGlr' : 'yycanShift'}`] }

const deadEnds: FeatureWriter = ({ tables, isInline }) => {
  const states = isInline ? [] : deadEndsOf(tables)
  return states.length > 0 && { members: [`deadEnds: [${states.join(', ')}]`] }
}

const cycleGuard: FeatureWriter = ({ mayLoop }) => mayLoop && { members: ['guard: yyguardCycles'] }

const locations: FeatureWriter = ({ grammar, locations, customLocations, isInline, recovers }) => {
  if (!locations || (isInline && !recovers)) return false
  const merge = grammar.code.declaredNames.has('YYLLOC_DEFAULT')
    ? '(yyrhs, yyn) => (YYLLOC_DEFAULT as YYValue)(yyrhs, yyn)'
    : 'yymergeLocations'
  return { members: [`locator: ${customLocations ? `/* @__PURE__ */ yyobjectLocator(${merge})` : 'yypointLocator'}`] }
}

const discarding: FeatureWriter = (plan, out) =>
  plan.isWatched && {
    type: 'YYWatchedGrammar',
    members: [
      'discard: yydiscard',
      `cleanUp: ${plan.splits ? 'yycleanUpGlr' : 'yycleanUp'}`,
      ...(writeSymbolFunction(out, plan, 'destructor') ? ['destroy: yydestroy'] : []),
    ],
    arrays: stateSymbols(plan),
  }

const tracing: FeatureWriter = (plan, out) => {
  const { settings, symbols, rules } = plan.grammar
  if (!settings.trace) return false
  const nameOf = settings.parseError === 'simple' || settings.parseError === 'verbose' ? quotedName : plainName
  return {
    type: 'YYTracedGrammar',
    members: [
      `tracesLocations: ${plan.grammar.locations}`,
      `traceNames: ${stringList(symbols.map(nameOf))}`,
      ...(writeSymbolFunction(out, plan, 'printer') ? ['print: yyprint'] : []),
    ],
    arrays: {
      stateNumbers: Int32Array.from(plan.tables.numbering.stateOf, (state) => state?.id ?? 0),
      ruleLines: Int32Array.from(rules, ({ span }) => span.file.position(span.start).line),
    },
  }
}

const values: FeatureWriter = ({ grammar, isInline }) => {
  const { settings, symbols, rules } = grammar
  if (settings.actions === 'none') return !isInline && { members: ['shifted: yydropValue'] }
  if (settings.actions === 'code') return settings.assert && assertions(grammar)
  const names = rules.map(({ lhs }) => (symbols[lhs].origin === 'midrule' ? '' : symbols[lhs].name))
  return {
    type: 'YYTreeGrammar',
    members: ['shifted: yyshiftLeaf', `ruleNames: ${stringList(names)}`],
    arrays: { ruleLengths: Int32Array.from(rules, ({ rhs }) => rhs.length) },
  }
}

function assertions(grammar: Grammar): Feature {
  const kindOf = ({ type }: GrammarSymbol): string | undefined =>
    /^(?:(number|string|boolean|bigint)|[\w.]+(\[\])+)$/
      .exec(type?.text.trim() ?? '')
      ?.slice(1)
      .find(Boolean)
      ?.replace('[]', 'array')
  // With one type for all, most symbols have no value to speak of.
  const typed = grammar.symbols.filter((symbol) => symbol.type !== grammar.code.valueType && kindOf(symbol))
  const kinds = typed.map((symbol) => `${symbol.id}: [${quote(plainName(symbol))}, '${kindOf(symbol)}']`)
  const check = `/* @__PURE__ */ yyassertKinds({ ${kinds.join(', ')} })`
  return { members: [`shifted: ${check}`, `reduced: ${check}`] }
}

const splitting: FeatureWriter = (plan, out) => {
  if (!plan.splits) return false
  const { rules, symbols, settings } = plan.grammar
  const mergers = writeMergeFunction(out, plan.grammar)
  return {
    type: 'YYGlrGrammar',
    members: [
      `conflicts: ${JSON.stringify(plan.tables.actions.conflicts)}`,
      `predicates: [${rules.flatMap(({ id, isPredicate }) => (isPredicate ? id : [])).join(', ')}]`,
      `unsharedStates: [${unsharedStates(plan).join(', ')}]`,
      `symbolNames: ${stringList(symbols.map(plainName))}`,
      `maxStacks: ${settings.limits.glrStacks}`,
      'expected: yyexpectedGlr',
      ...(mergers.some(Boolean) ? ['merge: yymerge'] : []),
    ],
    arrays: { ...stateSymbols(plan), dprecs: Int32Array.from(rules, ({ dprec }) => dprec ?? 0), mergers },
  }
}

/** The states in which a rule has begun that has yet to reach a mid-rule predicate about its symbols. */
function unsharedStates({ grammar: { rules, symbols }, items, tables }: ParserPlan): number[] {
  const predicates = new Set(
    rules.flatMap(({ lhs, isPredicate, action }) => (isPredicate && action!.references.length > 0 ? lhs : [])),
  )
  const awaitsPredicate = (item: number): boolean => {
    const rule = items.rule[item]
    return rules[rule].rhs
      .slice(item - items.first[rule])
      .some((symbol) => predicates.has(symbol) && symbols[symbol].origin === 'midrule')
  }
  return tables.numbering.stateOf.flatMap((state, number) =>
    predicates.size > 0 && state?.kernel.some(awaitsPredicate) ? number : [],
  )
}

function stateSymbols({ tables }: ParserPlan): Record<string, Int32Array> {
  return { stateSymbols: Int32Array.from(tables.numbering.stateOf, (state) => state?.symbol ?? 0) }
}

const pushing: FeatureWriter = ({ grammar, scanner }) =>
  grammar.settings.pushPull !== 'pull' && {
    type: 'YYPushGrammar',
    members: scanner ? ['openStream: yyopenStream'] : [],
  }

export function writeFeatures(out: Writer, plan: ParserPlan): Feature[] {
  return [
    loop,
    recovery,
    lookaheadCorrection,
    deadEnds,
    cycleGuard,
    locations,
    discarding,
    tracing,
    values,
    splitting,
    pushing,
  ]
    .map((write) => write(plan, out))
    .filter((feature) => feature !== false)
}
