// The names of start conditions are constants. One that a token or a declaration has taken still works where only a
// start condition makes sense: in the argument of `BEGIN` or `yy_push_state`, and compared with `YY_START` or
// `yy_top_state()`, also by a `switch`.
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

/** Each looks through all the names. */
const MOST_SUGGESTIONS = 20

export function writeConditionConstants(out: Writer, plan: Plan): void {
  const { grammar, liveCode, scanner } = plan
  const code = [...grammar.code.moduleLevel, ...liveCode, ...actionsIn(grammar).map((action) => action.code)]
  const mentioned = new Set(code.flatMap(freeNames).map(({ name }) => name))
  for (const [id, { name }] of scanner.syntax.conditions.entries()) {
    if (mentioned.has(name) && !isTaken(name, plan)) out.line(`const ${name}: number = ${id}`)
  }
}

function isTaken(name: string, { constants, ownNames }: Plan): boolean {
  return constants.has(name) || ownNames.has(name) || RESERVED_WORDS.has(name) || GLOBAL_VALUES.has(name)
}

/** Puts the number for a taken name beside this use, and reports a name that means nothing. */
export function conditionEdits(use: Use, code: Code, plan: Plan): Edit[] {
  const { conditionIds, ownNames, diagnostics } = plan
  return operandsOf(use)
    .flatMap(branchesOf)
    .flatMap((node) => {
      if (node.type !== 'Identifier' || !isFree(code, node)) return []
      const { name } = node
      if (conditionIds.has(name)) return isTaken(name, plan) ? [replace(node, `${conditionIds.get(name)}`)] : []
      if (!ownNames.has(name) && !/^(?:yy|YY)/.test(name) && !GLOBAL_VALUES.has(name)) {
        const suggestion = diagnostics.errorCount < MOST_SUGGESTIONS ? closest(name, conditionIds.keys()) : undefined
        diagnostics.error(spanIn(code, rangeOf(node)), `undeclared start condition ${name}${didYouMean(suggestion)}`)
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
