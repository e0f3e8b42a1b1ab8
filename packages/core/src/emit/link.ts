import { RUNTIME } from './runtime.generated.js'
import { fold, type Features, type Kind, type Target } from './template.js'
import { Writer } from './writer.js'

const COMMENT_OR_STRING = String.raw`\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`
const NOT_A_MEMBER = String.raw`(?<![\w$]|[^.]\.)`
const OWN_NAME = new RegExp(String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}((?:yy|YY)\w+)`, 'g')

/** The `yy` and `YY` names in some generated text, outside its comments and strings. */
export function ownNamesIn(text: string): Set<string> {
  const names = new Set<string>()
  for (const [, name] of text.matchAll(OWN_NAME)) if (name) names.add(name)
  return names
}

/**
 * Collects the top-level declarations of runtime/ that a module needs, directly or through each
 * other, with their tests of features folded. So the emitter calls the runtime by name, and what a
 * grammar does not use adds no code.
 */
export class Linker {
  readonly #target: Target
  readonly #mentioned = new Set<string>()
  /** The declarations linked so far, by name. Each comes after those that it needs. */
  readonly #texts = new Map<string, string>()

  /** Where one of `userNames` hides a global, the runtime reaches that through `globalThis`. */
  constructor(userNames: ReadonlySet<string>, features: Features = {}) {
    this.#target = { userNames, features }
  }

  /**
   * Every name that the module mentions so far. A loop over it also meets those added meanwhile.
   */
  get mentioned(): ReadonlySet<string> {
    return this.#mentioned
  }

  /** Adds the declarations that some generated text needs. */
  link(text: string): void {
    for (const name of ownNamesIn(text)) this.#add(name)
  }

  /**
   * Writes the function of the runtime's that has a slot, with these cases in it. `spellOut` may
   * put quicker expressions in the rest of its text, if they mean the same and need nothing more.
   */
  writeWithCases(
    out: Writer,
    name: string,
    writeCases: (out: Writer) => void,
    spellOut: (text: string) => string,
  ): void {
    const { parts, slotIndent } = RUNTIME.get(name)!
    const cases = new Writer(slotIndent)
    writeCases(cases)
    const { texts, names } = fold(parts, this.#target, ownNamesIn(cases.generatedText()))
    const [before, after] = texts.map(spellOut)
    out.line(before)
    // The slot may have been folded away.
    if (after !== undefined) out.append(cases).line(after)
    this.#mentioned.add(name)
    for (const other of names) this.#add(other)
  }

  /** The declarations of one kind. */
  declarations(kind: Kind): string[] {
    // Only an initialiser has to come after what it needs. The rest read best in the order of their
    // files.
    const order = kind === 'value' ? this.#texts.keys() : RUNTIME.keys()
    return [...order].filter((name) => RUNTIME.get(name)!.kind === kind).flatMap((name) => this.#texts.get(name) || [])
  }

  #add(name: string): void {
    if (this.#mentioned.has(name)) return
    this.#mentioned.add(name)
    const template = RUNTIME.get(name)
    if (!template) return
    const { texts, names } = fold(template.parts, this.#target)
    for (const other of names) this.#add(other)
    this.#texts.set(name, texts.join(''))
  }
}

/** All of the runtime that `text` needs, for text that needs no feature. */
export function linkRuntime(text: string, userNames: ReadonlySet<string>): string {
  const linker = new Linker(userNames)
  linker.link(text)
  const kinds: Kind[] = ['type', 'number', 'value', 'function']
  return kinds.flatMap((kind) => linker.declarations(kind)).join('\n\n')
}
