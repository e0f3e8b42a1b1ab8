// Warns of habits from C, where `yytext` is a pointer and a character is a number. Code that counts
// on that is valid JavaScript, but does something else.
import type { BinaryExpression, Node } from '@babel/types'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import {
  callOf,
  isAssigned,
  isMember,
  memberOf,
  parentOf,
  rangeOf,
  sourceOf,
  spanIn,
  stringValue,
  unwrapped,
  wrapped,
  type Code,
  type Use,
} from '../syntax/code/index.js'
import { scanningCodeOf, type ScannerFile, type ScannerRule } from '../syntax/scanner/tree.js'
import { returnedBy } from './mentions.js'
import { flexUsesIn } from './vocabulary.js'

interface Habit {
  readonly node: Node
  readonly problem: string
  /** What to write in the node's place. */
  readonly fix?: string
}

const COMPARISON = /^(?:[!=]==?|[<>]=?)$/
const NOT_A_POINTER = 'yytext is a string, not a pointer'

/** Above this, a character's code is taken for that of a named token. */
const LAST_CHARACTER_CODE = 255

export function checkHabits(syntax: ScannerFile, ownNames: ReadonlySet<string>, diagnostics: Diagnostics): void {
  const warn = (code: Code, habit: Habit | undefined): void => {
    if (!habit) return
    const span = spanIn(code, rangeOf(habit.node))
    const { problem, fix } = habit
    if (fix === undefined) {
      diagnostics.warn('other', span, problem)
    } else {
      const details = { fix: { span, replacement: fix } }
      diagnostics.warn('other', span, `${problem}; write ${fix}`, details)
    }
  }
  for (const code of scanningCodeOf(syntax)) {
    for (const use of flexUsesIn(code, ownNames)) {
      const { name, node } = use
      if (name === 'yytext') warn(code, pointerArithmetic(use, code) ?? characterHabit(use, code))
      if (name === 'yylineno') warn(code, lineCounting(use))
      if (name === 'input') {
        warn(code, comparedWithNumber(callOf(node)!, 'input() gives a string', code))
      }
    }
  }
  for (const rule of syntax.rules) {
    const { action } = rule
    if (!action) continue
    const returned = new Set(returnedBy(action))
    for (const use of flexUsesIn(action, ownNames)) {
      warn(action, codeAsToken(use, returned, rule, action))
    }
  }
}

/** `yylineno++`, which flex needs at each line break unless it is given `%option yylineno`. */
function lineCounting({ node }: Use): Habit | undefined {
  const outer = parentOf(node)!
  const adds = 'operator' in outer && (outer.operator === '++' || outer.operator === '+=')
  if (!adds || !isAssigned(node)) return undefined
  const problem = 'lines are counted for you, so this adds to a number that is right already'
  return { node: outer, problem }
}

/** `yytext + 1`, `yytext + yyleng - 1`, `yytext += 2` and `yytext++`. */
function pointerArithmetic({ node }: Use, code: Code): Habit | undefined {
  const outer = parentOf(node)!
  if (outer.type === 'UpdateExpression' && outer.operator === '++') {
    const isStatement = parentOf(outer)!.type === 'ExpressionStatement'
    const fix = isStatement ? 'yytext = yytext.slice(1)' : undefined
    return { node: outer, problem: NOT_A_POINTER, fix }
  }
  if (outer.type !== 'AssignmentExpression' && outer.type !== 'BinaryExpression') return undefined
  if (outer.left !== node || !isCount(outer.right)) return undefined
  if (outer.operator === '+=') {
    const fix = `yytext = yytext.slice(${sourceOf(code, outer.right)})`
    return { node: outer, problem: NOT_A_POINTER, fix }
  }
  if (outer.type !== 'BinaryExpression' || outer.operator !== '+') return undefined
  let sum: BinaryExpression = outer
  for (let next = parentOf(sum); isSum(next) && next.left === sum; next = parentOf(sum)) {
    // With more text added, it is a concatenation after all.
    if (!isCount(next.right)) return undefined
    sum = next
  }
  const offset = code.text.slice(outer.right.start!, sum.end!)
  const problem = `${NOT_A_POINTER}, so this appends a number`
  return { node: sum, problem, fix: `yytext.slice(${offset})` }
}

