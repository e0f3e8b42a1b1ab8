// A small automaton is faster as code than as a table: its state is the place in the code.
import { addToGroup } from '../../../../common/groups.js'
import { NONE } from '../../../../scanner/dfa.js'
import { FUNCTION_BUDGET } from '../../../function-budget.js'
import type { Outcome } from '../../actions.js'
import { caseLabels, type Endings } from '../../endings.js'
import { describeText } from '../../legend.js'
import type { Plan } from '../../plan.js'
import type { Search, TextKeeper } from '../form.js'
import { readsOn, setsMark, writeState } from './state-block.js'
import { codeStates, unboundedStates, type CodedState } from './states.js'
import { structure, type Block } from './structure.js'

const MOST_STATES = 200
/** Beyond this, as with `\p{L}`, a look-up is faster than comparisons. */
const MOST_RANGES = 16

/** The automaton as code, if it is suited to that. */
export function directSearch(plan: Plan, keeper: TextKeeper, endings: Endings): Search | undefined {
  const { dfa, matchers, choices } = plan.scanner
  // Only a search of the tables remembers where a long trail ends, and so need not read it for each
  // head.
  if (matchers.some(({ trailIsUnbounded }) => trailIsUnbounded)) return undefined
  const coded = codeStates(dfa, MOST_STATES, (start) => keeper.neverFirst(start))
  if (!coded || endings.byLabel.size === 0 || !isSmall(coded.states, plan)) return undefined

  // A failed search can only be repeated if scanning goes on after it.
  const mayRepeat = ({ label }: CodedState): boolean => label !== NONE || plan.recovers
  const guarded = unboundedStates(coded.states).filter(mayRepeat)
  // The guards rely on scanning never going back into a match.
  const givesBack = plan.uses.has('yyless') || matchers.some(({ cut }) => cut)
  if (guarded.length > 0 && givesBack) return undefined

  const graph = new FlowGraph(keeper, endings, guarded)
  let entry = graph.from(coded.starts)
  if (choices) entry = graph.unlessChosen([...new Set(choices.lists.flat())], entry)
  const structured = structure(entry)
  const declarations = [
    ...structured.declarations,
    ...(coded.states.some(readsOn) ? ['const yylength = yysource.length'] : []),
    ...(keeper.hasFirstCode ? [] : ['let yycode: number']),
    ...(coded.states.some(setsMark) ? ['let yymatched = 0'] : []),
    ...(guarded.length > 0 ? ['const yyexplored = yyinput.explored ?? 0'] : []),
  ]
  return {
    writeTables() {},
    numberOf,
    keepsNotes: guarded.length > 0,
    opening: [],
    declarations,
    write(out) {
      endings.writeEndIf(out, keeper.atEnd)
      out.prose(
        'The automaton, as code. `yycode` is the character that it is looking at. `break NAME` ' +
          'and `continue NAME` go to the comment that starts with NAME.',
      )
      structured.write(out)
    },
  }
}

function numberOf(label: number): number {
  return label + 1
}

function isSmall(states: readonly CodedState[], { liveCode }: Plan): boolean {
  const sets = states.flatMap(({ loop = [], branches }) => {
    return [loop, ...branches.map(({ set }) => set)]
  })
  const bounds = sets.reduce((sum, set) => sum + set.length, 0)
  const tokens = liveCode.reduce((sum, code) => sum + code.tokens.length, 0)
  const estimatedBytecode = 60 * states.length + 8 * bounds + 4 * tokens
  return estimatedBytecode <= FUNCTION_BUDGET && sets.every((set) => set.length <= 2 * MOST_RANGES)
}

/**
 * The key of a block that only leads to another. One that reads a character again has no name of
 * its own, and its key is the block that it leads to.
 */
type Passage = `${'backup' | 'ending'} ${number}` | Block

/** Makes the blocks for states, for backing up, and for what follows a match; each once. */
class FlowGraph {
  readonly #keeper: TextKeeper
  readonly #endings: Endings
  readonly #guarded: readonly CodedState[]
  readonly #blocks = new Map<CodedState | Outcome | Passage, Block>()

  constructor(keeper: TextKeeper, endings: Endings, guarded: readonly CodedState[]) {
    this.#keeper = keeper
    this.#endings = endings
    this.#guarded = guarded
  }

