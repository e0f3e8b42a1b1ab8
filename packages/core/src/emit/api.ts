import type { Grammar } from '../grammar/grammar.js'
import { isIdentifier } from '../syntax/reserved-names.js'
import { argumentFor, declareParameters, packParameters } from './parameters.js'
import type { ParserPlan } from './parser/plan.js'
import { inputTokens } from './token-constants.js'
import { quote, typeOrAny, type Piece } from './writer.js'

/** A function that the module exports. The module writes it with its body, and the declarations without. */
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
  const define = (name: string, source: string, returns: Piece[], body: string, isMethod = true): ApiFunction => {
    const all = [
      source,
      ...parameters.flatMap((each) => [`${argumentFor(each)}: `, typeOrAny(each.type), ', ']),
      `yyoptions?: ${options}`,
    ]
    return { name, signature: [...generics, '(', ...all, '): ', ...returns], body, isMethod }
  }
  const source = `yysource: ${readsText(plan) ? 'string | ' : ''}YYTokens, `
  const functions = [
    define('parse', source, result, `yyparseAll(yysource, ${rest})`),
    define('tryParse', source, ['YYResult<', ...result, '>'], `yytryParseAll(yysource, ${rest})`),
    define('expectedAfter', source, ['YYExpectedToken[]'], `yyexpectedAfterAll(yysource, ${rest})`, false),
  ]
  if (grammar.settings.pushPull === 'pull') return functions
  return [
    ...functions,
    define('createPushParser', '', ['YYPushParser<', ...result, '>'], `yypushParser(${rest})`),
    define('parseStream', 'yychunks: YYChunks, ', ['YYPromise<', ...result, '>'], `yyparseChunks(yychunks, ${rest})`),
  ]
}

function resultTypes({ starts, symbols, settings }: Grammar): { generics: Piece[]; options: string; result: Piece[] } {
  const typeOf = (symbol: number): Piece => {
    if (settings.actions === 'code') return typeOrAny(symbols[symbol].type)
    return settings.actions === 'tree' ? 'YYTree' : 'undefined'
  }
  if (starts.length === 1) return { generics: [], options: 'YYOptions', result: [typeOf(starts[0].symbol)] }
  const names = starts.map(({ symbol }) => quote(symbols[symbol].name))
  return {
    generics: [`<YYStart extends ${names.join(' | ')} = ${names[0]}>`],
    options: 'YYOptions & { start?: YYStart | undefined }',
    result: ['{ ', ...starts.flatMap(({ symbol }, index) => [`${names[index]}: `, typeOf(symbol), '; ']), '}[YYStart]'],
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
  const names = starts.map(({ symbol }) => quote(symbols[symbol].name))
  const options = `YYTreeOptions${names.length > 1 ? ` & { start?: ${names.join(' | ')} | undefined }` : ''}`
  return [
    {
      name: 'parseTree',
      signature: ['(yysource: string', ...declareParameters(parameters), `, yyoptions?: ${options}): YYSyntaxTree`],
      body: `yyparseWholeTree(yysource, yyoptions${packParameters(parameters)})`,
      isMethod: true,
    },
  ]
}

function tokenConstructors(grammar: Grammar): ApiFunction[] {
  if (!grammar.settings.tokenConstructor) return []
  const tokens = inputTokens(grammar).filter(({ identifier }) => identifier && isIdentifier(identifier))
  return tokens.map(({ identifier, type, code }) => ({
    name: `make_${identifier}`,
    signature: [...(type ? ['(value: ', type] : ['(value?: unknown']), ', location?: YYLTYPE): YYInputToken'],
    body: `{ type: ${code}, value, ${type ? 'location' : 'location: location ?? yyasLocation(value)'} }`,
    isMethod: false,
  }))
}
