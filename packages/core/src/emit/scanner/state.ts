// What a scanner's code keeps from one match to the next, for a parser that has to take the scanner
// back.
import type { Node } from '@babel/types'
import { words } from '../../common/words.js'
import {
  callOf,
  freeNames,
  isAssigned,
  isMember,
  isMutated,
  memberOf,
  parentOf,
  spanIn,
  syntheticCode,
  topLevelBindings,
  wrapped,
  type Binding,
  type Code,
} from '../../syntax/code/index.js'
import type { Piece, Writer } from '../writer.js'
import type { Plan } from './plan.js'
import { namesReachedFrom } from './reached-names.js'

export interface StateVariable {
  readonly name: string
  /** How generated code spells it. */
  readonly access: Piece
  /** If not, only its contents can change. */
  readonly isAssignable: boolean
}

/** The methods by which arrays, maps and sets change. */
const MUTATORS = words('push pop shift unshift splice sort reverse fill set add delete clear')

/**
 * The variables to save and restore: those of the per-parse code, and any parameter or module-level
 * variable that the scanner both changes and reads.
 */
export function stateVariables(plan: Plan): StateVariable[] {
  const { grammar, parseCode } = plan
  const variables = new Map<string, StateVariable>()
  const add = (code: Code, binding: Binding): void => {
    const { name } = binding
    const access = syntheticCode(name, spanIn(code, binding))
    if (variables.has(name)) return
    variables.set(name, { name, access, isAssignable: isVariable(binding) })
  }
  const isValue = ({ kind }: Binding): boolean => kind === 'var' || kind === 'lexical'
  for (const code of parseCode) {
    for (const binding of topLevelBindings(code).filter(isValue)) add(code, binding)
  }

  const shared = sharedState(plan)
  const helperUses = [...parseCode].flatMap(freeNames)
  for (const { name, forScanner, span } of grammar.code.parameters) {
    if (!forScanner || !shared.has(name) || variables.has(name)) continue
    variables.set(name, { name, access: `yyinput.params.${name}`, isAssignable: true })
    // Per-parse code has a copy of its own.
    if (helperUses.some((use) => use.name === name && isAssigned(use.node))) {
      variables.set(`own ${name}`, { name, access: syntheticCode(name, span), isAssignable: true })
    }
  }
  for (const code of grammar.code.moduleLevel) {
    for (const binding of topLevelBindings(code)) if (shared.has(binding.name)) add(code, binding)
  }
  return [...variables.values()]
}

function isVariable({ declaration }: Binding): boolean {
  const statement = parentOf(declaration)
  if (statement?.type !== 'VariableDeclaration') return false
  return statement.kind === 'let' || statement.kind === 'var'
}

/**
 * The names that the scanner's code both changes and reads. A variable that it only counts or
 * collects in cannot affect which tokens it gives.
 */
function sharedState({ liveCode, grammar }: Plan): Set<string> {
  const changed = new Set<string>()
  const read = new Set<string>()
  for (const { name, node } of namesReachedFrom(liveCode, grammar)) {
    if (changeOf(node)) changed.add(name)
    if (!isOnlyChanged(node)) read.add(name)
  }
  return new Set([...changed].filter((name) => read.has(name)))
}

/** Whether this use of a variable is a statement that changes it, and so learns nothing from it. */
export function isOnlyChanged(variable: Node): boolean {
  const change = changeOf(variable)
  return change !== undefined && parentOf(change)?.type === 'ExpressionStatement'
}

/** The assignment or call that changes this variable, or something in it. */
export function changeOf(variable: Node): Node | undefined {
  let target = wrapped(variable)
  let above = parentOf(target)
  while (isMember(above) && above.object === target) {
    if (MUTATORS.has(memberOf(target)?.name ?? '') && callOf(above)) return callOf(above)
    target = wrapped(above)
    above = parentOf(target)
  }
  return isAssigned(variable) || isMutated(variable) ? parentOf(target) : undefined
}

/** Gives the input a `YYVariables` by this name, where the variables are in scope. */
export function writeVariableAccess(out: Writer, member: string, variables: readonly StateVariable[]): void {
  if (variables.length === 0) return
  out.block(`;(yyinput as YYRewindingInput).${member} =`, () => {
    const list = variables.flatMap(({ access }, index) => (index > 0 ? [', ', access] : access))
    out.line('read: () => [', ...list, '],')
    if (!variables.some(({ isAssignable }) => isAssignable)) return void out.line('write() {},')
    const writeAssignments = (): void => {
      for (const [index, { access, isAssignable }] of variables.entries()) {
        if (isAssignable) out.line(access, ` = yysaved[${index}]`)
      }
    }
    out.block('write(yysaved)', writeAssignments, '},')
  })
}