  /** The block that chooses a start state by the start condition and the start of a line. */
  from(starts: readonly CodedState[]): Block {
    const choices = new Map<CodedState, Map<CodedState, number[]>>()
    for (let condition = 0; 2 * condition < starts.length; condition++) {
      const [within, atStart] = starts.slice(2 * condition, 2 * condition + 2)
      const byStart = choices.get(within) ?? new Map<CodedState, number[]>()
      addToGroup(byStart, atStart, condition)
      choices.set(within, byStart)
    }
    const cases: { conditions: number[]; block: Block }[] = []
    for (const [within, byStart] of choices) {
      for (const [atStart, conditions] of byStart) {
        cases.push({ conditions, block: this.#byLineStart(within, atStart) })
      }
    }
    if (cases.length === 1) return cases[0].block
    const unknown = this.#backup(NONE)
    const endings = this.#endings
    return {
      name: 'yybyCondition',
      successors: [...cases.map(({ block }) => block), unknown],
      write(out, jump) {
        out.block('switch (yycondition(yyinput))', () => {
          for (const { conditions, block } of cases) {
            out.comment(endings.namesOf(conditions))
            jump(block, { head: caseLabels(conditions) })
          }
        })
        jump(unknown)
      },
    }
  }

  /** The block that skips the search after a `REJECT`, and goes to the next best match's ending. */
  unlessChosen(labels: readonly number[], search: Block): Block {
    const endings = labels.map((label) => this.#ending(label))
    const noMatch = this.#backup(NONE)
    return {
      name: 'yybyChoice',
      successors: [...endings, noMatch, search],
      write(out, jump) {
        out.block('if (yychoice)', () => {
          out.line('yycursor = yychoice.end')
          out.block('switch (yychoice.label)', () => {
            for (const [index, label] of labels.entries()) {
              jump(endings[index], { head: caseLabels([numberOf(label)]) })
            }
          })
          jump(noMatch)
        })
        jump(search)
      },
    }
  }

  #byLineStart(within: CodedState, atStart: CodedState): Block {
    if (within === atStart) return this.#state(within)
    const test = this.#keeper.atLineStart
    const successors = [this.#state(atStart), this.#state(within)]
    return {
      name: 'yybyLineStart',
      successors,
      write(_, jump) {
        jump(successors[0], { head: `if (${test})` })
        jump(successors[1])
      },
    }
  }

  #state(state: CodedState): Block {
    const known = this.#blocks.get(state)
    if (known) return known
    const guard = this.#guarded.includes(state) ? this.#guarded.indexOf(state) : undefined
    const successors: Block[] = []
    const block: Block = {
      name: `yystate${state.number}`,
      description: state.isStart ? 'a start' : `as after ${describeText(state.example)}`,
      successors,
      write: (out, jump, next) => {
        const otherwise = successors.at(-1)!
        writeState(out, state, {
          guard,
          hasCode: this.#keeper.hasFirstCode && !state.wide,
          jump: (target, head, isLast) => {
            jump(this.#state(target), { head, next: isLast ? otherwise : undefined })
          },
        })
        jump(otherwise, { next })
      },
    }
    this.#blocks.set(state, block)
    for (const { target } of state.branches) successors.push(this.#state(target))
    if (state.fallback) successors.push(this.#reread(state.fallback))
    else successors.push(state.accepts ? this.#ending(state.label) : this.#backup(state.label))
    return block
  }

  /** Shows `state` the character that another has read but not taken. */
  #reread(state: CodedState): Block {
    const target = this.#state(state)
    const comment = '// Any other character is read again, by the state that this one is like'
    const lines = [comment, 'yycursor--']
    return this.#once(target, () => statements(`yyreread${state.number}`, lines, target))
  }

  #backup(label: number): Block {
    const record = [...this.#endings.beforeBackingUp]
    const isGuarded = this.#guarded.some((state) => state.label === label)
    if (isGuarded) record.push('if (yycursor > yyexplored) yyinput.explored = yycursor')
    return this.#once(`backup ${label}`, () => {
      if (label === NONE) {
        const noMatch: Block = {
          name: 'yyinvalid',
          successors: [],
          write: (out) => this.#endings.writeNoMatch(out),
        }
        return statements('yynoMatch', record, noMatch)
      }
      const name = `yybackUpToLine${this.#endings.lineOf(label)}`
      const block = statements(name, [...record, 'yycursor = yymatched'], this.#ending(label))
      const description = 'a longer match has failed, so the last one that was passed wins'
      return { ...block, description }
    })
  }

  #ending(label: number): Block {
    const endings = this.#endings
    const { prelude, outcome } = endings.byLabel.get(label)!
    // Skipping is no longer than the jump to it would be, so rules do not share it.
    const labels = outcome === 'skip' ? [label] : endings.labelsOf(outcome)
    const create = (): Block => ({
      name: `yyruleAtLine${endings.lineOf(labels[0])}`,
      successors: [],
      write(out) {
        endings.writeRules(out, labels)
        endings.write(out, outcome)
      },
    })
    const finish = outcome === 'skip' ? create() : this.#once(outcome, create)
    if (prelude.length === 0) return finish
    const name = `yymatchAtLine${endings.lineOf(label)}`
    return this.#once(`ending ${label}`, () => statements(name, prelude, finish))
  }

  #once(key: Outcome | Passage, create: () => Block): Block {
    if (!this.#blocks.has(key)) this.#blocks.set(key, create())
    return this.#blocks.get(key)!
  }
}

function statements(name: string, lines: readonly string[], target: Block): Block {
  return {
    name,
    successors: [target],
    write(out, jump, next) {
      for (const line of lines) out.line(line)
      jump(target, { next })
    },
  }
}
