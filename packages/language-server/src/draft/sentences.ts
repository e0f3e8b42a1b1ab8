// The shortest sentence of each nonterminal: go over the rules until none gives a shorter one.
import { NONEMPTY, type Alternative, type Element } from '#tools'
import { once } from '../once.js'
import type { Draft } from './draft.js'
import { lhsOf, parametersOf, ruleGroupsOf } from './rules.js'
import { LIBRARY, symbolsOf } from './symbols.js'

/** Tokens. There is none for a symbol that derives nothing, or nothing short enough to show. */
type Sentence = readonly string[] | undefined
type Operands = ReadonlyMap<string, Sentence>

const MOST_TOKENS = 100
/** A `%rule` may call itself with ever larger operands. */
const DEEPEST_CALL = 4

export const shortestSentencesOf = once((draft: Draft): ReadonlyMap<string, Sentence> => new Search(draft).run())

class Search {
  readonly #draft: Draft
  readonly #best = new Map<string, Sentence>()
  #depth = 0

  constructor(draft: Draft) {
    this.#draft = draft
  }

  run(): ReadonlyMap<string, Sentence> {
    const groups = ruleGroupsOf(this.#draft).filter((group) => parametersOf(group).length === 0)
    let hasChanged = true
    while (hasChanged) {
      hasChanged = false
      // Rules mostly come before those that they use, so going backwards takes fewer rounds.
      for (const group of groups.toReversed()) {
        const { name } = lhsOf(group)
        const known = this.#best.get(name)
        this.#best.set(name, shortest([known, this.#ofAlternatives(group.alternatives, new Map())]))
        hasChanged ||= this.#best.get(name) !== known
      }
    }
    return this.#best
  }

  #ofAlternatives(alternatives: readonly Alternative[], operands: Operands): Sentence {
    return shortest(alternatives.map(({ elements }) => join(elements.map((each) => this.#ofElement(each, operands)))))
  }

  #ofElement(element: Element, operands: Operands): Sentence {
    switch (element.kind) {
      case 'action':
        return []
      case 'symbol':
        return operands.has(element.symbol.name)
          ? operands.get(element.symbol.name)
          : this.#ofSymbol(element.symbol.name)
      case 'repetition':
        return element.operator === '+' ? this.#ofElement(element.operand, operands) : []
      case 'group':
        return this.#ofAlternatives(element.alternatives, operands)
      case 'call':
        return this.#ofCall(
          element.callee.name,
          element.operands.map((each) => this.#ofElement(each, operands)),
        )
    }
  }

  /** No input holds the `error` token. */
  #ofSymbol(name: string): Sentence {
    if (name === 'error') return undefined
    return symbolsOf(this.#draft).get(name)?.role === 'nonterminal' ? this.#best.get(name) : [name]
  }

  #ofCall(callee: string, given: readonly Sentence[]): Sentence {
    const [template] = symbolsOf(this.#draft).get(callee)?.groups ?? []
    if (!template) return ofLibraryRule(callee, given)
    if (this.#depth === DEEPEST_CALL) return undefined
    const operands = new Map(parametersOf(template).map(({ name }, index) => [name, given[index]]))
    this.#depth++
    const sentence = this.#ofAlternatives(template.alternatives, operands)
    this.#depth--
    return sentence
  }
}

function ofLibraryRule(name: string, operands: readonly Sentence[]): Sentence {
  const ofPart = (part: number | 'self' | 'nonempty'): Sentence => {
    if (part === 'self') return undefined
    return part === 'nonempty' ? ofLibraryRule(NONEMPTY, operands) : operands[part]
  }
  return shortest(LIBRARY.get(name)?.shapes.map(({ rhs }) => join(rhs.map(ofPart))) ?? [])
}

function join(parts: readonly Sentence[]): Sentence {
  if (parts.includes(undefined)) return undefined
  const tokens = parts.flatMap((part) => part!)
  return tokens.length <= MOST_TOKENS ? tokens : undefined
}

/** Of equals, the first. */
function shortest(sentences: readonly Sentence[]): Sentence {
  let best: Sentence
  for (const sentence of sentences) if (sentence && (!best || sentence.length < best.length)) best = sentence
  return best
}
