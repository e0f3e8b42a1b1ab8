import { RAILROAD_CSS, railroadSvg, type Grammar, type SymbolId } from '#tools'
import { clamp } from '../widgets/clamp.js'

export interface RailroadQuery {
  readonly filter: string
  /** A page, or a symbol whose page is wanted. */
  readonly page: number | { readonly symbol: SymbolId }
}

interface RailroadPage {
  readonly page: number
  readonly pageCount: number
  readonly css: string
  /** `svg` is markup in which the core has escaped all that came from the grammar. */
  readonly diagrams: readonly { readonly symbol: SymbolId; readonly name: string; readonly svg: string }[]
}

const PAGE_SIZE = 10

export function drawRailroads(grammar: Grammar, query: RailroadQuery): RailroadPage {
  const isNamed = (symbol: SymbolId): boolean => symbol > grammar.tokenCount && !grammar.symbols[symbol].origin
  const filter = query.filter.trim().toLowerCase()
  const named = grammar.symbols.filter(({ id }) => isNamed(id))
  const found = named.filter(({ name }) => name.toLowerCase().includes(filter))
  const pageCount = Math.ceil(found.length / PAGE_SIZE)
  const wanted = query.page
  const index = typeof wanted === 'number' ? wanted * PAGE_SIZE : found.findIndex(({ id }) => id === wanted.symbol)
  const page = clamp(Math.floor(index / PAGE_SIZE), pageCount - 1)
  const href = (symbol: SymbolId): string | undefined => (isNamed(symbol) ? `#symbol-${symbol}` : undefined)
  const diagrams = found
    .slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE)
    .map(({ id, name }) => ({ symbol: id, name, svg: railroadSvg(grammar, id, { href }) }))
  return { page, pageCount, css: RAILROAD_CSS, diagrams }
}
