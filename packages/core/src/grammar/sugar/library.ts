/** The right-hand side of a rule, as operands' indexes and `'self'` for the rule being defined, and its action. */
type Shape = readonly [rhs: readonly (number | 'self' | 'nonempty')[], action?: string]

/** A parameterised rule that every grammar has. The names are those of Menhir's standard library. */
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

/**
 * Lists recurse on the left, so they take no stack, and grow in place. A GLR parser may use one value in several
 * readings, so there runtime/glr/append.ts decides.
 */
export function libraryFor(glr: boolean): ReadonlyMap<string, LibraryRule> {
  const append = (item: string): string => (glr ? `$$ = yyappend(yyp, $1, ${item})` : `$1.push(${item})`)
  const listOf = (parameterCount: number, ...shapes: Shape[]): LibraryRule => ({
    parameterCount,
    shapes,
    type: (operands) => `${enclose(operands.at(-1)!)}[]`,
  })
  const pick = (rhs: number[], index: number): LibraryRule => ({
    parameterCount: rhs.length,
    inline: true,
    shapes: [[rhs, `$$ = $${index + 1}`]],
    type: (operands) => operands[index],
  })
  return new Map([
    ['option', { parameterCount: 1, shapes: [[[]], [[0]]], type: ([type]) => `${enclose(type)} | undefined` }],
    ['list', listOf(1, [[], '$$ = []'], [['self', 0], append('$2')])],
    ['nonempty_list', listOf(1, [[0], '$$ = [$1]'], [['self', 0], append('$2')])],
    ['separated_list', listOf(2, [[], '$$ = []'], [['nonempty']])],
    [NONEMPTY, listOf(2, [[1], '$$ = [$1]'], [['self', 0, 1], append('$3')])],
    ['preceded', pick([0, 1], 1)],
    ['terminated', pick([0, 1], 0)],
    ['delimited', pick([0, 1, 2], 1)],
  ])
}

/** A type in a form that may be an operand of any type operator. */
export function enclose(type: string): string {
  return /^[\w$.]+(?:\[\])*$/.test(type) ? type : `(${type})`
}
