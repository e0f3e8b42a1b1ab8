import { groupBy } from '../../common/groups.js'
import { nestingAdvice, type Settings } from '../../syntax/settings.js'
import type { DraftRule, DraftSymbol } from '../draft.js'
import type { ReferenceContext } from '../references.js'
import type { SymbolTable } from '../symbol-table.js'
import { hasCode, lengthOf, mergeActions, moveAction, type MergeContext, type Slot } from './inline-actions.js'

/** Inlining multiplies rules, so `limit.lr-states` bounds how much it may make. */
const SIZE_PER_STATE = 10

/** Replaces each rule that uses `%inline` symbols by one rule for each choice of their alternatives. */
export function inlineRules(
  rules: readonly DraftRule[],
  table: SymbolTable,
  settings: Settings,
  context: ReferenceContext,
): readonly DraftRule[] {
  if (!rules.some(({ lhs }) => lhs.inline) || context.diagnostics.errorCount > 0) return rules
  const inliner = new Inliner(rules, table, settings, context)
  const expanded = rules.map((rule) => (rule.lhs.inline ? [] : inliner.expand(rule, 0)))
  // Only now are all the copies of each mid-rule action known.
  return rules.flatMap((rule, index) => inliner.variantsOf(rule) ?? expanded[index])
}

class Inliner {
  readonly #rulesOf: ReadonlyMap<DraftSymbol, DraftRule[]>
  /** The rules of each inline symbol, with the inlining in them done; `'open'` while it goes on. */
  readonly #flattened = new Map<DraftSymbol, DraftRule[] | 'open'>()
  /**
   * A mid-rule action reaches down the stack, so it needs a copy for each layout of the symbols
   * before it. These are the copies, by the action's symbol and then by layout.
   */
  readonly #variants = new Map<DraftSymbol, Map<number, DraftRule>>()
  /** A layout is a list of the lengths of slots. Each gets a number, and the empty one is 0. */
  readonly #layouts = new Map<string, number>()
  readonly #table: SymbolTable
  readonly #settings: Settings
  readonly #context: MergeContext
  /** How much more may be made, counted in rules, symbols and tokens of code. */
  #budget: number

