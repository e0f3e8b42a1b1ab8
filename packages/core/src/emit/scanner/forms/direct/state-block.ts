import type { CharacterSet } from '../../../../syntax/scanner/character-set.js'
import type { Writer } from '../../../writer.js'
import { caseLabels } from '../../endings.js'
import { describeSet } from '../../legend.js'
import { fewMembersOf, testFor } from './comparisons.js'
import type { CodedState } from './states.js'

/**
 * With this many branches on single characters, a `switch` is shorter and faster than a row of
 * tests.
 */
const SWITCH_BRANCHES = 4
const CASES_PER_BRANCH = 4

export interface StateOptions {
  /** Numbers the state, if it must not run twice from the same offset. */
  readonly guard: number | undefined
  /** `yycode` holds the state's character already. */
  readonly hasCode: boolean
  /** Jumps to a state, under a `head` if any. `isLast`: the code after this state's comes next. */
  readonly jump: (target: CodedState, head: string | undefined, isLast: boolean) => void
}

/**
 * Writes the code of one state. It is entered with `yycursor` at the last unit of the character
 * that led to it, and runs on into what follows, with `yycursor` past all it took, at the end of
 * the text or if no branch fits.
 */
export function writeState(out: Writer, state: CodedState, options: StateOptions): void {
  const { loop, branches, wide, isStart } = state
  const reader = wide ? 'yysource.codePointAt(yycursor)!' : 'yysource.charCodeAt(yycursor)'
  const read = `yycode = ${reader}`
  const advances = advanceCondition(options.guard)
  if (isStart) {
    if (!options.hasCode && branches.length > 0) out.line(read)
    writeBranches(out, state, options.jump)
  } else if (loop) {
    out.block(`while (${advances})`, () => {
      out.line(read)
      writeBranch(out, state, loop, (head) => out.line(head ? `${head} continue` : 'continue'))
      writeBranches(out, state, (target, head) => options.jump(target, head, false))
      out.line('break')
    })
  } else if (branches.length > 0) {
    out.block(`if (${advances})`, () => writeBranches(out.line(read), state, options.jump))
  } else out.line('yycursor++')
}

export function readsOn({ isStart, loop, branches }: CodedState): boolean {
  return !isStart && (loop !== undefined || branches.length > 0)
}

/** Whether the scanner may have to back up to the end of this state's match. */
export function setsMark({ accepts, branches }: CodedState): boolean {
  return accepts && branches.some(({ target }) => !target.accepts)
}

function writeBranches(out: Writer, state: CodedState, jump: StateOptions['jump']): void {
  if (setsMark(state)) out.line('yymatched = yycursor')
  const fitsCases = (set: CharacterSet) => fewMembersOf(set, CASES_PER_BRANCH) && !hasPairs(state, set)
  const small = state.branches.filter(({ set }) => fitsCases(set))
  const cases = small.length >= SWITCH_BRANCHES ? small : []
  const tested = state.branches.filter((branch) => !cases.includes(branch))
  for (const branch of tested) {
    const isLast = cases.length === 0 && branch === tested.at(-1)
    writeBranch(out, state, branch.set, (head) => jump(branch.target, head, isLast))
  }
  if (cases.length === 0) return
  out.block('switch (yycode)', () => {
    for (const { set, target } of cases) {
      out.comment(describeSet(set))
      jump(target, caseLabels(fewMembersOf(set, CASES_PER_BRANCH)!), false)
    }
  })
}

function writeBranch(out: Writer, state: CodedState, set: CharacterSet, follow: (head?: string) => void): void {
  const head = `if (${state.wide ? testFor(set, 0x10ffff) : testFor(withinUnits(set), 0xffff)})`
  out.comment(describeSet(set))
  if (!hasPairs(state, set)) return follow(head)
  out.block(head, () => {
    out.line('if (yycode > 0xffff) yycursor++')
    follow()
  })
}

/** Reading past the end would make V8 give up the fast form of `charCodeAt`. */
function advanceCondition(guard: number | undefined): string {
  const advance = '++yycursor < yylength'
  if (guard === undefined) return advance
  return `${advance} && (yycursor >= yyexplored || !yyrevisits(yyinput, ${guard}, yycursor))`
}

/** Whether a character of the set may take two units. */
function hasPairs({ wide }: CodedState, set: CharacterSet): boolean {
  return wide && set.at(-1)! > 0x10000
}

function withinUnits(set: CharacterSet): CharacterSet {
  const bounds = set.filter((bound) => bound < 0x10000)
  return bounds.length % 2 === 1 ? [...bounds, 0x10000] : bounds
}
