import { groupBy } from '../../common/groups.js'
import type { Action, Grammar, Reference } from '../../grammar/grammar.js'
import { locationMemberOf } from '../../grammar/members.js'
import { isAssigned, isMutated, namesIn, nodeAt, replace, type Code, type Edit } from '../../syntax/code/index.js'
import { isIdentifier } from '../../syntax/reserved-names.js'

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
 * Gives each `$` and `@` of an action a local variable, rather than an index into the stack, so
 * that a closure keeps the value and not the slot. `$1`, `$$` and `$name` are identifiers already,
 * and stay as the user wrote them, unless the action has a variable of its own by that name
 * somewhere.
 */
export function bindReferences({ code, references }: Action, grammar: Grammar): { locals: Local[]; edits: Edit[] } {
  const declared = new Set(namesIn(code).bindings.map(({ name }) => name))
  const isFit = ({ text }: Reference): boolean => isIdentifier(text) && !declared.has(text)
  const groups = groupBy(references, ({ kind, position }) => `${kind} ${position}`)

  const edits: Edit[] = []
  const locals = [...groups.values()].map((group): Local => {
    const [{ kind, position }] = group
    const name = group.find(isFit)?.text ?? generatedName(kind, position)
    const nodes = group.map((reference) => nodeAt(code, reference))
    for (const node of nodes) {
      const member = kind === 'location' && !grammar.settings.locationType && locationMemberOf(node)
      if (member) edits.push(replace(member.node, `${name}.${member.path}`))
      else if (node.name !== name) edits.push(replace(node, name))
    }
    return {
      name,
      kind,
      position,
      type: kind === 'value' ? typeOf(group, grammar) : undefined,
      isAssigned: nodes.some(isAssigned),
      isMutated: kind === 'location' && nodes.some(isMutated),
    }
  })
  return { locals, edits }
}

function generatedName(kind: Reference['kind'], position: Reference['position']): string {
  const suffix = position === 'result' ? '' : String(position).replace('-', '_')
  return `${kind === 'value' ? 'yyval' : 'yyloc'}${suffix}`
}

/** The type of a value's references. If `$<T>n` reads it as several types, it is left untyped. */
function typeOf(references: readonly Reference[], { symbols, code }: Grammar): Code | undefined {
  const types = references.map(({ cast, symbol }) => {
    if (cast) return cast
    return symbol === undefined ? code.valueType : symbols[symbol].type
  })
  return types.every((type) => type?.text === types[0]?.text) ? types[0] : undefined
}
