// A parser that reads the automaton itself, one letter a token. It has no tables, remembers nothing and undoes nothing.
import type { Analysis } from '@gaur/core'
import { actionRow, ERROR_ACTION, reduceAction, ruleOfAction } from '../../packages/core/src/automaton/actions.js'
import type { Random } from '../support/random.js'

interface Stack {
  state: number
  value?: unknown
  below?: Stack
}

/** Conflicts can make a parser push empty rules for ever. */
export class Endless extends Error {}

/** Stands for the end of the input. */
const END = '$'

/** The value that the model gives to a rule with an action. */
export const listingAction = ({ lhs, rhs }) => `$$ = ['${lhs}', ${rhs.map((_, at) => `$${at + 1}`).join(', ')}]`

export class ParserModel {
  readonly #automaton: NonNullable<Analysis['automaton']>
  readonly #rows: Int32Array[]
  /** By letter, with the end first. */
  readonly #symbols = new Map([[END, 0]])
  readonly #fallbacks: Record<string, string>

  constructor({ automaton }: Analysis, fallbacks: Record<string, string>) {
    const { grammar, states } = (this.#automaton = automaton!)
    this.#fallbacks = fallbacks
    for (const { id, character } of grammar.symbols) if (character) this.#symbols.set(character, id)
    this.#rows = states.map((state) => {
      const row = new Int32Array(grammar.tokenCount)
      actionRow(automaton!, state, row)
      const otherwise = state.defaultRule === undefined ? ERROR_ACTION : reduceAction(state.defaultRule)
      return row.map((action) => action || otherwise)
    })
  }

  /** The letters that can come next as themselves. */
  expected(stack: Stack): string[] {
    return [...this.#symbols.keys()].filter((letter) => this.#shift(stack, letter))
  }

  /** A capital is a token that a repair has inserted: it never falls back, and its value is `'!'`. */
  read(stack: Stack, letter: string): Stack | undefined {
    if (/[A-Z]/.test(letter)) return this.#shift(stack, letter.toLowerCase(), '!')
    return this.#shift(stack, letter, letter) ?? this.#shift(stack, this.#fallbacks[letter], letter)
  }

  /** The stack before each letter up to the first that does not fit, and the value if there is none. */
  parse(text: string) {
    const stacks: Stack[] = [{ state: 0 }]
    for (const letter of text + END) {
      const next = this.read(stacks.at(-1)!, letter)
      if (!next) break
      if (letter === END) return { ok: true, value: next.below!.value, stacks }
      stacks.push(next)
    }
    return { ok: false, value: undefined, stacks }
  }

  /** Mostly letters that fit, so that the parse gets far. */
  randomText(random: Random): string {
    const letters = [...this.#symbols.keys()].slice(1)
    const slips = random.pick([0, 0.03, 0.2])
    let stack: Stack = { state: 0 }
    let text = ''
    for (let left = 4 + random.below(30); left > 0; left--) {
      if (left < 12 && this.read(stack, END)) break
      let letter = random.pick(letters)
      for (let tries = random.chance(slips) ? 0 : 40; tries > 0 && !this.read(stack, letter); tries--) {
        letter = random.pick(letters)
      }
      const next = this.read(stack, letter)
      if (!next && !random.chance(slips + 0.1)) continue
      stack = next ?? stack
      text += letter
    }
    return text
  }

  #shift(stack: Stack, letter: string, value?: string): Stack | undefined {
    const { grammar, states } = this.#automaton
    const symbol = this.#symbols.get(letter)
    if (symbol === undefined) return undefined
    for (let count = 0; count < 500; count++) {
      const action = this.#rows[stack.state][symbol]
      if (action === ERROR_ACTION) return undefined
      if (action > 0) return { state: action, value, below: stack }
      const rule = grammar.rules[ruleOfAction(action)]
      const values: unknown[] = []
      for (const _ of rule.rhs) {
        values.unshift(stack.value)
        stack = stack.below!
      }
      const state = states[stack.state].gotos.find((target) => states[target].symbol === rule.lhs)!
      stack = { state, value: rule.action ? [grammar.symbols[rule.lhs].name, ...values] : values[0], below: stack }
    }
    throw new Endless()
  }
}

/** A token's name in a message, as the model's letter. */
export const letterOf = (name: string) => (name === 'end of file' ? END : name[1])
