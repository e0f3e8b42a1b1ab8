import { addToGroup } from '../common/groups.js'
import { avoidHiddenGlobals, partsOf, wordsIn, type Part, type Words } from './runtime-text.js'

/**
 * The top-level declarations of runtime/ that `text` needs, directly or through each other. So the emitter calls the
 * runtime by name, and a feature that a grammar does not use adds no code.
 *
 * The same goes for a line of the runtime that ends in `// if NAME`, or `// if NAME or NAME`: it is left out unless
 * other code mentions such a name. That only saves room: the runtime is right with all such lines in.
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
