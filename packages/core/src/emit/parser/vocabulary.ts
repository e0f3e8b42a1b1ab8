import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Grammar } from '../../grammar/grammar.js'
import { passParameters } from '../parameters.js'
import { tokenTypes } from '../token-constants.js'
import { quote, type Writer } from '../writer.js'
import { messageName } from './describe.js'

export function stringList(strings: readonly string[]): string {
  return `[${strings.map(quote).join(', ')}]`
}

export function writeVocabulary(out: Writer, grammar: Grammar): void {
  const tokens = grammar.symbols.slice(0, grammar.tokenCount)
  const types = tokens.map(({ code }) => [String(code)])
  for (const [type, symbol] of tokenTypes(grammar)) if (typeof type === 'string') types[symbol].push(quote(type))
  out.line(`const yynames = ${stringList(tokens.map((token) => messageName(grammar, token)))}`)
  out.line(`const yytypes: [number, ...string[]][] = [${types.map((list) => `[${list.join(', ')}]`).join(', ')}]`)
}

/** The members of `yygrammar` that say how errors are worded, and who is told of them. */
export function messageMembers(grammar: Grammar, diagnostics: Diagnostics): string[] {
  const translatable = grammar.symbols.filter((symbol) => symbol.translatable).map(({ id }) => id)
  const members: string[] = []
  if (translatable.length > 0) members.push(`translatable: [${translatable.join(', ')}]`)
  if (grammar.settings.parseError === 'simple') members.push('terse: true')
  if (grammar.code.declaredNames.has('yyerror'))
    members.push(`handler: ${callHandler(grammar, 'yyerror', 'yye.message, yye')}`)
  if (grammar.settings.parseError !== 'custom' || grammar.settings.foreign) return members
  if (grammar.code.declaredNames.has('yyreport_syntax_error')) {
    members.push(`report: /* @__PURE__ */ yycustomReport(${callHandler(grammar, 'yyreport_syntax_error', 'yye')})`)
  } else {
    const message = 'parse.error is custom, but the grammar has no function yyreport_syntax_error to call'
    diagnostics.warn('other', grammar.file.span(0), message, { wholeFile: true })
  }
  return members
}

/** The cast lets a handler leave out the arguments that it has no use for. */
function callHandler({ code }: Grammar, name: string, errorArguments: string): string {
  const input = code.parameters.length > 0 ? 'yyinput' : '_'
  return `(${input}, yye) => (${name} as YYValue)(${errorArguments}${passParameters(code.parameters)})`
}
