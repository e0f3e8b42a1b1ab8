import { yyactionOf } from '../../runtime/emitted.js'

/** What a Jison parser needs beside the automaton of runtime/emitted.ts. */
export interface YYJisonTables {
  /** By reducing state, from `yyfirstReducing`: its rule, and whether that has an action. */
  jisonRules: ArrayLike<number>
  jisonHasAction: ArrayLike<number>
  /** By Jison's number for a token: its number in the tables. */
  jisonColumns: ArrayLike<number>
}

/** The action for whatever a lexer returned. */
export function yyjisonAction(tables: YYJisonTables, state: number, token: unknown): number {
  const column = typeof token === 'number' ? tables.jisonColumns[token] : undefined
  return column === undefined ? 0 : yyactionOf(state, column)
}
