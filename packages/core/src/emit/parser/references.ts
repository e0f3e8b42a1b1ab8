import { groupBy } from '../../common/groups.js'
import type { Action, Grammar, Reference } from '../../grammar/grammar.js'
import { isAssigned, type Code, type CodeToken } from '../../syntax/code/index.js'
import { BISON_LOCATION_MEMBERS } from '../../syntax/code/location-members.js'
import { isIdentifier } from '../../syntax/reserved-names.js'
import type { Edit } from '../writer.js'
import { isShorthand } from './macros.js'

/** A local variable that stands for one value or location of the stack while an action runs. */
export interface Local {
  readonly name: string
  readonly kind: Reference['kind']
  readonly position: Reference['position']
  readonly type: Code | undefined
  readonly isAssigned: boolean
  /** A location whose members the action assigns to. */
  readonly isMutated: boolean
}

/**
 * Gives each `$` and `@` of an action a local variable, rather than an index into the stack, so that a closure keeps
 * the value and not the slot. `$1`, `$$` and `$name` are identifiers already, and stay as the user wrote them.
 */
export function bindReferences(action: Action, grammar: Grammar): { locals: Local[]; edits: Edit[] } {
  const { code } = action
  const indexOf = new Map(code.tokens.map((token, index) => [token, index]))
  const groups = groupBy(action.references, ({ kind, position }) => `${kind} ${position}`)

  const edits: Edit[] = []
  const locals = [...groups.values()].map((references): Local => {
    const [{ kind, position }] = references
    const tokens = references.map(({ token }) => token)
    const name = tokens.find(({ text }) => isIdentifier(text))?.text ?? generatedName(kind, position)
    for (const token of tokens) {
      const text = isIdentifier(token.text) && isShorthand(code, indexOf.get(token)!) ? `${token.text}: ${name}` : name
      if (token.text !== name) edits.push({ start: token.start, end: token.end, text })
      const [dot, member] = [1, 2].map((ahead) => code.tokens[indexOf.get(token)! + ahead])
      const path = kind === 'location' && !grammar.settings.locationType && BISON_LOCATION_MEMBERS.get(member?.text)
      if (path && /^\??\.$/.test(dot.text)) edits.push({ start: member.start, end: member.end, text: path })
    }
    return {
      name,
      kind,
      position,
      type: kind === 'value' ? typeOf(references, grammar) : undefined,
      isAssigned: tokens.some((token) => isAssigned(code, token)),
      isMutated: kind === 'location' && tokens.some((token) => assignsMember(code.tokens, indexOf.get(token)!)),
    }
  })
  return { locals, edits }
}

function generatedName(kind: Reference['kind'], position: Reference['position']): string {
  const suffix = position === 'result' ? '' : String(position).replace('-', '_')
  return `${kind === 'value' ? 'yyval' : 'yyloc'}${suffix}`
}

/** A value that `$<T>n` reads as several types is left untyped. */
function typeOf(references: readonly Reference[], { symbols, code }: Grammar): Code | undefined {
  const types = references.map(
    ({ cast, symbol }) => cast ?? (symbol === undefined ? code.valueType : symbols[symbol].type),
  )
  return types.every((type) => type?.text === types[0]?.text) ? types[0] : undefined
}

function assignsMember(tokens: readonly CodeToken[], index: number): boolean {
  let end = index + 1
  while (tokens[end]?.text === '.') end += 2
  const changes = /^(?:\+\+|--|(?:[-+*/%]|\?\?|\|\|)?=)$/
  return (
    end > index + 1 && (changes.test(tokens[end]?.text ?? '') || /^(?:\+\+|--)$/.test(tokens[index - 1]?.text ?? ''))
  )
}
