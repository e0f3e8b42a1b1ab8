// Reading and rewriting the text of the runtime, and of the emitter's own code, for the linker.
import { GLOBAL_TYPES, GLOBAL_VALUES } from '../syntax/reserved-names.js'
import { CONDITIONS, RUNTIME } from './runtime.generated.js'

/** What a piece of code mentions: the runtime's top-level names, and the words that conditions ask about. */
export interface Words {
  readonly names: readonly string[]
  readonly conditions: readonly string[]
}

/** A stretch of a declaration: a conditional line, or what lies between those. */
export interface Part {
  readonly text: string
  readonly words: Words
  /** The words of which one must be mentioned, if any. */
  readonly needs: readonly string[]
}

const COMMENT_OR_STRING = String.raw`\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`

const NOT_A_MEMBER = String.raw`(?<!\w|[^.]\.)`

const WORD = new RegExp(
  String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}((?:yy|YY)\w+)|\b(${CONDITIONS.join('|')})\b`,
  'g',
)

const CONDITIONAL_LINE = /^(.*) \/\/ if ([\w ]+)\n/m

const knownParts = new Map<string, Part[]>()

/** The parts of one of the runtime's declarations, if `name` is one. */
export function partsOf(name: string): Part[] | undefined {
  const declaration = RUNTIME.get(name)
  if (declaration === undefined || knownParts.has(name)) return knownParts.get(name)
  const isType = /^(?:interface|type) /.test(declaration)
  const part = (text: string, condition?: string): Part => {
    const { names, conditions } = wordsIn(text)
    const words = { names: names.filter((other) => !isNumber(other)), conditions: isType ? [] : conditions }
    return { text: isNumber(name) ? text : inlineNumbers(text), words, needs: condition?.split(' or ') ?? [] }
  }
  const pieces = declaration.split(CONDITIONAL_LINE)
  const parts = [part(pieces[0])]
  for (let at = 1; at < pieces.length; at += 3) {
    parts.push(part(`${pieces[at]}\n`, pieces[at + 1]), part(pieces[at + 2]))
  }
  knownParts.set(name, parts)
  return parts
}

export function wordsIn(text: string): Words {
  const names = new Set<string>()
  const members = new Set<string>()
  for (const [, name, member] of text.matchAll(WORD)) {
    if (name) names.add(name)
    else if (member) members.add(member)
  }
  return { names: [...names], conditions: [...members, ...CONDITIONS.filter((word) => names.has(word))] }
}

function isNumber(name: string): boolean {
  return /^const YY_\w+ = -?\d+$/.test(RUNTIME.get(name) ?? '')
}

/** Writes out the runtime's numeric constants, as TypeScript does a `const enum`'s, since not every minifier can. */
export function inlineNumbers(text: string): string {
  return text.replace(WORD, (match, name?: string) =>
    name && isNumber(name) ? `${RUNTIME.get(name)!.split(' = ')[1]} /* ${name} */` : match,
  )
}

export function avoidHiddenGlobals(text: string, userNames: ReadonlySet<string>): string {
  const hidden = [...userNames].filter((name) => GLOBAL_VALUES.has(name) || GLOBAL_TYPES.has(name))
  if (hidden.length === 0) return text
  const pattern = new RegExp(String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}(${hidden.join('|')})\b`, 'g')
  return text.replace(pattern, (match, name?: string) => (name ? `globalThis.${name}` : match))
}
