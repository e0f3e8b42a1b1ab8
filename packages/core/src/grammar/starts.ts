// The start symbols, and the rules of `$accept` that Gaur adds for them.
import type { Details, Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import type { Declaration, StartDeclaration, SymbolName } from '../syntax/tree.js'
import type { DraftRule, DraftSymbol } from './draft.js'
import type { SymbolTable } from './symbol-table.js'

export interface DraftStart {
  readonly symbol: DraftSymbol
  readonly selector?: DraftSymbol
  readonly span: Span
}

/**
 * The symbols that `%start` names, or else `first`. If there are several, each gets a token of its
 * own, which the parser reads first to select it.
 */
export function findStarts(
  declarations: readonly Declaration[],
  first: SymbolName,
  table: SymbolTable,
  diagnostics: Diagnostics,
): DraftStart[] {
  const named = declarations
    .filter((declaration) => declaration.kind === 'start')
    .flatMap((declaration) => declaration.symbols.map((mention) => ({ mention, declaration })))
  const mentions = named.length > 0 ? named : [{ mention: first, declaration: undefined }]
  const spans = new Map<DraftSymbol, Span>()
  for (const { mention, declaration } of mentions) {
    const symbol = table.get(mention)
    const { name, span } = mention
    const previous = spans.get(symbol)
    if (previous) {
      const notes = [{ message: 'it was first named here', span: previous }]
      const fix = removalOf(mention, declaration!)
      diagnostics.warn('other', span, `${name} is a start symbol already`, { notes, fix })
      continue
    }
    spans.set(symbol, span)
    if (symbol.inline) diagnostics.error(span, `the start symbol ${name} cannot be %inline`)
    if (symbol.role === 'token' && mention !== first) {
      diagnostics.error(symbol.builtIn ? span : symbol.span, `the start symbol ${name} is a token`)
    }
  }
  return [...spans].map(([symbol, span]) => {
    if (spans.size === 1) return { symbol, span }
    const selector = table.add({ name: `YY_PARSE_${symbol.name}`, role: 'token', span: symbol.span })
    return { symbol, span, selector }
  })
}

/** No fix may leave a `%start` that names nothing. */
function removalOf(mention: SymbolName, { symbols, span }: StartDeclaration): Details['fix'] {
  if (symbols.length === 1) return span && { span, replacement: '' }
  return mention === symbols[0] ? undefined : { span: mention.span, replacement: '' }
}

/** `$accept: start $end`, for each start symbol. */
export function acceptRules(starts: readonly DraftStart[], end: DraftSymbol): DraftRule[] {
  const lhs: DraftSymbol = {
    name: '$accept',
    role: 'nonterminal',
    hasRules: true,
    span: starts[0].span,
  }
  return starts.map(({ symbol, selector, span }) => {
    const rhs = selector ? [selector, symbol, end] : [symbol, end]
    return { lhs, rhs, rhsSpans: rhs.map(() => span), isPredicate: false, expected: {}, span }
  })
}
