import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../code/code.js'
import type { CharacterSet } from './character-set.js'

/** A `%lex` block or a `.l` file, with its definitions expanded and start conditions resolved. */
export interface ScannerFile {
  readonly span: Span
  /** `%top`, then the code among the definitions, then the last section. */
  readonly moduleCode: readonly Code[]
  /** The code before the first rule, which runs once for each parse. */
  readonly parseCode: readonly Code[]
  /** The text of each named pattern. */
  readonly patterns: ReadonlyMap<string, Span>
  /** The first is `INITIAL`. */
  readonly conditions: readonly StartCondition[]
  readonly rules: readonly ScannerRule[]
  readonly options: ScannerOptions
}

/** An index into `ScannerFile.conditions`, and the value of the condition's name in code. */
export type ConditionId = number

export interface StartCondition {
  readonly name: string
  /** `%x`: rules without a prefix do not apply in it. */
  readonly exclusive: boolean
  readonly span: Span
}

export interface ScannerOptions {
  readonly caseInsensitive: boolean
  readonly debug: boolean
  readonly warn: boolean
}

export interface ScannerRule {
  /** From its prefix and the scopes around it; empty when there is neither. */
  readonly conditions: readonly ConditionId[]
  readonly trigger: RulePattern | '<<EOF>>' | '<<LITERALS>>'
  /** For `<<LITERALS>>`: what a group around it says, in place of the scanner's option. */
  readonly ignoresCase?: boolean | undefined
  /** For `<<LITERALS>>`: it stands alone on its line, and so gives each literal's token. */
  readonly isBare?: boolean
  /** Rules joined by `|` share the object. A rule that only skips its text has none. */
  readonly action?: Code
  /** The trigger's. */
  readonly span: Span
}

/** `^head/trail` or `^head$`. */
export interface RulePattern {
  readonly atLineStart: boolean
  readonly head: Pattern
  readonly trail?: Pattern | '$'
}

/** A regular expression over code points. Each use of a definition shares its nodes. */
export type Pattern =
  | { readonly kind: 'characters'; readonly set: CharacterSet }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'repeat'; readonly part: Pattern; readonly min: number; readonly max: number }

/** The code that runs while scanning, each piece once. */
export function scanningCodeOf({ parseCode, rules }: ScannerFile): Code[] {
  return [...parseCode, ...new Set(rules.flatMap(({ action }) => action ?? []))]
}

export function codeOf(scanner: ScannerFile): Code[] {
  return [...scanner.moduleCode, ...scanningCodeOf(scanner)]
}
