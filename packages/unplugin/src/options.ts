import type { Options } from '@gaur/core'

type Pattern = string | RegExp | readonly (string | RegExp)[]

/** The options of hosts that choose the files themselves, such as a webpack rule or Jest's `transform`. */
export interface GrammarOptions extends Pick<Options, 'define' | 'warnings' | 'dialect'> {
  /** Whether to keep `calc.d.y.ts` beside `calc.y`. By default, yes in a project with a tsconfig.json. */
  readonly dts?: boolean
}

export interface PluginOptions extends GrammarOptions {
  /** The files that are grammars, as globs or regular expressions. By default `.y`, `.yy` and `.jison` files. */
  readonly include?: Pattern
  readonly exclude?: Pattern
}

export const GRAMMAR_EXTENSIONS: readonly string[] = ['y', 'yy', 'jison']
export const GRAMMAR_FILE: RegExp = new RegExp(String.raw`\.(?:${GRAMMAR_EXTENSIONS.join('|')})$`)

/** The values that an option takes. */
interface Kind {
  readonly description: string
  readonly accepts: (value: unknown) => boolean
}

const PATTERN: Kind = { description: 'a glob, a regular expression or an array of them', accepts: isPattern }

const KINDS = new Map<string, Kind>([
  ['define', { description: 'an object or an array of strings', accepts: isDefinitions }],
  ['warnings', { description: 'a string or an array of strings', accepts: isStrings }],
  ['dialect', { description: "'bison' or 'jison'", accepts: (value) => value === 'bison' || value === 'jison' }],
  ['dts', { description: 'true or false', accepts: (value) => typeof value === 'boolean' }],
  ['include', PATTERN],
  ['exclude', PATTERN],
])

export const GRAMMAR_OPTIONS: readonly (keyof GrammarOptions)[] = ['define', 'warnings', 'dialect', 'dts']

/** A config file is often plain JavaScript, where a misspelt option would else do nothing in silence. */
export function checkOptions(options: object, known: readonly string[] = [...KINDS.keys()]): void {
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) {
      throw new TypeError(`gaur: unknown option '${name}'; the options are ${known.join(', ')}`)
    }
    const { description, accepts } = KINDS.get(name)!
    if (value !== undefined && !accepts(value)) throw new TypeError(`gaur: option '${name}' must be ${description}`)
  }
}

function isPattern(value: unknown): boolean {
  return [value].flat().every((item) => typeof item === 'string' || item instanceof RegExp)
}

function isStrings(value: unknown): boolean {
  return [value].flat().every((item) => typeof item === 'string')
}

function isDefinitions(value: unknown): boolean {
  return Array.isArray(value) ? isStrings(value) : value !== null && typeof value === 'object'
}
