import { addToGroup } from '../common/groups.js'
import { GLOBAL_TYPES, GLOBAL_VALUES } from '../syntax/reserved-names.js'
import { CONDITIONS, RUNTIME } from './runtime.generated.js'

/**
 * The top-level declarations of runtime/ that `text` needs, directly or through each other. So the emitter calls the
 * runtime by name, and a feature that a grammar does not use adds no code.
 *
 * The same goes for a line of the runtime that ends in `// if NAME`, or `// if NAME or NAME`: it is left out unless
 * other code mentions such a name.
 * The runtime is just as right with all such lines in, as it is type-checked.
 *
 * `userNames` are the module-level names of the user's code. The runtime goes round those that hide a global; the
 * emitter's own text should name no global at all.
 */
export function linkRuntime(text: string, userNames: ReadonlySet<string>): string {
  const own = wordsIn(text)
  const mentioned = findMentioned(own)
  const ordered: string[] = []
  const seen = new Set<string>()
  const visit = (name: string): void => {
    const parts = partsOf(name)?.filter((part) => isLetIn(part, mentioned))
    if (!parts || seen.has(name)) return
    seen.add(name)
    for (const { words } of parts) words.names.forEach(visit)
    // After what it needs, so that constants and classes are ready when another's initialiser reads them.
    ordered.push(parts.map((part) => part.text).join(''))
  }
  own.names.forEach(visit)
  return avoidHiddenGlobals(ordered.join('\n\n'), userNames)
}

/** What a piece of code mentions: the runtime's top-level names, and the words that conditions ask about. */
interface Words {
  readonly names: readonly string[]
  readonly conditions: readonly string[]
}

/** A stretch of a declaration: a conditional line, or what lies between those. */
interface Part {
  readonly text: string
  readonly words: Words
  /** The words of which one must be mentioned, if any. */
  readonly needs: readonly string[]
}

function isLetIn({ needs }: Part, mentioned: ReadonlySet<string>): boolean {
  return needs.length === 0 || needs.some((word) => mentioned.has(word))
}

/** The conditions that hold. A line that is let in may mention more, so this goes on until nothing is added. */
function findMentioned(own: Words): Set<string> {
  const mentioned = new Set<string>()
  const seen = new Set<string>()
  const waiting = new Map<string, Words[]>()
  const work = [own]
  for (const { names, conditions } of work) {
    for (const condition of conditions) {
      if (!mentioned.has(condition)) work.push(...(waiting.get(condition) ?? []))
      mentioned.add(condition)
    }
    for (const name of names) {
      if (seen.has(name)) continue
      seen.add(name)
      for (const part of partsOf(name) ?? []) {
        if (isLetIn(part, mentioned)) work.push(part.words)
        else for (const word of part.needs) addToGroup(waiting, word, part.words)
      }
    }
  }
  return mentioned
}

const CONDITIONAL_LINE = /^(.*) \/\/ if ([\w ]+)\n/m

const knownParts = new Map<string, Part[]>()

function partsOf(name: string): Part[] | undefined {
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
  for (let at = 1; at < pieces.length; at += 3)
    parts.push(part(`${pieces[at]}\n`, pieces[at + 1]), part(pieces[at + 2]))
  knownParts.set(name, parts)
  return parts
}

const COMMENT_OR_STRING = String.raw`\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`

const NOT_A_MEMBER = String.raw`(?<!\w|[^.]\.)`

const WORD = new RegExp(
  String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}((?:yy|YY)\w+)|\b(${CONDITIONS.join('|')})\b`,
  'g',
)

function wordsIn(text: string): Words {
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

function avoidHiddenGlobals(text: string, userNames: ReadonlySet<string>): string {
  const hidden = [...userNames].filter((name) => GLOBAL_VALUES.has(name) || GLOBAL_TYPES.has(name))
  if (hidden.length === 0) return text
  const pattern = new RegExp(String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}(${hidden.join('|')})\b`, 'g')
  return text.replace(pattern, (match, name?: string) => (name ? `globalThis.${name}` : match))
}
