import { joinSpans, type Span } from '../diagnostics/source-file.js'
import type { Code } from './code/code.js'
import type { TokenStream } from './lexer/token-stream.js'
import type { TokenOf } from './lexer/token.js'
import { readExpectation } from './read-rules.js'
import type { CodeDeclaration, Declaration, DeclaredSymbol, HandlerDeclaration, SymbolName } from './tree.js'

const QUALIFIERS = ['top', 'imports', 'requires', 'provides'] as const

/** Reads a declaration that may also stand among the rules. Returns nothing for any other. */
export function readGrammarDeclaration(
  tokens: TokenStream,
  { value: directive, span }: TokenOf<'directive'>,
  foreign: boolean,
): Declaration | undefined {
  const kind = directive.slice(1)
  switch (kind) {
    case 'token':
    case 'nterm':
    case 'type':
      return { kind, symbols: readDeclaredSymbols(tokens, kind) }
    case 'left':
    case 'right':
    case 'nonassoc':
    case 'precedence': {
      const symbols = readDeclaredSymbols(tokens, 'precedence')
      return { kind: 'precedence', associativity: kind, symbols, span }
    }
    case 'start': {
      const symbols = readSymbols(tokens)
      return { kind, symbols, span: joinSpans(span, tokens.last) }
    }
    case 'fallback':
      return { kind, target: tokens.expectSymbol(), keywords: readSymbols(tokens) }
    case 'destructor':
    case 'printer':
    case 'missing':
      return readHandler(tokens, kind)
    case 'default-prec':
    case 'no-default-prec':
      return { kind: 'default-prec', enabled: kind === 'default-prec' }
    case 'code':
      return { kind, place: readQualifier(tokens, foreign), code: expectCode(tokens) }
    case 'union':
      tokens.accept('identifier')
      return { kind, code: { ...expectCode(tokens), goal: 'members' } }
    default:
      return undefined
  }
}

/** Reads a declaration that may only come before the rules, other than a setting. */
export function readPrologueDeclaration(tokens: TokenStream, directive: string, span: Span): Declaration[] | undefined {
  switch (directive) {
    case '%expect':
    case '%expect-rr':
      return [readExpectation(tokens, directive, span)]
    case '%initial-action':
      return [{ kind: 'initial-action', code: expectCode(tokens) }]
    case '%param':
    case '%lex-param':
    case '%parse-param':
      return readParameters(tokens, directive !== '%parse-param')
    default:
      return undefined
  }
}

function readParameters(tokens: TokenStream, forScanner: boolean): Declaration[] {
  const parameters: Declaration[] = []
  do {
    const code: Code = { ...expectCode(tokens), goal: 'parameter' }
    parameters.push({ kind: 'parameter', code, forScanner })
  } while (tokens.at('code'))
  return parameters
}

/** One or more. */
function readSymbols(tokens: TokenStream): SymbolName[] {
  const symbols = [tokens.expectSymbol()]
  for (let next = tokens.acceptSymbol(); next; next = tokens.acceptSymbol()) symbols.push(next)
  return symbols
}

function expectCode(tokens: TokenStream): Code {
  return tokens.expect('code', 'code in braces').code
}

/** Symbols, each with the last tag before it. */
function readDeclaredSymbols(tokens: TokenStream, kind: 'token' | 'nterm' | 'type' | 'precedence'): DeclaredSymbol[] {
  const takesAliases = kind === 'token' || kind === 'nterm'
  const symbols: DeclaredSymbol[] = []
  let tag: Code | undefined
  for (;;) {
    const newTag = tokens.accept('tag')
    if (newTag && isWildcard(newTag.code)) {
      tokens.abandon(newTag.span, 'only %destructor and %printer take this tag')
    }
    tag = newTag?.code ?? tag
    if (takesAliases && tokens.at('string')) tokens.unexpected('a name or a character literal')
    const symbol = newTag || symbols.length === 0 ? tokens.expectSymbol() : tokens.acceptSymbol()
    if (!symbol) return symbols
    const code = kind === 'type' || symbol.kind === 'string' ? undefined : tokens.accept('integer')
    symbols.push({ symbol, tag, code, ...(takesAliases && readAlias(tokens)) })
  }
}

function isWildcard(tag: Code): boolean {
  return tag.text === '*' || tag.text === ''
}

function readAlias(tokens: TokenStream): Pick<DeclaredSymbol, 'alias' | 'translatable'> {
  if (tokens.at('string')) return { alias: tokens.expectSymbol() }
  const token = tokens.accept('translatable')
  if (!token) return {}
  const { spelling, value, span } = token
  return { alias: { kind: 'string', name: spelling, value, span }, translatable: true }
}

function readHandler(tokens: TokenStream, kind: HandlerDeclaration['kind']): HandlerDeclaration {
  const code = expectCode(tokens)
  const symbols: SymbolName[] = []
  const tags: Code[] = []
  for (;;) {
    const tag = tokens.accept('tag')
    const symbol = tag ? undefined : tokens.acceptSymbol()
    if (tag) tags.push(tag.code)
    else if (symbol) symbols.push(symbol)
    else if (symbols.length + tags.length === 0) tokens.unexpected('a symbol or a tag')
    else return { kind, code, symbols, tags }
  }
}

function readQualifier(tokens: TokenStream, foreign: boolean): CodeDeclaration['place'] {
  const token = tokens.accept('identifier')
  const qualifier = QUALIFIERS.find((name) => name === token?.value)
  // Each of Bison's skeletons has qualifiers of its own.
  if (token && !qualifier && !foreign) {
    const message = `unknown %code qualifier ${token.value}; use one of ${QUALIFIERS.join(', ')}`
    tokens.diagnostics.error(token.span, message)
  }
  return qualifier ?? 'plain'
}
