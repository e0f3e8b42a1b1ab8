// Finds what would keep a piece of code from compiling, while its place in the file is still known.
import type { Node } from '@babel/types'
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { describeStray } from '../lexer/stray-characters.js'
import { spanIn, type Code, type Range } from './code.js'
import { checkBrackets, checkHeight } from './limits.js'
import { isNested, isStrayJump } from './flow.js'
import { rangeOf } from './nodes.js'
import { C_ADVICE, findC } from './looks-like-c.js'
import type { Fault } from './parse.js'
import { checkRegExps } from './regexps.js'
import { namesIn } from './scopes.js'
import { treeOf } from './tree.js'

/** Where statements stand: at the module's top level, or in a function that the emitter writes. */
export type Place = 'module' | 'action' | 'per-parse'

/** Typographic dashes and quotes. */
const PASTED = /^[\u2010-\u201F\u2212]/

/** How many syntax errors of one piece are reported. Later ones mostly follow from the first. */
const MOST_FAULTS = 5

/** Checks the pieces of a file's code as they are met, each once. */
export class CodeCheck {
  readonly #nesting: number
  readonly #diagnostics: Diagnostics
  readonly #verdicts = new Map<Code, boolean>()
  #hasFailed = false
  /** One report is enough: after one action in C, all the rest are in C. */
  #hasSeenC = false

  constructor(nesting: number, diagnostics: Diagnostics) {
    this.#nesting = nesting
    this.#diagnostics = diagnostics
  }

  get hasFailed(): boolean {
    return this.#hasFailed
  }

  passes(code: Code, place: Place = 'action'): boolean {
    if (this.#hasSeenC) return false
    let passes = this.#verdicts.get(code)
    passes ??= checkSyntax(code, place, this.#nesting, this.#diagnostics)
    this.#verdicts.set(code, passes)
    this.#hasFailed ||= !passes
    this.#hasSeenC = !passes && findC(code) !== undefined
    return passes
  }
}

/** Reports the code's syntax errors, and returns true if it has none. If not, its tree may be empty. */
export function checkSyntax(code: Code, place: Place, nesting: number, diagnostics: Diagnostics): boolean {
  const errors = diagnostics.errorCount
  if (!checkBrackets(code, nesting, diagnostics)) return false
  const { faults, nodes } = treeOf(code)
  const signOfC = findC(code)
  if (signOfC) {
    const message = 'this code is C or C++, but Gaur reads TypeScript'
    diagnostics.error(spanIn(code, signOfC), message, { notes: [{ message: C_ADVICE }] })
    return false
  }
  checkRegExps(code, nesting, diagnostics)
  if (diagnostics.errorCount > errors) return false
  for (const fault of faults.slice(0, MOST_FAULTS)) {
    diagnostics.error(spanIn(code, fault), describe(fault, code))
  }
  if (faults.length > 0 || !checkHeight(code, nesting, diagnostics)) return false

  for (const range of code.masked ?? []) {
    if (namesIn(code).usesByOffset.has(range.start)) continue
    const reference = code.text.slice(range.start, range.end)
    const message = `syntax error: ${reference} can only stand where a value does`
    diagnostics.error(spanIn(code, range), message)
  }
  for (const node of nodes) {
    const problem = misplacement(node, place)
    if (problem) diagnostics.error(spanIn(code, firstWordOf(node, code)), problem)
  }
  return diagnostics.errorCount === errors
}

function describe({ start, end, message, reason }: Fault, { text, goal }: Code): string {
  if (PASTED.test(text.charAt(start))) return describeStray(text[start])
  if (reason === 'TooDeep') return message
  const word = text.slice(start, Math.max(end, start + 1))
  const found = start < text.length ? `'${word}'` : `end of the ${goal ?? 'code'}`
  const problem = message.replace(/^Unexpected token(?=,|$)/, () => `unexpected ${found}`)
  return `syntax error: ${problem[0].toLowerCase()}${problem.slice(1)}`
}

/** What is good TypeScript, but not where this code will stand. */
function misplacement(node: Node, place: Place): string | undefined {
  if (isStrayJump(node) && (place !== 'action' || node.label || isNested(node))) {
    const keyword = node.type === 'BreakStatement' ? 'break' : 'continue'
    const target = node.label ? `label ${node.label.name}` : 'loop'
    return `syntax error: this ${keyword} has no ${target} to go to`
  }
  if (node.type === 'ReturnStatement' && place !== 'action' && !isNested(node)) {
    return `${place === 'module' ? 'module-level' : place} code cannot return`
  }
  if (place === 'module') return undefined
  const awaits = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)
  if (awaits && !isNested(node)) {
    return 'a parser is synchronous, so await belongs in an async function'
  }
  if (/^(?:Import|Export\w+)Declaration$/.test(node.type) && !isNested(node)) {
    return 'import and export belong in module-level code, such as %{ %} ahead of the first %%'
  }
  return undefined
}

function firstWordOf(node: Node, { tokens }: Code): Range {
  return tokens.find(({ start }) => start === node.start) ?? rangeOf(node)
}
