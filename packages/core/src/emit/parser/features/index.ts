import { deadEndsOf } from '../../tables/index.js'
import type { Writer } from '../../writer.js'
import { writeActFunction, writeSymbolFunction } from '../action-functions.js'
import { plainName, quotedName } from '../describe.js'
import { writeLoop } from '../loop.js'
import type { ParserPlan } from '../plan.js'
import { stringList } from '../vocabulary.js'
import { stateSymbols, type Feature, type FeatureWriter } from './feature.js'
import { splitting } from './glr.js'
import { values } from './values.js'

const loop: FeatureWriter = (plan, out) => {
  if (plan.isInline) {
    writeLoop(out, plan)
    return false
  }
  const isTree = plan.grammar.settings.actions === 'tree'
  if (!isTree) writeActFunction(out, plan)
  out.line(`const yyrun = ${plan.splits ? 'yyrunGlr' : 'yyinterpret'}`)
  return {
    type: 'YYInterpretedGrammar',
    members: [`act: ${isTree ? 'yybuildNode' : 'yyact'}`],
    arrays: { rules: new Int32Array(plan.tables.numbering.rules) },
  }
}

const recovery: FeatureWriter = ({ grammar, recovers, splits }) =>
  recovers && {
    members: [
      'recover: yyrecover',
      ...(splits ? ['errorShift: yyerrorShiftGlr'] : []),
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