function isSum(node: Node | undefined): node is BinaryExpression {
  return node?.type === 'BinaryExpression' && (node.operator === '+' || node.operator === '-')
}

/** A number as it would be written for an offset: of literals, `yyleng` and lengths. */
function isCount(expression: Node): boolean {
  let node = unwrapped(expression)
  while (isSum(node) && node.right.type === 'NumericLiteral') node = unwrapped(node.left)
  if (isMember(node)) return memberOf(node.object)?.name === 'length'
  return node.type === 'NumericLiteral' || (node.type === 'Identifier' && node.name === 'yyleng')
}

/** `yytext[n] = 0` to cut the text, `yytext[0] - 'a'`, and `yytext[0] === 97`. */
function characterHabit({ node }: Use, code: Code): Habit | undefined {
  const character = parentOf(node)
  if (!isMember(character) || !character.computed || character.object !== node) return undefined
  const index = sourceOf(code, character.property)
  const outer = parentOf(wrapped(character))!
  if (isAssigned(character)) {
    const value = outer.type === 'AssignmentExpression' ? outer.right : undefined
    const isZero = value?.type === 'NumericLiteral' && value.value === 0
    const cuts = isZero || (value && stringValue(value) === '\0')
    const problem = 'yytext is a string, whose characters cannot be assigned'
    return { node: outer, problem, ...(cuts && { fix: `yytext = yytext.slice(0, ${index})` }) }
  }
  const isSubtraction = outer.type === 'BinaryExpression' && outer.operator === '-'
  if (isSubtraction && /^[^0]$/.test(stringValue(outer.right) ?? '')) {
    const fix = `yytext.charCodeAt(${index}) - ${sourceOf(code, outer.right)}.charCodeAt(0)`
    return { node: outer, problem: 'a character is a string here, not its code', fix }
  }
  return comparedWithNumber(character, 'a character is a string here', code)
}

/**
 * A digit's text does compare with its value, so `yytext[0] == 1` may be meant; 0 for `input()` is
 * C's end of input.
 */
function comparedWithNumber(character: Node, problem: string, code: Code): Habit | undefined {
  let value = wrapped(character)
  const assignment = parentOf(value)!
  if (assignment.type === 'AssignmentExpression' && assignment.right === value) {
    value = wrapped(assignment)
  }
  const comparison = parentOf(value)!
  if (comparison.type !== 'BinaryExpression') return undefined
  if (!COMPARISON.test(comparison.operator)) return undefined
  const other = comparison.left === value ? comparison.right : comparison.left
  if (!/^-?(?:\d+|0x[\da-f]+)$/i.test(sourceOf(code, other))) return undefined
  const number = Number(sourceOf(code, other))
  if (isMember(character) && number < 10) return undefined
  const text = number > 0 && number < 0x10000 ? String.fromCharCode(number) : ''
  return { node: other, problem: `${problem}, not a number`, fix: JSON.stringify(text) }
}

/** `return yytext.charCodeAt(0)`, where the character may be one whose code a named token has. */
function codeAsToken(
  { name, node }: Use,
  returned: Set<Node>,
  { trigger }: ScannerRule,
  code: Code,
): Habit | undefined {
  const method = name === 'yytext' ? memberOf(node) : undefined
  const givesCode = method?.name === 'charCodeAt' || method?.name === 'codePointAt'
  const call = givesCode ? callOf(method.node) : undefined
  if (!call || !returned.has(call) || typeof trigger === 'string') return undefined
  const { head } = trigger
  if (head.kind === 'characters' && head.set.at(-1)! <= LAST_CHARACTER_CODE + 1) return undefined
  const index = call.arguments.length > 0 ? sourceOf(code, call.arguments[0]) : '0'
  const problem = `a character above U+00FF has the code of a named token, and would be taken for it`
  return {
    node: call,
    problem,
    fix: head.kind === 'characters' && index === '0' ? 'yytext' : `yytext.charAt(${index})`,
  }
}
