import { elementsIn, type Code, type Declaration } from '#tools'
import { once } from '../once.js'
import { isIn, type Point } from '../positions.js'
import { actionsOf, type Action } from './actions.js'
import type { Draft } from './draft.js'
import { allAlternativesOf, ruleGroupsOf } from './rules.js'

/** A piece of the user's code, and where it stands, which decides the names that it can see. */
export interface Piece {
  readonly code: Code
  /** A `handler` is a destructor, a printer, a `%missing`, an initial action or the function of a `%merge`. */
  readonly place: 'module' | 'action' | 'handler' | 'scanner' | 'tag' | 'declaration'
  readonly action?: Action
}

export const piecesOf = once((draft: Draft): Piece[] => {
  const { grammar, scanner } = draft
  const at = (place: Piece['place'], codes: readonly (Code | undefined)[]): Piece[] =>
    [...new Set(codes)].flatMap((code) => (code?.verbatim ? { code, place } : []))
  const ofKinds = (...kinds: Declaration['kind'][]): Code[] =>
    grammar.declarations.flatMap((each) => (kinds.includes(each.kind) && 'code' in each ? each.code : []))
  const merges = ruleGroupsOf(draft)
    .flatMap(allAlternativesOf)
    .map(({ merge }) => merge)
  return [
    ...at('module', [...ofKinds('code'), ...(scanner?.moduleCode ?? []), grammar.epilogue]),
    ...at('declaration', [...ofKinds('union', 'parameter'), grammar.valueType, grammar.settings.locationType]),
    ...at('tag', grammar.declarations.flatMap(tagsIn)),
    ...at('handler', [...ofKinds('destructor', 'printer', 'missing', 'initial-action'), ...merges]),
    ...actionsOf(draft).map((action): Piece => ({ code: action.code, place: 'action', action })),
    ...at('scanner', scanner ? [...scanner.sharedCode, ...scanner.rules.map(({ action }) => action)] : []),
  ]
})

export function pieceAt(draft: Draft, point: Point): Piece | undefined {
  return piecesOf(draft).find(({ code }) => isIn(code.span, point))
}

/** The `%%` that the rules follow. */
export const separatorOf = once((draft: Draft): number | undefined => {
  const { file, lexBlock } = draft.grammar
  for (const { index: offset } of file.text.matchAll(/%%(?<=^[ \t]*%%)/gm)) {
    const point = { file, offset }
    if (!(lexBlock && isIn(lexBlock, point)) && !pieceAt(draft, point)) return offset
  }
  return undefined
})

function tagsIn(declaration: Declaration): (Code | undefined)[] {
  switch (declaration.kind) {
    case 'token':
    case 'nterm':
    case 'type':
    case 'precedence':
      return declaration.symbols.map(({ tag }) => tag)
    case 'rules':
    case 'template':
      return [declaration, ...elementsIn(declaration.alternatives)].map((each) =>
        'tag' in each ? each.tag : undefined,
      )
    default:
      return []
  }
}
