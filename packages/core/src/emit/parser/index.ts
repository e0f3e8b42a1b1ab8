// Defines what runtime/emitted.ts declares. Each definition is written only if the module mentions
// it, so a feature of the runtime brings its own tables, and nothing here needs to ask for the
// feature.
import type { Parameter } from '../../grammar/grammar.js'
import type { Linker } from '../link.js'
import { passParameters } from '../parameters.js'
import { writeTables } from '../tables/write.js'
import { Writer } from '../writer.js'
import { writeActFunction, writeInitialAction, writeMergeFunction, writeSymbolFunction } from './action-functions.js'
import { ARRAYS } from './arrays.js'
import { CONSTANTS } from './constants.js'
import type { ParserPlan } from './plan.js'

/** The functions that hold or call the user's code, in the module's order. */
const FUNCTIONS: Readonly<Record<string, (out: Writer, plan: ParserPlan) => void>> = {
  yyact: writeActFunction,
  yyinitialAction: writeInitialAction,
  yydestroy: (out, plan) => writeSymbolFunction(out, plan, 'destructor'),
  yyprint: (out, plan) => writeSymbolFunction(out, plan, 'printer'),
  yymissing: (out, plan) => writeSymbolFunction(out, plan, 'missing'),
  yymerge: (out, { grammar }) => writeMergeFunction(out, grammar),
  yycallLex(out, { grammar }) {
    const parameters = grammar.code.parameters.filter(({ forScanner }) => forScanner)
    out.block('function yycallLex(yyinput: YYInput): YYTokens', () => {
      out.line(`return (yylex as YYValue)(yyinput.text${passParameters(parameters)})`)
    })
  },
  yycallHandler(out, { grammar }) {
    const call = '(yyerror as YYValue)(yye.message, yye'
    writeErrorCall(out, 'yycallHandler', call, grammar.code.parameters)
  },
  yycallReporter(out, { grammar }) {
    const call = '(yyreport_syntax_error as YYValue)(yye'
    writeErrorCall(out, 'yycallReporter', call, grammar.code.parameters)
  },
}

/** The casts let the user's functions leave out the arguments that they have no use for. */
function writeErrorCall(out: Writer, name: string, call: string, parameters: readonly Parameter[]): void {
  const input = parameters.length > 0 ? 'yyinput' : '_'
  out.block(`function ${name}(${input}: YYInput, yye: YYSyntaxError): void`, () => {
    out.line(`void ${call}${passParameters(parameters)})`)
  })
}

/** Writes and links whatever else the linker has met so far, and what that mentions in its turn. */
export function writeMentioned(functions: Writer, data: Writer, plan: ParserPlan, linker: Linker): void {
  const written = new Map<string, Writer>()
  for (const name of linker.mentioned) {
    if (!(name in FUNCTIONS || name in CONSTANTS)) continue
    const out = new Writer()
    if (name in FUNCTIONS) FUNCTIONS[name](out, plan)
    else writeConstant(out, name, plan)
    linker.link(out.generatedText())
    written.set(name, out)
  }
  for (const name in FUNCTIONS) {
    if (written.has(name)) functions.paragraph().append(written.get(name)!)
  }
  for (const name in CONSTANTS) {
    if (written.has(name)) data.paragraph().append(written.get(name)!)
  }

  const arrays = Object.entries(ARRAYS).filter(([name]) => linker.mentioned.has(name))
  const extra = arrays.map(([name, { legend, values }]) => ({ name, legend, values: values(plan) }))
  const tables = new Writer()
  writeTables(tables, plan.tables, extra)
  linker.link(tables.generatedText())
  data.paragraph().append(tables)
}

function writeConstant(out: Writer, name: string, plan: ParserPlan): void {
  const { legend, type, value } = CONSTANTS[name]
  const text = value(plan)
  out.comment(legend)
  if (typeof text === 'string') out.line(`const ${name}: ${type} = ${text}`)
  else out.list(`const ${name}: ${type} = [`, text, ']')
}
