// What every form of scanner shares.
import type { YYInput } from '../input.js'
import { yyfirstOffset, yyposition, yytokenText } from '../positions.js'
import { yyreporter } from '../errors.js'

/** What an action comes to in place of a symbol: its text is skipped, or it has said `REJECT`. */
export const YY_SKIPPED = -2
export const YY_REJECTED = -3

export interface YYScanInput extends YYInput {
  /** Runs one of the actions that see the per-parse code. */
  actions?: (action: number) => number
  /** The start conditions that `yy_push_state` saved. */
  conditions?: number[]
  /** The start condition in which an `<<EOF>>` action last did nothing but give a token. */
  endedIn?: number | undefined
  /** For a directly coded scanner: how far a failed search has looked, and where each of its loops has been since. */
  explored?: number
  visits?: Uint8Array[]
  /** The match that a `REJECT` has left to be taken next. */
  choice?: YYMatchChoice | undefined
  /** The furthest offset at which a match that may make no progress has begun, and how many have since. */
  standstill?: { offset: number; count: number } | undefined
}

/** The offset that lies `count` code points from this one, in either direction. */
export function yystep(text: string, offset: number, count: number): number {
  for (; count > 0; count--) offset += text.codePointAt(offset)! > 0xffff ? 2 : 1
  for (; count < 0; count++) offset -= text.codePointAt(offset - 2)! > 0xffff ? 2 : 1
  return offset
}

export function yyatLineStart(text: string, offset: number): boolean {
  return offset === yyfirstOffset(text) || text.charCodeAt(offset - 1) === 10
}

/**
 * Whether a loop of the automaton has been at this offset before. If so it found no match from
 * there, and will not now: stopping keeps scanning linear (Reps 1998). Only text that a failed
 * search has looked at is recorded.
 */
export function yyrevisits(input: YYScanInput, loop: number, offset: number): boolean {
  const visits = ((input.visits ??= [])[loop] ??= new Uint8Array(input.text.length + 1))
  if (visits[offset]) return true
  visits[offset] = 1
  return false
}

export function yyendsAgain(input: YYScanInput): boolean {
  const { endedIn } = input
  input.endedIn = input.condition
  return endedIn === input.condition
}

export function yycondition(input: YYInput): number {
  return input.condition
}

export function yybegin(input: YYInput, condition: number): void {
  input.condition = condition
}

export function yypushCondition(input: YYScanInput, condition: number): void {
  input.conditions ??= []
  input.conditions.push(input.condition)
  input.condition = condition
}

/** Unbalanced input is what usually empties the stack, so that is reported like any other fault of the input. */
export function yypopCondition(input: YYScanInput): void {
  const condition = input.conditions?.pop()
  input.condition = condition ?? 0
  if (condition === undefined) yyreporter(input)('start-condition stack underflow')
}

export function yytopCondition(input: YYScanInput): number {
  return input.conditions?.at(-1) ?? input.condition
}

/** As in flex, the line breaks of the match are counted already. */
export function yycurrentLine(input: YYInput): number {
  return yyposition(input, input.end).line
}

export function yylastText(input: YYInput): string {
  return yytokenText(input) ?? ''
}

/** A match, and the next best. After the worst comes one with label 0, which is no match. */
export interface YYMatchChoice {
  label: number
  end: number
  next?: YYMatchChoice
}
