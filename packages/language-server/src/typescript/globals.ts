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
  const typeAliases = new Map([
    ['YYLTYPE', draft.grammar.settings.locationType?.text ?? 'YYLocation'],
    ...(types.union ? [] : [['YYSTYPE', typeOfTag(draft, undefined)] as const]),
  ])
  const values = new Map([...constantsOf(draft), ...functionsOf(draft)])
  return [
    linkRuntime(RUNTIME_TYPES, declaredNames),
    ...[...typeAliases].flatMap(([name, type]) => (declaredNames.has(name) ? [] : `type ${name} = ${type}`)),
    ...[...values].flatMap(([name, type]) => (canBeConstant(draft, name) ? `declare const ${name}: ${type}` : [])),
    '',
  ].join('\n;')
}

/** Whether a token or a start condition has this name in code. */
export function isConstant(draft: Draft, name: string): boolean {
  const isToken = draft.grammar.settings.tokenPrefix === '' && symbolsOf(draft).get(name)?.role === 'token'
  return isToken || conditionsOf(draft).has(name)
}

function constantsOf(draft: Draft): [name: string, type: string][] {
  const { tokenPrefix, tokenConstructor } = draft.grammar.settings
  const tokens = namedTokensOf(draft).filter(({ first }) => first.name !== 'error' && isIdentifier(first.name))
  const names = new Set(
    [...tokens.map(({ first }) => first.name), ...BUILT_IN_IDENTIFIERS].map((name) => tokenPrefix + name),
  )
  const numbers = [...names, ...conditionsOf(draft), ...NUMBERS].map((name): [string, string] => [name, 'number'])
  const constructors = tokens.map((token): [string, string] => {
    const value = token.tag ? `value: ${typeOfSymbol(draft, token)}` : 'value?: unknown'
    return [`make_${token.first.name}`, `(${value}, location?: YYLTYPE) => YYInputToken`]
  })
  return [
    ...numbers,
    ['yyToken', `{ ${[...names].map((name) => `${name}: number`).join('; ')} }`],
    ['yytname', 'readonly string[]'],
    ...(tokenConstructor
      ? [['make_YYEOF', '(location?: YYLTYPE) => YYInputToken'] as [string, string], ...constructors]
      : []),
  ]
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
  const starts =
    named.length > 0
      ? named
      : ruleGroupsOf(draft)
          .filter(({ kind }) => kind === 'rules')
          .slice(0, 1)
          .map(lhsOf)
  return starts.length === 1 ? typeOfSymbol(draft, symbolsOf(draft).get(starts[0].name)) : 'any'
}
