import type { Grammar } from '../../grammar/grammar.js'
import { passParameters } from '../parameters.js'
import { writeTables } from '../tables/write.js'
import { Writer } from '../writer.js'
import { writeFeatures } from './features/index.js'
import type { ParserPlan } from './plan.js'
import { writeSetUp } from './set-up.js'
import { messageMembers, writeVocabulary } from './vocabulary.js'

/** Writes the actions, and all that runtime/emitted.ts declares. */
export function writeParser(out: Writer, plan: ParserPlan): void {
  const functions = new Writer()
  const features = writeFeatures(functions, plan)
  const extra = Object.assign({}, ...features.map(({ arrays }) => arrays))
  // Only the loop reduces in an LR(0) parser, and that has each rule's numbers written into it.
  const loadTables = writeTables(out, plan.tables, extra, !plan.isLr0)
  writeVocabulary(out, plan.grammar)
  out.line(`const yyread = ${plan.scanner?.reader ?? 'undefined as YYValue'}`)
  out.line(`const yyexpected = ${expectedFinder(plan)}`)
  out.line().append(functions).line()
  const members = [
    ...messageMembers(plan.grammar, plan.diagnostics),
    ...Object.keys(extra).map((name) => `${name}: yy${name}`),
    ...(plan.scanner?.reader ? [] : [`openText: ${textOpener(plan)}`]),
    ...(writeSetUp(out, plan, loadTables) ? ['setUp: yysetUp'] : []),
    ...features.flatMap((feature) => feature.members),
  ]
  const type = features.flatMap((feature) => feature.type ?? []).join(' & ') || 'YYGrammar'
  out.block(`const yygrammar: ${type} =`, () => members.forEach((member) => out.line(`${member},`)))
  // Users may compile with noUnusedLocals.
  if (members.length === 0) out.line('void yygrammar')
}

function expectedFinder({ splits, isLr0, recovers }: ParserPlan): string {
  if (splits) return 'yyexpectedGlr'
  if (isLr0) return 'yyexpectedInState'
  return recovers ? 'yyexpectedRemembering' : 'yyexpectedSymbols'
}

export function hasLexFunction({ code }: Grammar): boolean {
  return code.declaredNames.has('yylex')
}

function textOpener({ grammar, scanner }: ParserPlan): string {
  if (scanner) return 'yyopenText'
  if (!hasLexFunction(grammar)) return 'yyrefuseText'
  const parameters = grammar.code.parameters.filter(({ forScanner }) => forScanner)
  return `(yyinput) => yyopenLexer(yyinput, (yylex as YYValue)(yyinput.text${passParameters(parameters)}))`
}
