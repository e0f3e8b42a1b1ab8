// Jison's output is a sloppy-mode script, and an ES module is strict. What has a plain strict
// equivalent is rewritten, and the rest is reported. See also functions.ts and renaming.ts.
import type { Node } from '@babel/types'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import {
  ancestorsOf,
  callOf,
  isAssigned,
  isFunction,
  isInStrictCode,
  memberOf,
  namesIn,
  parentOf,
  replace,
  sourceOf,
  spanIn,
  treeOf,
  wrapped,
  type Code,
  type Edit,
  type Range,
  type Use,
} from '../../syntax/code/index.js'
import type { Renaming } from './renaming.js'

const ESCAPE = /\\(?:([0-3][0-7]{0,2}|[4-7][0-7]?)|([89])|[^])/g

/** `<!--`, and `-->` at the start of a line. */
const HTML_COMMENT = /(?:<!|(?<=^[ \t]*)(?=-->))--.*/my

/** `globals` are the code's uses of names that nothing declares. */
export function checkStrictMode(code: Code, globals: readonly Use[], diagnostics: Diagnostics): void {
  const refuse = (range: Range, problem: string): void => {
    const message = `${problem} in an ES module, which is always in strict mode`
    diagnostics.error(spanIn(code, range), message)
  }
  for (const { type, start } of treeOf(code).nodes) {
    if (type !== 'WithStatement') continue
    refuse({ start: start!, end: start! + 'with'.length }, "'with' is not allowed")
  }
  for (const binding of namesIn(code).bindings) {
    // It starts as the function's own `arguments`, so another name would not do.
    if (binding.name === 'arguments' && binding.kind === 'var') {
      refuse(binding, "'arguments' cannot name a variable")
    }
  }
  for (const use of globals) {
    const { name, node } = use
    if (name === 'arguments' && memberOf(node)?.name === 'callee') {
      refuse(use, "'arguments.callee' fails")
    } else if (/^(?:eval|arguments)$/.test(name) && isAssigned(node)) {
      refuse(use, `'${name}' cannot name a variable`)
    } else if (name === 'eval' && callOf(wrapped(node))) {
      const message = "eval runs its text as strict code here, and sees none of Jison's variables, such as $$"
      diagnostics.warn('other', spanIn(code, use), message)
    }
  }
}

/** The expression `delete node`. */
function deletionOf(node: Node): Node | undefined {
  const above = parentOf(wrapped(node))
  return above?.type === 'UnaryExpression' && above.operator === 'delete' ? above : undefined
}

/** Deleting a declared variable does nothing. A global, which here is the module's, is cleared. */
export function deletionEdits(variables: readonly Use[], globals: ReadonlySet<Use>, renaming: Renaming): Edit[] {
  return variables.flatMap((use) => {
    const deletion = deletionOf(use.node)
    if (!deletion) return []
    const isCleared = globals.has(use) && needsVariable(use)
    return [replace(deletion, isCleared ? `!(${renaming.of(use.name)} = void 0)` : 'false')]
  })
}

/** Whether the use would make or remove a global. `count++` and `count += 1` need one already. */
export function needsVariable({ name, node }: Use): boolean {
  if (/^(?:undefined|arguments|eval)$/.test(name)) return false
  if (deletionOf(node)) return true
  const above = parentOf(wrapped(node))!
  if (above.type === 'AssignmentExpression' && above.operator !== '=') return false
  return above.type !== 'UpdateExpression' && isAssigned(node)
}

/** Of two parameters with one name, the last counts. */
export function repeatedParameterEdits(code: Code, renaming: Renaming): Edit[] {
  const seen = new Set<string>()
  const parameters = namesIn(code).bindings.filter(({ kind }) => kind === 'parameter')
  return parameters.toReversed().flatMap(({ name, node, declaration }) => {
    const key = `${declaration.start} ${name}`
    if (seen.has(key)) return [replace(node, renaming.fresh(name))]
    seen.add(key)
    return []
  })
}

/**
 * `this` is the global object in a function that is called on the spot, and at the top of code that
 * Jison puts in such a function. Pasted libraries count on both: `(function (root) { … })(this)`.
 */
export function globalThisEdits(code: Code, isGlobalAtTop: boolean): Edit[] {
  const isGlobal = (node: Node): boolean => {
    const owner = ownerOfThis(node)
    if (!owner) return isGlobalAtTop
    if (owner.type !== 'FunctionExpression') return false
    return callOf(wrapped(owner)) !== undefined && !isInStrictCode(node)
  }
  const mentions = treeOf(code).nodes.filter(({ type }) => type === 'ThisExpression')
  return mentions.filter(isGlobal).map((node) => replace(node, 'yyjisonGlobal'))
}

/** The function or class member that gives a `this` its value, if it is within the code. */
export function ownerOfThis(node: Node): Node | undefined {
  let below = node
  for (const above of ancestorsOf(node)) {
    const isMember = parentOf(above)?.type === 'ClassBody'
    const hasThis = isMember || (isFunction(above) && above.type !== 'ArrowFunctionExpression')
    if (hasThis && !('key' in above && above.key === below)) return above
    below = above
  }
  return undefined
}

/** Rewrites `017` and `'\033'`. */
export function octalEdits(code: Code): Edit[] {
  return treeOf(code).nodes.flatMap((node) => {
    const isString = node.type === 'StringLiteral' || node.type === 'DirectiveLiteral'
    if (node.start! < 0 || (!isString && node.type !== 'NumericLiteral')) return []
    const text = sourceOf(code, node)
    const modern = isString ? text.replace(ESCAPE, modernEscape) : modernNumber(text)
    return modern === text ? [] : [replace(node, modern)]
  })
}

function modernEscape(escape: string, octal: string | undefined, digit: string | undefined): string {
  if (octal === undefined) return digit ?? escape
  return `\\x${parseInt(octal, 8).toString(16).padStart(2, '0')}`
}

function modernNumber(text: string): string {
  return /^0[0-7]+$/.test(text) ? `0o${text.slice(1)}` : text.replace(/^0+(?=\d)/, '')
}

/** Takes out the comments that only a script has. No tree has them, so the tokens are searched. */
export function htmlCommentEdits({ text, tokens, language }: Code): Edit[] {
  if (language !== 'script' || !/<!--|-->/.test(text)) return []
  return tokens.flatMap(({ start }) => {
    HTML_COMMENT.lastIndex = start
    return HTML_COMMENT.test(text) ? [{ start, end: HTML_COMMENT.lastIndex, text: '' }] : []
  })
}
