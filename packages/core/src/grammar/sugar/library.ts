import type { Holding } from '../../syntax/tree.js'

/** A symbol in a library rule: an operand's index, the rule itself, or a call of `NONEMPTY`. */
export type ShapePart = number | 'self' | 'nonempty'

/** One alternative of a library rule. */
interface Shape {
  readonly rhs: readonly ShapePart[]
  readonly action?: string
  readonly holds?: Holding
}

/** A parameterised rule that every grammar has. Most names are those of Menhir's standard library. */
export interface LibraryRule {
  readonly parameterCount: number
  readonly inline?: boolean
  readonly shapes: readonly Shape[]
  /** The type of its value, given those of its operands. */
  type(operands: readonly string[]): string
}

export const OPERATORS = { '?': 'option', '*': 'list', '+': 'nonempty_list' } as const

/** What `'nonempty'` calls, with the same operands. */
export const NONEMPTY = 'separated_nonempty_list'

/** The list that may end in its separator. */
export const TRAILING = 'separated_or_terminated_list'

/**
 * Lists recurse on the left, so they take no stack, and grow in place. A GLR parser may use one
 * value in several readings, so there runtime/glr/append.ts decides whether to copy the list.
 */
export function libraryFor(glr: boolean): ReadonlyMap<string, LibraryRule> {
  const empty: Shape = { rhs: [], action: '$$ = []', holds: { shape: 'list', positions: [] } }
  const first = (operand: number): Shape => ({
    rhs: [operand],
    action: '$$ = [$1]',
    holds: { shape: 'list', positions: [0] },
  })
  const next = (...operands: number[]): Shape => {
    const item = `$${operands.length + 1}`
    const action = glr ? `$$ = yyappend(yyp, $1, ${item})` : `$1.push(${item})`
    const holds: Holding = { shape: 'list', positions: [operands.length] }
    return { rhs: ['self', ...operands], action, holds }
  }
  const separated: Shape = { rhs: ['nonempty'] }
  const terminated: Shape = { rhs: ['nonempty', 0] }

  const listOf = (parameterCount: number, ...shapes: Shape[]): LibraryRule => ({
    parameterCount,
    shapes,
    type: (operands) => `${enclose(operands.at(-1)!)}[]`,
  })
  const pick = (rhs: number[], index: number): LibraryRule => ({
    parameterCount: rhs.length,
    inline: true,
    shapes: [{ rhs, action: `$$ = $${index + 1}`, holds: { shape: 'one', positions: [index] } }],
    type: (operands) => operands[index],
  })
  const option: LibraryRule = {
    parameterCount: 1,
    shapes: [{ rhs: [] }, { rhs: [0] }],
    type: ([type]) => `${enclose(type)} | undefined`,
  }
  return new Map([
    ['option', option],
    ['list', listOf(1, empty, next(0))],
    ['nonempty_list', listOf(1, first(0), next(0))],
    ['separated_list', listOf(2, empty, separated)],
    [NONEMPTY, listOf(2, first(1), next(0, 1))],
    [TRAILING, listOf(2, empty, separated, terminated)],
    ['separated_or_terminated_nonempty_list', listOf(2, separated, terminated)],
    ['preceded', pick([0, 1], 1)],
    ['terminated', pick([0, 1], 0)],
    ['delimited', pick([0, 1, 2], 1)],
  ])
}

/** A type in a form that may be an operand of any type operator. */
export function enclose(type: string): string {
  return /^[\w$.]+(?:\[\])*$/.test(type) ? type : `(${type})`
}
