import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Grammar } from '../../grammar/grammar.js'
import { passParameters } from '../parameters.js'
import { tokenTypes } from '../token-constants.js'
import { quote } from '../writer.js'
import { messageName } from './describe.js'

export function stringList(strings: readonly string[]): string {
  return `[${strings.map(quote).join(', ')}]`
}

/** The members of the grammar's `YYVocabulary`. */
export function vocabularyMembers(grammar: Grammar, diagnostics: Diagnostics): string[] {
  const tokens = grammar.symbols.slice(0, grammar.tokenCount)
  const types = tokens.map(({ code }) => [String(code)])
  for (const [type, symbol] of tokenTypes(grammar)) if (typeof type === 'string') types[symbol].push(quote(type))
  const translatable = tokens.filter((token) => token.translatable).map(({ id }) => id)

  const members = [
    `names: ${stringList(tokens.map((token) => messageName(grammar, token)))}`,
    `types: [${types.map((list) => `[${list.join(', ')}]`).join(', ')}]`,
  ]
  if (translatable.length > 0) members.push(`translatable: [${translatable.join(', ')}]`)
  if (grammar.settings.parseError === 'simple') members.push('terse: true')
  if (grammar.code.declaredNames.has('yyerror'))
    members.push(`onError: ${callHandler(grammar, 'yyerror', 'yye.message, yye')}`)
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
