import type { Action, Grammar } from './grammar.js'

/** All the code in which `$` and `@` are live, each piece once: rules' actions, destructors, printers, initial actions. */
export function actionsIn({ symbols, rules, code }: Pick<Grammar, 'symbols' | 'rules' | 'code'>): Action[] {
  const actions = [
    ...code.initialActions,
    ...rules.map(({ action }) => action),
    ...symbols.flatMap(({ destructor, printer }) => [destructor, printer]),
  ]
  return [...new Set(actions)].filter((action) => action !== undefined)
}
