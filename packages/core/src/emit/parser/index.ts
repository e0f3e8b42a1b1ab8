import type { Grammar } from '../../grammar/grammar.js'
import { passParameters } from '../parameters.js'
import { writeTables } from '../tables/write.js'
import { Writer } from '../writer.js'
import { writeFeatures } from './features/index.js'
import type { ParserPlan } from './plan.js'
import { writeSetUp } from './set-up.js'
import { vocabularyMembers } from './vocabulary.js'

/** Writes the tables, the actions, and `yygrammar`, which hands them to the runtime. */
export function writeParser(out: Writer, plan: ParserPlan): void {
  const functions = new Writer()
  const features = writeFeatures(functions, plan)
  const tables = writeTables(out, plan.tables, Object.assign({}, ...features.map(({ arrays }) => arrays)))
  out.line().append(functions).line()
  const members = [
    ...vocabularyMembers(plan.grammar, plan.diagnostics),
    `tokenCount: ${plan.grammar.tokenCount}`,
    ...tables.members,
    `openText: ${textOpener(plan)}`,
    ...(writeSetUp(out, plan, tables.load) ? ['setUp: yysetUp'] : []),
    ...features.flatMap((feature) => feature.members),
  ]
  const type = features.flatMap((feature) => feature.type ?? []).join(' & ') || 'YYGrammar'
  out.block(`const yygrammar: ${type} =`, () => members.forEach((member) => out.line(`${member},`)))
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
