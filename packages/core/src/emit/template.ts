// The runtime is ordinary TypeScript with tests of features in it. At build time each declaration
// is cut into parts; here those are put together for one module, without the code that it does not
// need.
import type { YYFeatures } from '../runtime/features.js'
import { GLOBAL_TYPES, GLOBAL_VALUES } from '../syntax/reserved-names.js'

/**
 * What a module uses. A feature that is left out, as a scanner's are where there is none, is not
 * used.
 */
export type Features = Readonly<Partial<YYFeatures>>

/** A top-level declaration of the runtime, as scripts/embed-runtime.js has prepared it. */
export interface Template {
  readonly kind: Kind
  readonly parts: readonly Part[]
  /** If it has a slot, the indentation there. */
  readonly slotIndent?: string
}

/** A `number` is a constant that is written as one. A `value` is any other variable, or a class. */
export type Kind = 'number' | 'value' | 'function' | 'type'

export type Part =
  | string
  /** What the texts beside it mention: top-level names, and the variables of `local` parts. */
  | { readonly names: readonly string[] }
  /** The next text starts with this name, which may be a global's. */
  | { readonly global: string }
  /** Code that tests a feature, as it is with the feature and without. */
  | { readonly feature: keyof YYFeatures; readonly on: readonly Part[]; readonly off: readonly Part[] }
  /** The declaration of a variable, which goes if nothing that is left mentions it. */
  | { readonly local: string; readonly parts: readonly Part[] }
  /** The place for cases that the emitter writes. */
  | { readonly slot: true }

/** What a template is folded for. */
export interface Target {
  readonly features: Features
  /** The module-level names of the user's code. */
  readonly userNames: ReadonlySet<string>
}

export interface Folded {
  /** The declaration; or if it has a slot, what comes before that and what comes after. */
  readonly texts: readonly string[]
  readonly names: ReadonlySet<string>
}

/** A declaration as it is for one module. `slotNames` are what the code for its slot mentions. */
export function fold(template: readonly Part[], target: Target, slotNames: Iterable<string> = []): Folded {
  const chosen = choose(template, target.features)
  const { parts, names } = dropIdleLocals(chosen, target.features, slotNames)
  const texts = ['']
  for (const part of parts) {
    const last = texts.length - 1
    if (typeof part === 'string') texts[last] += part
    else if ('global' in part && isHidden(part.global, target)) texts[last] += 'globalThis.'
    else if ('slot' in part) texts.push('')
  }
  return { texts: texts.map(closeGaps), names }
}

function choose(parts: readonly Part[], features: Features): Part[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string' || !('feature' in part)) return part
    return choose(features[part.feature] ? part.on : part.off, features)
  })
}

function dropIdleLocals(
  parts: readonly Part[],
  features: Features,
  slotNames: Iterable<string>,
): { parts: Part[]; names: Set<string> } {
  const names = new Set([...slotNames, ...parts.flatMap(namesOf)])
  const kept: Part[][] = []
  // From the end, since one variable's initialiser may be all that mentions an earlier one.
  for (const part of parts.toReversed()) {
    if (typeof part === 'string' || !('local' in part)) {
      kept.push([part])
    } else if (names.has(part.local)) {
      const declaration = choose(part.parts, features)
      for (const name of declaration.flatMap(namesOf)) names.add(name)
      kept.push(declaration)
    }
  }
  return { parts: kept.reverse().flat(), names }
}

function namesOf(part: Part): readonly string[] {
  return typeof part !== 'string' && 'names' in part ? part.names : []
}

function isHidden(name: string, { userNames }: Target): boolean {
  return userNames.has(name) && (GLOBAL_VALUES.has(name) || GLOBAL_TYPES.has(name))
}

/** Removes the extra blank lines that are left where a paragraph of code has been folded away. */
function closeGaps(text: string): string {
  return text.replace(/^\n+|(?<=[{\n]\n)\n+|\n+(?=\n *\})/g, '')
}
