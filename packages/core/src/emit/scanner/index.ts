// The way into the scanner's emitter. plan.ts finds what the scanner's code asks for, outcomes.ts
// what each match comes to, and forms/ how matches are found. scan-function.ts then writes
// `yyscan`.
import { seesLineStarts } from '../../scanner/dfa.js'
import type { Scanner } from '../../scanner/scanner.js'
import type { ScannerEmitter, EmitContext } from '../scanner-contract.js'
import { checkTreeScanner } from '../tree/check.js'
import { writeConditionConstants } from './conditions.js'
import { chooseForm } from './forms/choose.js'
import { literalsOf } from './literals.js'
import { Outcomes } from './outcomes.js'
import { planScanner } from './plan.js'
import { importEdits, parserEdits } from './rewrite.js'
import { READER, ScanFunction } from './scan-function.js'

export function scannerEmitter(scanner: Scanner, context: EmitContext): ScannerEmitter {
  const plan = planScanner(scanner, context)
  if (context.grammar.settings.syntaxTree) checkTreeScanner(plan)
  const outcomes = new Outcomes(plan)
  const form = chooseForm(plan, outcomes)
  const scan = new ScanFunction(plan, outcomes, form)
  const { moduleCode } = scanner.syntax
  const { afterMatch, atEnd } = outcomes.standstills
  const { keepsNotes } = form.search
  return {
    features: {
      opensText: scan.opensText,
      scannerState: plan.rewinds || scan.opensText || keepsNotes || needsState(scanner),
      streams: plan.streams,
      more: plan.uses.has('yymore'),
      rejects: scanner.choices !== undefined,
      lineStarts: seesLineStarts(scanner.dfa) || plan.uses.has('YY_AT_BOL'),
      leavesValues: outcomes.leavesValues,
      shortcutsByCondition: form.shortcuts.differByCondition,
      customMatchLocations: plan.customLocations,
      locationMembers: plan.addsLocationMembers,
      endRules: outcomes.atEnd.some(Boolean),
      scannerAsks: plan.uses.has('yyexpects'),
      skipsAtEnd: outcomes.atEnd.some((action) => action?.maySkip),
      files: plan.renumbers,
      includes: plan.includes,
      scannerLocates: scan.locates,
      scannerGivesUp: plan.includes || afterMatch.size + atEnd.size > 0,
      ...form.keeper.features,
    },
    writeConstants: (out) => writeConditionConstants(out, plan),
    writeModuleCode(out) {
      for (const code of moduleCode) out.line({ code, edits: importEdits(code, plan) }).line(';')
    },
    writeScanner: (out) => scan.write(out),
    reader: READER,
    parserActionEdits: (code) => parserEdits(code, plan),
    code: [...moduleCode, ...plan.liveCode],
    literals: literalsOf(plan, outcomes),
  }
}

function needsState({ syntax, endRules, choices, matchers }: Scanner): boolean {
  const hasTrails = matchers.some(({ cut }) => cut)
  const hasConditions = syntax.conditions.length > 1
  return hasConditions || endRules.some(Boolean) || choices !== undefined || hasTrails
}
