import { LSPErrorCodes, ResponseError } from 'vscode-languageserver'
import { isIdentifier, textOf, type Span } from '#tools'
import { tokensOf } from '../draft/code.js'
import { type Cursor, type Draft } from '../draft/draft.js'
import type { Mention } from '../draft/mention.js'
import { mentionAt, mentionsLike, mentionsOf } from '../draft/mentions.js'
import { piecesOf } from '../draft/pieces.js'
import { BUILT_IN_TOKENS, symbolsOf } from '../draft/symbols.js'
import { canBeConstant } from '../draft/value-types.js'
import { overlap } from '../positions.js'

export interface Replacement {
  readonly span: Span
  readonly text: string
}

const BISON_NAME = /^[\p{ID_Start}_.][\p{ID_Continue}.-]*$/u
const PLAIN_NAME = /^[A-Za-z][\w-]*$/
const CONDITION_NAME = /^[A-Za-z_]\w*$/

/** The name under the cursor. Throws, with the reason, if it cannot be renamed. */
export function findRenamable(cursor: Cursor): Mention | undefined {
  const { draft } = cursor
  const mention = mentionAt(draft, cursor)
  if (!mention) return undefined
  if (mention.form === 'alias' || /^['"]/.test(mention.name)) refuse('A literal cannot be renamed.')
  if (isBuiltIn(draft, mention)) refuse(`${mention.name} is built in.`)
  if (!draft.isWhole) refuse('Mend the syntax errors first: they may hide some uses of the name.')
  return mention
}

export function rename(cursor: Cursor, name: string): Replacement[] {
  const { draft } = cursor
  const mention = findRenamable(cursor)
  if (!mention || name === mention.name) return []
  const mentions = mentionsLike(draft, mention).filter(({ form }) => form !== 'alias')
  if (!shapeOf(mention, draft).test(name)) refuse(`${name} is not a valid name.`)
  if (isTaken(draft, mention, name)) refuse(`The name ${name} is taken.`)
  if (mentions.some(({ form }) => form === 'variable')) checkForCode(draft, mention, name)
  return mentions.flatMap(({ span, shorthand }) => {
    if (!shorthand) return { span, text: name }
    const key = textOf(shorthand)
    const start = span.start - shorthand.start
    const word = key.slice(0, start) + name + key.slice(start + mention.name.length)
    return { span: shorthand, text: `${key}: ${word}` }
  })
}

function isBuiltIn(draft: Draft, { kind, name }: Mention): boolean {
  if (kind === 'condition') return name === 'INITIAL'
  // The rules of the library are called, but are not among the symbols.
  return kind === 'symbol' && (BUILT_IN_TOKENS.includes(name) || !symbolsOf(draft).has(name))
}

function shapeOf({ kind }: Mention, { dialect }: Draft): RegExp {
  if (kind === 'condition') return CONDITION_NAME
  return kind === 'definition' || dialect === 'jison' ? PLAIN_NAME : BISON_NAME
}

/** Symbols, labels and parameters are all reached by `$name`, so they must not meet in one rule. */
function isTaken(draft: Draft, { kind, scope }: Mention, name: string): boolean {
  const family = (of: Mention['kind']): string => (of === 'definition' || of === 'condition' ? of : 'rules')
  if (family(kind) === 'rules' ? BUILT_IN_TOKENS.includes(name) : name === 'INITIAL') return true
  return mentionsOf(draft).some((other) => {
    if (other.name !== name || family(other.kind) !== family(kind)) return false
    return !scope || overlap(scope, other.scope ?? other.span)
  })
}

/** Where code uses the name, the new one has to be an identifier there, and mean nothing else. */
function checkForCode(draft: Draft, mention: Mention, name: string): void {
  if (!isIdentifier(name)) refuse(`Code uses this name, and ${name} is not an identifier.`)
  const isToken = mention.kind === 'symbol' && symbolsOf(draft).get(mention.name)?.role === 'token'
  const isConstant = isToken || mention.kind === 'condition'
  const words = [`$${name}`, ...(isConstant ? [name] : [])]
  const isInUse = piecesOf(draft)
    .filter(({ code, place }) => place === 'module' || overlap(code.span, mention.scope ?? code.span))
    .some(({ code }) => tokensOf(code).some(({ text }) => words.includes(text)))
  if (isInUse || (isConstant && !canBeConstant(draft, name))) refuse(`${name} already means something in the code.`)
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason)
}
