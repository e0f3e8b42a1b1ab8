import type { Scanner } from '../../scanner/scanner.js'
import type { EmitContext } from '../context.js'
import type { ScannerEmitter } from '../scanner-contract.js'
import { writeConditionConstants } from './conditions.js'
import { chooseForm } from './forms/choose.js'
import { literalsOf } from './literals.js'
import { Outcomes } from './outcomes.js'
import { planScanner } from './plan.js'
import { importEdits, parserEdits } from './rewrite.js'
import { ScanFunction } from './scan-function.js'

export function scannerEmitter(scanner: Scanner, context: EmitContext): ScannerEmitter {
  const plan = planScanner(scanner, context)
  const outcomes = new Outcomes(plan)
  const form = chooseForm(plan, outcomes)
  const scan = new ScanFunction(plan, outcomes, form)
  const { moduleCode } = scanner.syntax
  const { afterMatch, atEnd } = outcomes.standstills
  return {
    features: {
      streams: plan.streams,
      customMatchLocations: plan.customLocations,
      locationMembers: plan.addsLocationMembers,
      endRules: outcomes.atEnd.some(Boolean),
      scannerAsks: plan.uses.has('yyexpects'),
      skipsAtEnd: outcomes.atEnd.some((action) => action?.maySkip),
      files: plan.renumbers,
      includes: plan.includes,
      scannerGivesUp: plan.includes || afterMatch.size + atEnd.size > 0,
      ...form.keeper.features,
    },
    writeConstants: (out) => writeConditionConstants(out, plan),
    writeModuleCode(out) {
      for (const code of moduleCode) out.line({ code, edits: importEdits(code, plan) }).line(';')
    },
    writeScanner: (out) => scan.write(out),
    reader: scan.sharedReader,
    parserActionEdits: (code) => parserEdits(code, plan),
    code: [...moduleCode, ...plan.liveCode],
    literals: literalsOf(plan, outcomes),
  }
}
