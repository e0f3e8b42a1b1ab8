import type { CharacterSet } from '../../../syntax/scanner/character-set.js'
import type { Writer } from '../../writer.js'
import { caseLabels } from '../outcomes.js'
import { fewMembersOf, testFor } from './comparisons.js'
import type { CodedState } from './states.js'

/** With this many branches on single characters, a `switch` is shorter and faster than a row of tests. */
const SWITCH_BRANCHES = 4
const CASES_PER_BRANCH = 4

export interface StateExits {
  branch(target: CodedState): void
  /** For any other character, and the end of the text. */
  otherwise(): void
}

/** Writes the code of one state. `guard` numbers it, if it must not run twice from the same offset. */
export function writeState(out: Writer, state: CodedState, guard: number | undefined, exits: StateExits): void {
  const { loop, branches, wide } = state
  const highest = wide ? 0x10ffff : 0xffff
  const test = (set: CharacterSet) => testFor(wide ? set : withinUnits(set), highest)
  const advance = (set: CharacterSet) =>
    wide && set.at(-1)! > 0x10000 ? 'yycursor += yycode > 0xffff ? 2 : 1' : 'yycursor++'
  const follow = ({ set, target }: CodedState['branches'][number]) => {
    out.line(advance(set))
    exits.branch(target)
  }

  const read = `yycode = ${readExpression(state, guard)}`
  if (loop) out.line(`while (((${read}), ${test(loop)})) ${advance(loop)}`)
  else if (branches.length > 0) out.line(read)
  if (setsMark(state)) out.line('yymatched = yycursor')

  const small = branches.filter(({ set }) => fewMembersOf(set, CASES_PER_BRANCH))
  const cases = small.length >= SWITCH_BRANCHES ? small : []
  for (const branch of branches)
    if (!cases.includes(branch)) out.block(`if (${test(branch.set)})`, () => follow(branch))
  if (cases.length > 0) {
    out.block('switch (yycode)', () => {
      for (const branch of cases)
        out.block(caseLabels(fewMembersOf(branch.set, CASES_PER_BRANCH)!), () => follow(branch))
    })
  }
  exits.otherwise()
}

/** Whether the scanner may have to back up to the end of this state's match. */
export function setsMark({ accepts, branches }: CodedState): boolean {
  return accepts && branches.some(({ target }) => !target.accepts)
}

/** Reading past the end would make V8 give up the fast form of `charCodeAt`. */
function readExpression({ wide, isStart }: CodedState, guard: number | undefined): string {
  const read = wide ? 'yysource.codePointAt(yycursor)!' : 'yysource.charCodeAt(yycursor)'
  if (isStart) return read
  const isNew = guard === undefined ? '' : ` && (yycursor >= yyexplored || !yyrevisits(yyinput, ${guard}, yycursor))`
  return `yycursor < yylength${isNew} ? ${read} : -1`
}

function withinUnits(set: CharacterSet): CharacterSet {
  const bounds = set.filter((bound) => bound < 0x10000)
  return bounds.length % 2 === 1 ? [...bounds, 0x10000] : bounds
}
