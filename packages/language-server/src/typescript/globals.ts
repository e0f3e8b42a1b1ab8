// The declarations of what the real module has at its top level, and all of the user's code can see.
import { BUILT_IN_IDENTIFIERS, isIdentifier, linkRuntime } from '#tools'
import type { Draft } from '../draft/draft.js'
import { lhsOf, ruleGroupsOf } from '../draft/rules.js'
import { conditionsOf } from '../draft/scanner-mentions.js'
import { namedTokensOf, symbolsOf } from '../draft/symbols.js'
import { canBeConstant, scopeOf, typeOfSymbol, typeOfTag } from '../draft/value-types.js'

const RUNTIME_TYPES = 'YYLocation YYOptions YYResult YYTokens YYOutputTokens YYExpectedToken YYPushParser YYChunks'
const NUMBERS = ['YYEMPTY', 'YYNTOKENS', 'YYNNTS', 'YYNRULES', 'YYNSTATES']
const JISON_GLOBALS = `type YYLTYPE = { first_line: number; first_column: number; last_line: number; last_column: number }
type YYSTYPE = any
`

export function globalsOf(draft: Draft): string {
  if (draft.dialect === 'jison') return JISON_GLOBALS
  const { declaredNames, types } = scopeOf(draft)
  const aliases = new Map([['YYLTYPE', draft.grammar.settings.locationType?.text ?? 'YYLocation']])
  if (!types.union) aliases.set('YYSTYPE', typeOfTag(draft, undefined))

  const statements = [linkRuntime(RUNTIME_TYPES, declaredNames)]
  for (const [name, type] of aliases) {
    if (!declaredNames.has(name)) statements.push(`type ${name} = ${type}`)
  }
  for (const [name, type] of new Map([...constantsOf(draft), ...functionsOf(draft)])) {
    if (canBeConstant(draft, name)) statements.push(`declare const ${name}: ${type}`)
  }
  return [...statements, ''].join('\n;')
}

/** Whether a token or a start condition has this name in code. */
export function isConstant(draft: Draft, name: string): boolean {
  const isToken = draft.grammar.settings.tokenPrefix === '' && symbolsOf(draft).get(name)?.role === 'token'
  return isToken || conditionsOf(draft).has(name)
}

/** Their types, by name. */
function constantsOf(draft: Draft): Map<string, string> {
  const { tokenPrefix, tokenConstructor } = draft.grammar.settings
  const tokens = namedTokensOf(draft).filter(({ first }) => first.name !== 'error' && isIdentifier(first.name))
  const names = new Set([...tokens.map(({ first }) => first.name), ...BUILT_IN_IDENTIFIERS])
  const prefixed = Array.from(names, (name) => tokenPrefix + name)

  const constants = new Map<string, string>()
  for (const name of [...prefixed, ...conditionsOf(draft), ...NUMBERS]) constants.set(name, 'number')
  constants.set('yyToken', `{ ${prefixed.map((name) => `${name}: number`).join('; ')} }`)
  constants.set('yytname', 'readonly string[]')
  if (!tokenConstructor) return constants

  constants.set('make_YYEOF', '(location?: YYLTYPE) => YYInputToken')
  for (const token of tokens) {
    const value = token.tag ? `value: ${typeOfSymbol(draft, token)}` : 'value?: unknown'
    constants.set(`make_${token.first.name}`, `(${value}, location?: YYLTYPE) => YYInputToken`)
  }
  return constants
}

/** The module's exports, under the names that they have inside it. */
function functionsOf(draft: Draft): [name: string, type: string][] {
  const { parameters } = scopeOf(draft)
  const declared = parameters.map(({ name, type }) => `${name}: ${type?.text ?? 'any'}, `).join('')
  const rest = `${declared}options?: YYOptions & { start?: string }`
  const source = 'source: string | YYTokens'
  const result = resultTypeOf(draft)
  return Object.entries({
    yyparse: `(${source}, ${rest}) => ${result}`,
    yytryParse: `(${source}, ${rest}) => YYResult<${result}>`,
    yyexpectedAfter: `(${source}, ${rest}) => YYExpectedToken[]`,
    yytokenize: '(source: string, ...parameters: any[]) => YYOutputTokens',
    yycreatePushParser: `(${rest}) => YYPushParser<${result}>`,
    yyparseStream: `(chunks: YYChunks, ${rest}) => Promise<${result}>`,
    YYParseError: 'new (...parameters: any[]) => YYSyntaxError',
  })
}

function resultTypeOf(draft: Draft): string {
  const named = draft.grammar.declarations.flatMap((each) => (each.kind === 'start' ? each.symbols : []))
  if (named.length > 1) return 'any'
  const firstRules = ruleGroupsOf(draft).find(({ kind }) => kind === 'rules')
  const start = named.at(0) ?? (firstRules && lhsOf(firstRules))
  return start ? typeOfSymbol(draft, symbolsOf(draft).get(start.name)) : 'any'
}
