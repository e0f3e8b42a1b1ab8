import { GLOBAL_TYPES, GLOBAL_VALUES } from '../syntax/reserved-names.js'
import { RUNTIME } from './runtime.generated.js'

/**
 * The top-level declarations of runtime/ that `text` needs, directly or through each other. So the emitter calls the
 * runtime by name, and a feature that a grammar does not use adds no code.
 *
 * `userNames` are the module-level names of the user's code. The runtime goes round those that hide a global; the
 * emitter's own text should name no global at all.
 */
export function linkRuntime(text: string, userNames: ReadonlySet<string>): string {
  const ordered: string[] = []
  const seen = new Set<string>()
  const visit = (name: string): void => {
    const declaration = RUNTIME.get(name)
    if (declaration === undefined || seen.has(name)) return
    seen.add(name)
    mentionsOf(name, declaration).forEach(visit)
    // After what it needs, so that constants and classes are ready when another's initialiser reads them.
    ordered.push(declaration)
  }
  namesIn(text).forEach(visit)
  return avoidHiddenGlobals(ordered.join('\n\n'), userNames)
}

const mentions = new Map<string, string[]>()

function mentionsOf(name: string, declaration: string): string[] {
  if (!mentions.has(name)) mentions.set(name, namesIn(declaration))
  return mentions.get(name)!
}

const COMMENT_OR_STRING = String.raw`\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`

const NOT_A_MEMBER = String.raw`(?<!\w|[^.]\.)`

function namesIn(text: string): string[] {
  const names = new Set<string>()
  for (const [, name] of text.matchAll(
    new RegExp(String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}((?:yy|YY)\w+)`, 'g'),
  )) {
    if (name) names.add(name)
  }
  return [...names]
}

function avoidHiddenGlobals(text: string, userNames: ReadonlySet<string>): string {
  const hidden = [...userNames].filter((name) => GLOBAL_VALUES.has(name) || GLOBAL_TYPES.has(name))
  if (hidden.length === 0) return text
  const pattern = new RegExp(String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}(${hidden.join('|')})\b`, 'g')
  return text.replace(pattern, (match, name?: string) => (name ? `globalThis.${name}` : match))
}
