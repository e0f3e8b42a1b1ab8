// Jison pastes a grammar's pieces of code into one script. Here each piece is parsed alone, so what
// it can see of the others has to be worked out:
//
//   the module: `parser`, `lexer`, `Parser`, and what %{ %} and the epilogue declare
//   ├─ the parser's actions: one function, so they share their `var`s and functions
//   └─ the lexer: what its epilogue declares
//      └─ the lexer's %{ %} and actions: one function again
import { freeNames, topLevelBindings, type Code, type Use } from '../../syntax/code/index.js'
import type { Occurrence, PlainProduction } from '../grammar/expand-ebnf.js'
import type { Lexer } from '../lexer/compile-lexer.js'
import type { Name } from '../syntax/tree.js'

export type Place = 'module' | 'action' | 'lexer epilogue' | 'lexer prologue' | 'lexer action'

export interface CodePiece {
  readonly code: Code
  readonly place: Place
  /** For a parser's action: the symbols of its rule. */
  readonly rhs?: readonly Occurrence[]
}

export interface Sources {
  readonly moduleCode: readonly Code[]
  readonly parameters: readonly Name[]
  readonly productions: readonly PlainProduction[]
  readonly lexer: Lexer | undefined
}

/** From the inside out: the places whose declarations code can see. */
const AROUND: Record<Place, readonly Place[]> = {
  module: ['module'],
  action: ['action', 'module'],
  'lexer epilogue': ['lexer epilogue', 'module'],
  'lexer prologue': ['lexer prologue', 'lexer action', 'lexer epilogue', 'module'],
  'lexer action': ['lexer prologue', 'lexer action', 'lexer epilogue', 'module'],
}

/** The variables that Jison itself declares in each place. */
const JISONS_OWN: Record<Place, readonly string[]> = {
  module: ['parser', 'Parser', 'lexer'],
  action: ['yytext', 'yyleng', 'yylineno', 'yy', 'yystate', '_$'],
  'lexer epilogue': [],
  'lexer prologue': ['yy', 'yy_', 'YY_START', 'YYSTATE'],
  'lexer action': [],
}

export function listPieces({ moduleCode, productions, lexer }: Sources): CodePiece[] {
  const at = (place: Place, codes: readonly Code[] = []): CodePiece[] => {
    return codes.map((code) => ({ code, place }))
  }
  const actions = productions.flatMap(({ action, rhs }): CodePiece[] => {
    return action ? [{ code: action, place: 'action', rhs }] : []
  })
  const lexerActions = lexer?.rules.map(({ action }) => action)
  return [
    ...at('module', moduleCode),
    ...at('lexer prologue', lexer?.actionPrologue),
    ...at('lexer action', lexerActions),
    ...at('lexer epilogue', lexer?.epilogue && [lexer.epilogue]),
    ...actions,
  ]
}

export function isAction({ place }: CodePiece): boolean {
  return place === 'action' || place === 'lexer action'
}

/** The names that are declared in each place, for all its pieces and those inside it. */
export class Surroundings {
  readonly #declared = new Map(Object.keys(AROUND).map((place) => [place, new Set<string>()]))

  constructor(pieces: readonly CodePiece[], parameters: readonly Name[]) {
    for (const { text } of parameters) this.#declared.get('action')!.add(text)
    for (const piece of pieces) {
      const names = this.#declared.get(piece.place)!
      for (const { name, kind } of topLevelBindings(piece.code)) {
        if (!isAction(piece) || kind === 'var' || kind === 'function') names.add(name)
      }
    }
  }

  /** What the user's code declares in just this place. */
  declaredIn(place: Place): ReadonlySet<string> {
    return this.#declared.get(place)!
  }

  /** Whether a variable of this name, the user's or Jison's, is in scope all through the piece. */
  declares({ place }: CodePiece, name: string): boolean {
    return AROUND[place].some((each) => {
      return this.declaredIn(each).has(name) || JISONS_OWN[each].includes(name)
    })
  }

  /** The uses of names that nothing in the grammar declares. */
  globalsIn(piece: CodePiece): Use[] {
    return freeNames(piece.code).filter(({ name }) => !this.declares(piece, name))
  }
}
