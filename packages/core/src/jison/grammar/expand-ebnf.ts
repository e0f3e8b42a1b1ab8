import { groupBy } from '../../common/groups.js'
import type { Span } from '../../diagnostics/source-file.js'
import { syntheticCode } from '../../syntax/code/index.js'
import type { Name, Production, Term } from '../syntax/tree.js'

export interface Occurrence extends Name {
  readonly alias?: string | undefined
  /** It stands for a group or an operator. */
  readonly isHelper?: true
}

export type PlainProduction = Production<Occurrence>

/**
 * Rewrites groups and operators as plain rules, with Jison's values, names and order. The order
 * shows: it numbers the tokens, which orders the `expected` lists, and it settles reduce/reduce
 * conflicts.
 */
export function expandEbnf(productions: readonly Production<Term>[]): PlainProduction[] {
  const byName = groupBy(productions, ({ lhs }) => lhs.text)
  const helpers: PlainProduction[] = []
  const written = [...byName].flatMap(([name, alternatives]) => {
    const scope = new Scope(name, helpers)
    return alternatives.map((production) => ({ ...production, rhs: scope.expand(production.rhs) }))
  })
  return [...written, ...helpers]
}

/** The nonterminal being expanded. Its helpers are named after it: `list_repetition0`. */
class Scope {
  readonly #name: string
  readonly #helpers: PlainProduction[]
  readonly #counts = { repetition: 0, option: 0, group: 0 }

  constructor(name: string, helpers: PlainProduction[]) {
    this.#name = name
    this.#helpers = helpers
  }

  expand(terms: readonly Term[]): Occurrence[] {
    return terms.flatMap((term) => {
      const symbols = term.operator ? [this.#applyOperator(term)] : this.#expandBody(term)
      return symbols.length === 1 && term.alias ? [{ ...symbols[0], alias: term.alias }] : symbols
    })
  }

  /** A group with one alternative is spliced into its rule, so each symbol has its own `$n`. */
  #expandBody({ body, span }: Term): Occurrence[] {
    if ('text' in body) {
      // A quoted name with blanks in it is several symbols.
      return body.text.split(' ').flatMap((text) => (text ? [{ text, span }] : []))
    }
    if (body.alternatives.length === 1) return this.expand(body.alternatives[0])
    const lhs = this.#newHelper('group', '', span)
    const inner = new Scope(lhs.text, this.#helpers)
    for (const rhs of body.alternatives.map((terms) => inner.expand(terms))) this.#add(lhs, rhs)
    return [lhs]
  }

  /** Of a repeated or optional sequence, only the first symbol's value is kept. */
  #applyOperator(term: Term): Name {
    const { operator, span } = term
    const kind = operator === '?' ? 'option' : 'repetition'
    const lhs = this.#newHelper(kind, operator === '+' ? '_plus' : '', span)
    const once = new Scope(lhs.text, this.#helpers).#expandBody(term)
    if (operator === '?') {
      this.#add(lhs, [])
      this.#add(lhs, once)
    } else {
      if (operator === '+') this.#add(lhs, once, '$$ = [$1]')
      else this.#add(lhs, [], '$$ = []')
      this.#add(lhs, [lhs, ...once], '$1.push($2)')
    }
    return lhs
  }

  #newHelper(kind: 'repetition' | 'option' | 'group', suffix: string, span: Span): Occurrence {
    return { text: `${this.#name}_${kind}${suffix}${this.#counts[kind]++}`, span, isHelper: true }
  }

  #add(lhs: Name, rhs: readonly Occurrence[], text?: string): void {
    const action = text === undefined ? undefined : syntheticCode(text, lhs.span)
    this.#helpers.push({ lhs, rhs, action, span: { ...lhs.span } })
  }
}
