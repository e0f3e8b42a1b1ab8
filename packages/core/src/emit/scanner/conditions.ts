// The names of start conditions are constants. One that a token or a declaration has taken still
// works where only a start condition makes sense: in the argument of `BEGIN` or `yy_push_state`,
// and compared with `YY_START` or `yy_top_state()`, also by a `switch`.
import type { Node } from '@babel/types'
import { closest, didYouMean } from '../../diagnostics/suggest.js'
import { actionsIn } from '../../grammar/grammar.js'
import { branchesOf } from '../../grammar/token-values.js'
import {
  callOf,
  freeNames,
  isFree,
  parentOf,
  rangeOf,
  replace,
  spanIn,
  wrapped,
  type Code,
  type Edit,
  type Use,
} from '../../syntax/code/index.js'
import { GLOBAL_VALUES, RESERVED_WORDS } from '../../syntax/reserved-names.js'
import type { Writer } from '../writer.js'
import type { Plan } from './plan.js'

const EQUALITY = /^[!=]==?$/

/** After this many errors no more names are suggested, since each suggestion searches them all. */
const MOST_SUGGESTIONS = 20

export function writeConditionConstants(out: Writer, plan: Plan): void {
  const { grammar, liveCode, scanner } = plan
  const actions = actionsIn(grammar).map((action) => action.code)
  const code = [...grammar.code.moduleLevel, ...liveCode, ...actions]
  const mentioned = new Set(code.flatMap(freeNames).map(({ name }) => name))
  for (const [id, { name }] of scanner.syntax.conditions.entries()) {
    if (mentioned.has(name) && !isTaken(name, plan)) out.line(`const ${name}: number = ${id}`)
  }
}

function isTaken(name: string, { constants, ownNames }: Plan): boolean {
  return [constants, ownNames, RESERVED_WORDS, GLOBAL_VALUES].some((names) => names.has(name))
}

/**
 * For the start conditions beside a use such as `BEGIN`: replaces a name that is taken with the
 * condition's number, and reports a name that is not declared.
 */
export function conditionEdits(use: Use, code: Code, plan: Plan): Edit[] {
  const { conditionIds, ownNames, diagnostics } = plan
  return operandsOf(use)
    .flatMap(branchesOf)
    .flatMap((node) => {
      if (node.type !== 'Identifier' || !isFree(code, node)) return []
      const { name } = node
      const id = conditionIds.get(name)
      if (id !== undefined) return isTaken(name, plan) ? [replace(node, `${id}`)] : []
      if (!ownNames.has(name) && !/^(?:yy|YY)/.test(name) && !GLOBAL_VALUES.has(name)) {
        const suggests = diagnostics.errorCount < MOST_SUGGESTIONS
        const suggestion = suggests ? closest(name, conditionIds.keys()) : undefined
        const message = `undeclared start condition ${name}${didYouMean(suggestion)}`
        diagnostics.error(spanIn(code, rangeOf(node)), message)
      }
      return []
    })
}

/** The expressions beside this use of a name of flex's that can only be start conditions. */
function operandsOf({ name, node }: Use): Node[] {
  if (name === 'BEGIN' || name === 'yy_push_state') return callOf(node)!.arguments
  if (name === 'YY_START' || name === 'YYSTATE') return comparedWith(node)
  return name === 'yy_top_state' ? comparedWith(callOf(node)!) : []
}

function comparedWith(expression: Node): Node[] {
  const value = wrapped(expression)
  const outer = parentOf(value)!
  if (outer.type === 'SwitchStatement') return outer.cases.flatMap(({ test }) => test ?? [])
  if (outer.type !== 'BinaryExpression' || !EQUALITY.test(outer.operator)) return []
  return [outer.left === value ? outer.right : outer.left]
}