  constructor(rules: readonly DraftRule[], table: SymbolTable, settings: Settings, context: ReferenceContext) {
    this.#rulesOf = groupBy(rules, ({ lhs }) => lhs)
    let count = 0
    this.#table = table
    this.#settings = settings
    this.#context = {
      ...context,
      hasLocationType: Boolean(settings.locationType),
      freshName: (): string => `yyinline${++count}`,
    }
    this.#budget = settings.limits.lrStates * SIZE_PER_STATE
  }

  variantsOf({ lhs }: DraftRule): DraftRule[] | undefined {
    const variants = this.#variants.get(lhs)
    return variants && [...variants.values()]
  }

  expand(rule: DraftRule, depth: number): DraftRule[] {
    if (!rule.rhs.some(({ inline }) => inline)) return [rule]
    const choices = rule.rhs.map((symbol) => {
      return symbol.inline ? this.#flatten(symbol, depth + 1) : [undefined]
    })
    const count = choices.reduce((product, { length }) => product * length, 1)
    const rules: DraftRule[] = []
    for (let number = 0; number < count && this.#budget >= 0; number++) {
      const made = this.#combine(rule, slotsFor(rule, choices, number))
      rules.push(made)
      const size = 1 + made.rhs.length + (made.action?.code.tokens.length ?? 0)
      // If there are more rules to make than there is room for, give up at once.
      this.#budget -= count > this.#budget ? Infinity : size
      if (this.#budget < 0) {
        const message = '%inline makes the grammar too large here; %define limit.lr-states raises the limit'
        this.#context.diagnostics.error(rule.span, message)
      }
    }
    return rules
  }

  #flatten(symbol: DraftSymbol, depth: number): DraftRule[] {
    const { diagnostics } = this.#context
    const { nesting } = this.#settings.limits
    const known = this.#flattened.get(symbol)
    if (Array.isArray(known)) return known
    if (known === 'open') {
      diagnostics.error(symbol.span, `${symbol.name} uses itself, so it cannot be %inline`)
      return []
    }
    if (depth > nesting) {
      const message = `%inline rules nest more than ${nesting} deep; ${nestingAdvice(nesting)}`
      diagnostics.error(symbol.span, message)
      return []
    }

    this.#flattened.set(symbol, 'open')
    const rules = this.#rulesOf.get(symbol)!.flatMap((rule) => {
      const { dprec, merge, isPredicate, expected } = rule
      if (dprec || merge || isPredicate || expected.shiftReduce || expected.reduceReduce) {
        diagnostics.error(
          rule.span,
          'an %inline rule is never reduced, so it takes no %dprec, %merge, %expect or final %?{ }',
        )
      }
      return this.expand(rule, depth)
    })
    this.#flattened.set(symbol, rules)
    return rules
  }

  #combine(host: DraftRule, slots: readonly Slot[]): DraftRule {
    const firstInlined = slots.findIndex(({ inner }) => inner)
    let layout = 0
    const rhs = slots.flatMap((slot, index) => {
      const { symbol, inner } = slot
      layout = this.#extendLayout(layout, lengthOf(slot))
      if (inner) return inner.rhs
      const hasMoved = symbol.origin === 'midrule' && index > firstInlined
      return hasMoved ? this.#midRuleFor(symbol, slots, layout) : symbol
    })
    const rhsSpans = slots.flatMap((slot, index) => {
      return Array.from({ length: lengthOf(slot) }, () => host.rhsSpans[index])
    })
    const prec = host.prec ?? slots.findLast(({ inner }) => inner?.prec)?.inner?.prec
    return { ...host, rhs, rhsSpans, prec, action: this.#actionFor(host, slots) }
  }

  #actionFor(host: DraftRule, slots: readonly Slot[]): DraftRule['action'] {
    if (this.#settings.actions !== 'code') return undefined
    if (!host.isPredicate) return mergeActions(host, slots, this.#context)
    if (slots.some(hasCode)) {
      const message = 'a rule that ends in a predicate cannot run the actions of %inline rules'
      this.#context.diagnostics.error(host.span, message)
    }
    return moveAction(host.action!, slots, this.#context)
  }

  #extendLayout(layout: number, length: number): number {
    const key = `${layout} ${length}`
    if (!this.#layouts.has(key)) this.#layouts.set(key, this.#layouts.size + 1)
    return this.#layouts.get(key)!
  }

  #midRuleFor(symbol: DraftSymbol, slots: readonly Slot[], layout: number): DraftSymbol {
    const [rule] = this.#rulesOf.get(symbol)!
    const hasActions = this.#settings.actions === 'code'
    const action = hasActions ? moveAction(rule.action!, slots, this.#context) : undefined
    const variants = this.#variants.get(symbol) ?? new Map<number, DraftRule>()
    this.#variants.set(symbol, variants)
    if (!variants.has(layout)) {
      const name = `${symbol.name}#${variants.size + 1}`
      const lhs = variants.size === 0 ? symbol : this.#table.add({ ...symbol, name })
      variants.set(layout, { ...rule, lhs, action })
    }
    return variants.get(layout)!.lhs
  }
}

/** Reads `number` as a numeral with one digit for each position, which picks one of its choices. */
function slotsFor(
  { rhs }: DraftRule,
  choices: readonly (readonly (DraftRule | undefined)[])[],
  number: number,
): Slot[] {
  const picked: (DraftRule | undefined)[] = []
  for (const options of choices.toReversed()) {
    picked.push(options[number % options.length])
    number = Math.floor(number / options.length)
  }
  let offset = 0
  return picked.reverse().map((inner, index) => {
    const slot = { symbol: rhs[index], inner, offset }
    offset += lengthOf(slot)
    return slot
  })
}
