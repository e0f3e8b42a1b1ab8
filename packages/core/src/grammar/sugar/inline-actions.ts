// What `%inline` does to actions. The host is the rule that uses an inline symbol, and an inner rule
// is the one that takes that symbol's place. The host's `$n` have to be renumbered, and the inner
// rule, which is never reduced, has its action pasted in front of the host's.
import {
  exitsIn,
  freeNames,
  isAssigned,
  nodeAt,
  rangeOf,
  returnsIn,
  spanIn,
  startsStatement,
  statementOf,
  type Code,
} from '../../syntax/code/index.js'
import type { DraftAction, DraftReference, DraftRule, DraftSymbol } from '../draft.js'
import { locationMemberOf } from '../members.js'
import type { ReferenceContext } from '../references.js'
import { PastedCode, type Change, type Target } from './pasted-code.js'

/** One position of the rule that is inlined into. */
export interface Slot {
  readonly symbol: DraftSymbol
  /** The rule of `symbol` that takes its place, if it is inline. */
  readonly inner?: DraftRule
  /** How many symbols of the resulting rule come before it. */
  readonly offset: number
}

export interface MergeContext extends ReferenceContext {
  readonly hasLocationType: boolean
  freshName(): string
}

export function lengthOf({ inner }: Slot): number {
  return inner ? inner.rhs.length : 1
}

/** Where on the stack a reference points after inlining, or `undefined` if it needs a variable. */
function moved(reference: Target, slots: readonly Slot[]): Target | undefined {
  const { kind, position } = reference
  if (position === 'result' || position <= 0) return reference
  const { inner, offset } = slots[position - 1]
  if (!inner) return { ...reference, position: offset + 1 }
  const onlySymbol = inner.rhs.length === 1 ? 1 : undefined
  const index = kind === 'value' ? pickedBy(inner) : onlySymbol
  if (index === undefined) return undefined
  return { ...reference, position: offset + index, symbol: inner.rhs[index - 1] }
}

/** The `n` of a library rule whose whole action is `$$ = $n`. Such a rule needs no code of its own. */
function pickedBy({ action }: DraftRule): number | undefined {
  if (!action || action.code.verbatim || !/^\$\$ = \$\d+$/.test(action.code.text)) return undefined
  return Number(action.references[1].position)
}

/** Only renumbers an action's references. A mid-rule action or a predicate can take no more. */
export function moveAction(action: DraftAction, slots: readonly Slot[], context: ReferenceContext): DraftAction {
  const references = action.references.map((reference) => {
    const target = moved(reference, slots)
    if (!target) {
      const message = `${reference.text} is %inline, so only a final action has it`
      context.diagnostics.error(spanIn(action.code, reference), message)
    }
    return { ...reference, ...target }
  })
  const last = slots[action.depth - 1]
  return { code: action.code, depth: last ? last.offset + lengthOf(last) : 0, references }
}

/** Whether the slot brings code that has to run. */
export function hasCode({ inner }: Slot): boolean {
  return inner?.action !== undefined && pickedBy(inner) === undefined
}

/**
 * The final action after inlining: each inner action in a block, with a variable for its `$$`, and
 * then the host's action. They are blocks and not functions, so that macros such as `YYERROR` work
 * as they do anywhere.
 */
export function mergeActions(host: DraftRule, slots: readonly Slot[], context: MergeContext): DraftAction | undefined {
  const references = host.action?.references ?? []
  const first: Target = { kind: 'value', position: 1, symbol: host.rhs[0] }
  // `$$` starts as the first value on the stack, which may no longer be the host's `$1`.
  const startsAlike = moved(first, slots)?.position === 1
  const allOnStack = references.every((reference) => moved(reference, slots))
  if (startsAlike && allOnStack && !slots.some(hasCode)) {
    return host.action && moveAction(host.action, slots, context)
  }

  const out = new PastedCode(host.span)
  const wanted = new Set(references.map(({ kind, position }) => `${kind} ${position}`))
  wanted.add('value 1')
  const names = slots.map((slot, index) => {
    if (!slot.inner) return ''
    const name = context.freshName()
    const needs = (kind: Target['kind']): boolean =>
      wanted.has(`${kind} ${index + 1}`) && !moved({ kind, position: index + 1 }, slots)
    const locatesItself = slot.inner.action?.references.some(
      (each) => each.kind === 'location' && each.position === 'result',
    )
    if (needs('location') || locatesItself) writeLocation(out, slot, name, context)
    if (needs('value') || hasCode(slot)) writeValue(out, slot, name, context)
    return name
  })
  if (!startsAlike) {
    const result: Target = { kind: 'value', position: 'result', symbol: host.lhs }
    const initial = moved(first, slots) ?? `${names[0]}value`
    out.write(result, ' = ', initial, endOfInitialValue(host.action))
  }
  if (host.action) pasteHostAction(out, host.action, slots, names)
  return out.finish(slots.reduce((sum, slot) => sum + lengthOf(slot), 0))
}

