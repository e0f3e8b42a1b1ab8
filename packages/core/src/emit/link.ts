import { RUNTIME } from './runtime.generated.js'
import { fold, type Features } from './template.js'

const COMMENT_OR_STRING = String.raw`\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`
const NOT_A_MEMBER = String.raw`(?<![\w$]|[^.]\.)`
const OWN_NAME = new RegExp(String.raw`${COMMENT_OR_STRING}|${NOT_A_MEMBER}((?:yy|YY)\w+)`, 'g')

/** The names of Gaur's own that some text of the emitter's mentions. */
export function ownNamesIn(text: string): Set<string> {
  const names = new Set<string>()
  for (const [, name] of text.matchAll(OWN_NAME)) if (name) names.add(name)
  return names
}

/**
 * The top-level declarations of runtime/ that `text` needs, directly or through each other, with their tests of
 * features folded. So the emitter calls the runtime by name, and what a grammar does not use adds no code.
 *
 * The runtime goes round those of `userNames` that hide a global; the emitter's own text should name no global at all.
 */
export function linkRuntime(text: string, userNames: ReadonlySet<string>, features: Features = {}): string {
  const declarations: string[] = []
  const seen = new Set<string>()
  const visit = (name: string): void => {
    const template = RUNTIME.get(name)
    if (!template || seen.has(name)) return
    seen.add(name)
    const folded = fold(template, { features, userNames })
    folded.names.forEach(visit)
    // After what it needs, so that constants and classes are ready when another's initialiser reads them.
    declarations.push(folded.text)
  }
  ownNamesIn(text).forEach(visit)
  return declarations.join('\n\n')
}
