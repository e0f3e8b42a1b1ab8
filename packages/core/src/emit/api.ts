// The functions that a generated module exports: `parse`, `tryParse`, `tokenize` and the rest.
import type { Grammar } from '../grammar/grammar.js'
import { isIdentifier } from '../syntax/reserved-names.js'
import { argumentFor, declareParameters, packParameters } from './parameters.js'
import type { ParserPlan } from './parser/plan.js'
import { inputTokens } from './token-constants.js'
import { quote, typeOrAny, type Piece } from './writer.js'

/**
 * A function that the module exports. The module writes it with its body, and the declarations
 * without.
 */
export interface ApiFunction {
  readonly name: string
  /** From the type parameters to the return type. */
  readonly signature: readonly Piece[]
  readonly body: string
  /** Whether the default export has it too. */
  readonly isMethod: boolean
}

export function apiFunctions(plan: ParserPlan): ApiFunction[] {
  return [
    ...parsingFunctions(plan),
    ...tokenizer(plan),
    ...treeParser(plan.grammar),
    ...tokenConstructors(plan.grammar),
  ]
}

function parsingFunctions(plan: ParserPlan): ApiFunction[] {
  const { grammar } = plan
  const { parameters } = grammar.code
  const { generics, options, result } = resultTypes(grammar)
  const rest = `yyoptions${packParameters(parameters)}`
  const define = (name: string, source: string, returns: Piece[], body: string): ApiFunction => {
    const all = [
      source,
      ...parameters.flatMap((each) => [`${argumentFor(each)}: `, typeOrAny(each.type), ', ']),
      `yyoptions?: ${options}`,
    ]
    return { name, signature: [...generics, '(', ...all, '): ', ...returns], body, isMethod: true }
  }
  const resultIn = (wrapper: string): Piece[] => [`${wrapper}<`, ...result, '>']

  const source = `yysource: ${readsText(plan) ? 'string | ' : ''}YYTokens, `
  const findExpected = `yyexpectedAfterAll(yysource, ${rest})`
  const functions = [
    define('parse', source, result, `yyparseAll(yysource, ${rest})`),
    define('tryParse', source, resultIn('YYResult'), `yytryParseAll(yysource, ${rest})`),
    { ...define('expectedAfter', source, ['YYExpectedToken[]'], findExpected), isMethod: false },
  ]
  if (grammar.settings.pushPull === 'pull') return functions

  const chunks = 'yychunks: YYChunks, '
  return [
    ...functions,
    define('createPushParser', '', resultIn('YYPushParser'), `yypushParser(${rest})`),
    define('parseStream', chunks, resultIn('YYPromise'), `yyparseChunks(yychunks, ${rest})`),
  ]
}

/** With several start symbols, the type of the result depends on the `start` option. */
interface ResultTypes {
  readonly generics: Piece[]
  readonly options: string
  readonly result: Piece[]
}

function resultTypes({ starts, symbols, settings }: Grammar): ResultTypes {
  const typeOf = (symbol: number): Piece => {
    if (settings.actions === 'code') return typeOrAny(symbols[symbol].type)
    return settings.actions === 'tree' ? 'YYTree' : 'undefined'
  }
  const types = starts.map(({ symbol }) => typeOf(symbol))
  if (starts.length === 1) return { generics: [], options: 'YYOptions', result: types }

  const names = starts.map(({ symbol }) => quote(symbols[symbol].name))
  const members = types.flatMap((type, index) => [`${names[index]}: `, type, '; '])
  return {
    generics: [`<YYStart extends ${names.join(' | ')} = ${names[0]}>`],
    options: 'YYOptions & { start?: YYStart | undefined }',
    result: ['{ ', ...members, '}[YYStart]'],
  }
}

function readsText({ features }: ParserPlan): boolean {
  return features.scanner || features.lexFunction
}

function tokenizer({ grammar }: ParserPlan): ApiFunction[] {
  const parameters = grammar.code.parameters.filter(({ forScanner }) => forScanner)
  const signature = ['(yysource: string', ...declareParameters(parameters), '): YYOutputTokens']
  return [
    {
      name: 'tokenize',
      signature,
      body: `yytokensOf(yysource${packParameters(parameters)})`,
      isMethod: false,
    },
  ]
}

function treeParser({ settings, code, starts, symbols }: Grammar): ApiFunction[] {
  if (!settings.syntaxTree) return []
  const parameters = code.parameters.filter(({ forScanner }) => forScanner)
  const declared = declareParameters(parameters)
  const names = starts.map(({ symbol }) => quote(symbols[symbol].name))
  const startOption = names.length > 1 ? ` & { start?: ${names.join(' | ')} | undefined }` : ''
  const options = `YYTreeOptions${startOption}`
  return [
    {
      name: 'parseTree',
      signature: ['(yysource: string', ...declared, `, yyoptions?: ${options}): YYSyntaxTree`],
      body: `yyparseWholeTree(yysource, yyoptions${packParameters(parameters)})`,
      isMethod: true,
    },
  ]
}

function tokenConstructors(grammar: Grammar): ApiFunction[] {
  if (!grammar.settings.tokenConstructor) return []
  return inputTokens(grammar).flatMap(({ identifier, type, code }) => {
    if (!identifier || !isIdentifier(identifier)) return []
    const value = type ? ['(value: ', type] : ['(value?: unknown']
    // A token with no value may be given its location as the first argument.
    const location = type ? 'location' : 'location: location ?? yyasLocation(value)'
    return {
      name: `make_${identifier}`,
      signature: [...value, ', location?: YYLTYPE): YYInputToken'],
      body: `{ type: ${code}, value, ${location} }`,
      isMethod: false,
    }
  })
}
