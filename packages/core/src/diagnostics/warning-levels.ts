import type { WarningCategory } from './diagnostic.js'

const ON_BY_DEFAULT: readonly WarningCategory[] = ['conflicts-sr', 'conflicts-rr', 'deprecated', 'other']
const ALL: readonly WarningCategory[] = [
  ...ON_BY_DEFAULT,
  'empty-rule',
  'fallback',
  'midrule-values',
  'precedence',
  'stray',
]
const EVERYTHING: readonly WarningCategory[] = [...ALL, 'counterexamples', 'dangling-alias', 'yacc']

/** What a list of `-W` words makes of each category. Later words win. */
export class WarningLevels {
  /** The words that name no category. */
  readonly unknown: string[] = []
  readonly #enabled = new Set(ON_BY_DEFAULT)
  readonly #raised = new Map<WarningCategory, boolean>()
  readonly #silenced = new Set<WarningCategory>()
  #raisedByDefault = false

  constructor(warnings: string | readonly string[]) {
    const words = [warnings].flat().flatMap((list) => list.split(','))
    for (const word of words) this.#apply(word)
  }

  of(category: WarningCategory): 'off' | 'warning' | 'error' {
    if (!this.#enabled.has(category)) return 'off'
    return (this.#raised.get(category) ?? this.#raisedByDefault) ? 'error' : 'warning'
  }

  /** Turns on a category that the grammar itself asks for, unless a word turned it off. */
  imply(category: WarningCategory): void {
    if (!this.#silenced.has(category)) this.#enabled.add(category)
  }

  /** A word is `error`, `NAME` or `error=NAME`, each perhaps after `no-`. */
  #apply(word: string): void {
    const [, no, error, name] = /^(no-)?(error(?:=|$))?(.*)$/s.exec(word)!
    if (error === 'error') {
      this.#raisedByDefault = !no
      return
    }
    const categories = categoriesNamed(name)
    if (categories.length === 0) this.unknown.push(word)
    // `none` is the opposite of `everything`.
    const on = name === 'none' ? Boolean(no) : !no
    for (const category of categories) {
      if (error) this.#raised.set(category, on)
      if (on) this.#enabled.add(category)
      else if (!error) {
        this.#enabled.delete(category)
        this.#silenced.add(category)
      }
    }
  }
}

function categoriesNamed(name: string): readonly WarningCategory[] {
  if (name === 'all') return ALL
  if (name === 'none' || name === 'everything') return EVERYTHING
  const fullName = name === 'cex' ? 'counterexamples' : name
  return EVERYTHING.filter((category) => category === fullName)
}
