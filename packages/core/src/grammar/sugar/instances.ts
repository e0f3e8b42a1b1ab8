import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../../syntax/code/code.js'
import { namesIn, syntheticType } from '../../syntax/code/index.js'
import type { Alternative, Declaration, Label, SymbolName } from '../../syntax/tree.js'
import type { Types } from '../types.js'
import { enclose } from './library.js'

/** Names and types can double in length at each level of nesting, so both have a limit. */
const LONGEST_NAME = 200
const LONGEST_TYPE = 20_000

/** A nonterminal that some sugar stands for. */
export interface Instance {
  readonly symbol: SymbolName
  readonly tag: Code | undefined
  readonly inline: boolean
  /** The library's rule, if it is an instance of one. */
  readonly library?: string
  /** How deeply its operands nest. */
  readonly depth: number
  label?: Label
  alternatives: readonly Alternative[]
}

/** The nonterminals made so far. The same sugar always gets the same one, or its uses would conflict. */
export class Instances {
  readonly #byKey = new Map<string, Instance>()
  readonly #byName = new Map<string, Instance>()
  readonly #nameCounts = new Map<string, number>()
  /** From an alias to its token. */
  readonly #owners = new Map<string, string>()
  readonly #tags = new Map<string, Code>()
  readonly #types: Types

  constructor(declarations: readonly Declaration[], types: Types) {
    this.#types = types
    const declared = declarations.flatMap((declaration) => {
      switch (declaration.kind) {
        case 'token':
        case 'nterm':
        case 'type':
        case 'precedence':
          return declaration.symbols
        default:
          return []
      }
    })
    for (const { symbol, alias } of declared) {
      if (alias && !this.#owners.has(alias.name)) this.#owners.set(alias.name, symbol.name)
    }
    for (const { symbol, tag } of declared) if (tag) this.#tags.set(this.keyOf(symbol), tag)
  }

  /** In the order they were made. */
  get all(): Instance[] {
    return [...this.#byKey.values()]
  }

  find(key: string): Instance | undefined {
    return this.#byKey.get(key)
  }

  add(key: string, written: string, span: Span, details: Omit<Instance, 'symbol' | 'alternatives'>): Instance {
    const shortened = written.length > LONGEST_NAME ? `${written.slice(0, LONGEST_NAME)}…` : written
    // Groups that differ only in their actions look alike.
    const count = (this.#nameCounts.get(shortened) ?? 0) + 1
    this.#nameCounts.set(shortened, count)
    const name = count > 1 ? `${shortened}#${count}` : shortened
    const symbol: SymbolName = { kind: 'identifier', name, value: name, span }
    const instance: Instance = { symbol, alternatives: [], ...details }
    this.#byKey.set(key, instance)
    this.#byName.set(name, instance)
    return instance
  }

  /** The same for every way of naming one symbol. */
  keyOf({ name }: SymbolName): string {
    return this.#owners.get(name) ?? name
  }

  /** The depth of an instance with these operands. */
  depthOver(operands: readonly SymbolName[]): number {
    const depths = operands.map(({ name }) => this.#byName.get(name)?.depth ?? 0)
    return 1 + depths.reduce((deepest, depth) => Math.max(deepest, depth), 0)
  }

  typeOf(symbol: SymbolName): string {
    const tag = this.#byName.get(symbol.name)?.tag ?? this.#tags.get(this.keyOf(symbol))
    const type = this.#types.of(tag)
    return type?.verbatim ? withoutComments(type, (text) => text) : (type?.text ?? 'any')
  }

  /** A tag of a parameterised rule, with each operand's type in the place of its parameter. */
  substitute(tag: Code, operands: ReadonlyMap<string, SymbolName>): Code {
    if (this.#types.isMember(tag) && !operands.has(tag.text.trim())) return tag
    if (tag.tokens.length > 0) this.#types.check(tag)
    const freeUses = namesIn(tag).uses.filter(({ binding }) => !binding)
    const freeOffsets = new Set(freeUses.map(({ start }) => start))
    const text = withoutComments(tag, (text, start) => {
      const operand = freeOffsets.has(start) ? operands.get(text) : undefined
      return operand ? enclose(this.typeOf(operand)) : text
    })
    return madeType(text, tag.span)
  }
}

export function madeType(text: string, span: Span): Code {
  return syntheticType(text.length > LONGEST_TYPE ? 'any' : text, span)
}

/** The text of a type, fit to be pasted into another. */
function withoutComments({ text, tokens }: Code, replace: (text: string, start: number) => string): string {
  const pieces = tokens.map((token, index) => {
    const gap = index === 0 ? '' : text.slice(tokens[index - 1].end, token.start)
    const space = /[\r\n]/.test(gap) ? '\n' : gap && ' '
    return space + replace(token.text, token.start)
  })
  return pieces.join('')
}
