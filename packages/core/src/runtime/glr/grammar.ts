import { yyactionOf, yyconflicts, yyfirstReducing, yylhs } from '../emitted.js'

/** All of a state's actions on a token. The table stores a conflict as a reduction past the last. */
export function yyactionsOf(state: number, symbol: number): readonly number[] {
  const action = yyactionOf(state, symbol)
  const conflict = -action - yyfirstReducing - yylhs.length
  return conflict >= 0 ? yyconflicts[conflict]! : action ? [action] : []
}