/** `names` is by slot: how the variables for an inlined rule's value and location begin. */
function pasteHostAction(out: PastedCode, action: DraftAction, slots: readonly Slot[], names: readonly string[]): void {
  const { code, references } = action
  const changes = references.map((reference): Change => {
    const target = moved(reference, slots)
    const { start, end, position, kind } = reference
    if (target) return { start, end, to: target }
    return toVariable(code, reference, names[Number(position) - 1] + kind)
  })
  out.paste(code, changes)
}

function writeLocation(out: PastedCode, slot: Slot, name: string, context: MergeContext): void {
  if (context.hasLocationType) {
    const message = `with api.location.type, the %inline ${slot.symbol.name} has no location of its own`
    context.diagnostics.error(slot.inner!.span, message)
  }
  const at = (position: number): Target => ({ kind: 'location', position })
  const length = lengthOf(slot)
  // An empty rule starts where the symbol before it ends.
  const start = length > 0 ? [at(slot.offset + 1), '.start'] : [at(slot.offset), '.end']
  const end = [at(slot.offset + length), '.end']
  out.write(`let ${name}location = { start: `, ...start, ', end: ', ...end, ' };\n')
}

function writeValue(out: PastedCode, { symbol, inner, offset }: Slot, name: string, context: MergeContext): void {
  const { action, rhs } = inner!
  const type = context.types.of(symbol.tag)?.text ?? 'any'
  const initial: Target | string =
    rhs.length > 0 ? { kind: 'value', position: offset + 1, symbol: rhs[0] } : 'undefined'
  out.write(`let ${name}: ${type}\n= `, initial, endOfInitialValue(action))
  if (action) {
    const { code } = action
    const exits = [...returnsIn(code), ...exitsIn(code)].map((exit): Change => ({
      ...rangeOf(exit),
      to: `break ${name};`,
    }))
    const changes = action.references.map((reference): Change => {
      const { kind, position, start, end } = reference
      if (position === 'result') {
        return toVariable(code, reference, kind === 'value' ? name : `${name}location`)
      }
      return { start, end, to: { ...reference, position: position + offset } }
    })
    if (exits.length > 0) out.write(`${name}: `)
    out.paste(code, [...exits, ...acceptances(code, name, context), ...changes])
  }
  // The host is to see the declared type, not the narrower one of what this alternative assigned.
  out.write(`let ${name}value = ${name} as ${type}\n;void ${name}value;\n`)
}

/** `YYACCEPT` ends the parse with the `$$` of its own action, which is now in `variable`. */
function acceptances(code: Code, variable: string, { declaredNames }: MergeContext): Change[] {
  if (declaredNames.has('YYACCEPT')) return []
  const result: Target = { kind: 'value', position: 'result' }
  const to = ['{ ', result, ` = ${variable} as any; YYACCEPT }`]
  return freeNames(code)
    .filter(({ name }) => name === 'YYACCEPT')
    .flatMap(({ node }) => statementOf(node) ?? [])
    .map((statement) => ({ ...rangeOf(statement), to }))
}

/** The type of `$1` has to agree with that of `$$` only where no action assigns `$$`. */
function endOfInitialValue(action: DraftAction | undefined): string {
  return assignsResult(action) ? ' as any;\n' : ';\n'
}

function assignsResult(action: DraftAction | undefined): boolean {
  if (!action) return false
  return action.references.some((reference) => {
    const isResult = reference.kind === 'value' && reference.position === 'result'
    return isResult && isAssigned(nodeAt(action.code, reference))
  })
}

function toVariable(code: Code, reference: DraftReference, variable: string): Change {
  const { kind, cast, start, end } = reference
  const node = nodeAt(code, reference)
  if (cast && !startsStatement(node)) {
    return { start, end, to: `(${variable} as unknown as ${cast.text})` }
  }
  const member = kind === 'location' && locationMemberOf(node)
  if (member) return { ...rangeOf(member.node), to: `${variable}.${member.path}` }
  return { start, end, to: variable }
}
