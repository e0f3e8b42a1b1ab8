import type { YYTables } from '../../runtime/tables.js'

export interface YYJisonTables extends YYTables {
  /** By reducing state, from `firstReducing`: its rule, and whether that has an action. */
  jisonRules: ArrayLike<number>
  jisonHasAction: ArrayLike<number>
  /** By Jison's number for a token: its number in the tables. */
  jisonColumns: ArrayLike<number>
}

/** The action for whatever a lexer returned. */
export function yyjisonAction(tables: YYJisonTables, state: number, token: unknown): number {
  const column = typeof token === 'number' ? tables.jisonColumns[token] : undefined
  return column === undefined ? 0 : tables.actionOf(state, column)
}
