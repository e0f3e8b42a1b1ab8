import type { YYFeatures } from '../runtime/features.js'
import { GLOBAL_TYPES, GLOBAL_VALUES } from '../syntax/reserved-names.js'

/** What a module uses. A feature that is left out, as a scanner's are where there is none, is not used. */
export type Features = Readonly<Partial<YYFeatures>>

/** A top-level declaration of the runtime, as scripts/embed-runtime.js has prepared it. */
export type Template = readonly Part[]

type Part =
  | string
  /** What the texts beside it mention: top-level names, and the variables of `Local` parts. */
  | { readonly names: readonly string[] }
  /** The next text starts with this name, which may be a global's. */
  | { readonly global: string }
  /** Code that tests a feature, as it is with the feature and without. */
  | { readonly feature: keyof YYFeatures; readonly on: Template; readonly off: Template }
  | Local
  /** The place for cases that the emitter writes, and their indentation. */
  | { readonly slot: string }

/** The declaration of a variable, which goes if nothing that is left mentions it. */
interface Local {
  readonly local: string
  readonly parts: Template
}

/** What a template is filled in for. */
export interface Target {
  readonly features: Features
  /** The module-level names of the user's code. The runtime goes round those that hide a global. */
  readonly userNames: ReadonlySet<string>
}

export interface Folded {
  /** The declaration; or if it has a slot, the part before that. */
  readonly text: string
  readonly slot?: { readonly indent: string; readonly textAfter: string }
  readonly names: ReadonlySet<string>
}

/** A declaration as it is for one module. `slotNames` are what the code for its slot mentions. */
export function fold(template: Template, target: Target, slotNames: Iterable<string> = []): Folded {
  const parts = choose(template, target.features)
  const names = new Set(slotNames)
  const texts = ['']
  let indent: string | undefined
  // From the end, so that all uses of a variable are seen before its declaration is.
  const pending = [...parts.filter((part) => !isNames(part)), ...parts.filter(isNames)]
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === 'string') {
      texts[0] = part + texts[0]
    } else if ('names' in part) {
      for (const name of part.names) names.add(name)
    } else if ('global' in part) {
      if (isHidden(part.global, target)) texts[0] = `globalThis.${texts[0]}`
    } else if ('local' in part) {
      if (names.has(part.local)) pending.push(...choose(part.parts, target.features))
    } else if ('slot' in part) {
      indent = part.slot
      texts.unshift('')
    }
  }
  const [text, textAfter] = texts.map(closeGaps)
  return indent === undefined ? { text, names } : { text, names, slot: { indent, textAfter } }
}

function choose(template: Template, features: Features): Part[] {
  return template.flatMap((part) => {
    if (typeof part === 'string' || !('feature' in part)) return part
    return choose(features[part.feature] ? part.on : part.off, features)
  })
}

function isNames(part: Part): boolean {
  return typeof part !== 'string' && 'names' in part
}

function isHidden(name: string, { userNames }: Target): boolean {
  return userNames.has(name) && (GLOBAL_VALUES.has(name) || GLOBAL_TYPES.has(name))
}

/** A paragraph that has gone leaves a blank line too many, at the edge of a block or beside another. */
function closeGaps(text: string): string {
  return text.replace(/(?<=[{\n]\n)\n+|\n+(?=\n *\})/g, '')
}
