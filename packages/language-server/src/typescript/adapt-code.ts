// Makes a piece of code, finished or not, into TypeScript. This goes by tokens, since half-typed
// code has no tree.
import { folderSpecifier, isIdentifier, JUMPS, maskReferences, type Code, type CodeToken, type Edit } from '#tools'
import { neighboursOf } from '../draft/code.js'
import type { Draft } from '../draft/draft.js'
import type { Piece } from '../draft/pieces.js'
import { scopeOf } from '../draft/value-types.js'
import { isConstant } from './globals.js'

/**
 * A letter that stands for each sign that no identifier may hold, so that `@1` becomes a name of
 * the same length.
 */
export const MASK = 'ª'

const BISON_LOCATION_MEMBER = /^(?:first|last)_(?:line|column)$/
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }

export function mask(reference: string): string {
  return reference.replace(/[^\p{ID_Continue}$]/gu, MASK)
}

/** `@1`, `$<T>1`, `$-1` and `$[a.b]`, but no decorator. */
export function maskedTokensOf(draft: Draft, { code, place, action }: Piece): CodeToken[] {
  if (place !== 'action' && place !== 'handler') return []
  const { masked = [] } = maskReferences(code, {
    symbols: action?.slots ?? new Set(),
    declaredNames: scopeOf(draft).declaredNames,
  })
  return code.tokens.filter((token) => masked.some(({ start }) => start === token.start))
}

/** In the order of the text. */
export function editsOf(draft: Draft, piece: Piece): Edit[] {
  const { code, place } = piece
  const masked = new Set(maskedTokensOf(draft, piece))
  return code.tokens.flatMap((token, index): Edit[] => {
    if (masked.has(token)) return [{ ...token, text: mask(token.text) }]
    if (token.kind === 'string') return editsOfString(draft, code, index)
    const mayBeMacro = token.kind === 'name' && place !== 'module' && draft.dialect === 'bison'
    return mayBeMacro ? editsOfName(draft, code, index) : []
  })
}

/** The module stands beside the grammar, so the imports of a scanner in another folder must lead from there. */
function editsOfString({ grammar }: Draft, { tokens, span }: Code, index: number): Edit[] {
  const isInOtherFile = span.file !== grammar.file && grammar.file.name !== ''
  if (!isInOtherFile || !isRelativeImport(neighboursOf(tokens, index))) return []
  return [insertion(tokens[index].start + 1, folderSpecifier(grammar.file.name, span.file.name))]
}

function editsOfName(draft: Draft, { tokens, text }: Code, index: number): Edit[] {
  const token = tokens[index]
  const near = neighboursOf(tokens, index)
  // Bison's names for the parts of a location. Any number will do in their place.
  if (near(-1) === '.') return isBisonLocationMember(draft, near) ? [{ ...token, text: 'start.offset' }] : []
  // The compiler has to see that these leave the action.
  if (leavesAction(draft, token.text) && near(-1) !== 'return') return [insertion(token.start, 'throw ')]

  // flex takes `BEGIN NAME` for `BEGIN(NAME)`.
  const next = tokens[index + 1]
  if (token.text !== 'BEGIN' || !next || !/^[ \t]+$/.test(text.slice(token.end, next.start))) return []
  const isCondition = next.kind === 'number' || isIdentifier(next.text)
  return isCondition ? [insertion(token.end, '('), insertion(next.end, ')')] : []
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text }
}

/** What closes the brackets, the template or the comment that the code leaves open. */
export function closersOf({ text, tokens }: Code): string {
  const open: string[] = []
  for (const { kind, text: word, depth } of tokens) {
    open.length = depth
    if (kind === 'punctuation' && word in CLOSERS) open.push(CLOSERS[word])
    else if (kind === 'template' && !word.endsWith('`')) open.push('}`')
  }
  // The tokens stop short of a template or a comment that has no end.
  const rest = text.slice(tokens.at(-1)?.end ?? 0).replace(/\/\/.*|\/\*[^]*?\*\/|\s+/g, '')
  if (rest.startsWith('}')) open.pop()
  const brackets = open.reverse().join('')
  // The line break ends any `//` comment.
  if (rest === '') return `\n${brackets}`
  return `${rest.startsWith('/*') ? '*/' : '`'}\n${brackets}`
}

function leavesAction(draft: Draft, name: string): boolean {
  const isJump = JUMPS.has(name) || (name === 'REJECT' && !isConstant(draft, name))
  return isJump && !scopeOf(draft).declaredNames.has(name)
}

function isRelativeImport(near: (distance: number) => string): boolean {
  const isSpecifier = near(-1) === 'from' || near(-1) === 'import' || (near(-1) === '(' && near(-2) === 'import')
  return isSpecifier && /^.\.\.?\//.test(near(0))
}

function isBisonLocationMember({ grammar }: Draft, near: (distance: number) => string): boolean {
  const isOfLocation = near(-2) === 'yylloc' || near(-2).startsWith('@')
  return isOfLocation && BISON_LOCATION_MEMBER.test(near(0)) && !grammar.settings.locationType
}
