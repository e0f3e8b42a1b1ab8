// Resolves the `$` and `@` references of an action, such as `$2` and `@name`, to positions in its rule.
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import { closestOwn, didYouMean } from '../diagnostics/suggest.js'
import { readCode, spanIn, syntheticType, type Code, type CodeCheck, type Word } from '../syntax/code/index.js'
import { LARGEST_INTEGER } from '../syntax/tree.js'
import type { DraftAction, DraftReference, DraftSymbol } from './draft.js'
import { freeReferences, maskReferences, referenceTokens } from './find-references.js'
import type { Action } from './grammar.js'
import type { Types } from './types.js'

/** A place in a rule that a name may refer to. Position 0 is the left-hand side. */
export interface Named {
  readonly position: number
  readonly span: Span
  /** The label that has taken the place of this name. */
  readonly hiddenBy?: string
}

/** What the references in a piece of code can see. */
interface Scope {
  /** What `$$` is the value of, if it is one symbol. */
  readonly result?: DraftSymbol
  /** Absent outside rules, where there are only `$$` and `@$`. */
  readonly rule?: RuleScope
}

interface RuleScope {
  readonly rhs: readonly DraftSymbol[]
  /** For each name, the places that are not hidden come first, from left to right. */
  readonly names: ReadonlyMap<string, readonly Named[]>
  readonly depth: number
  readonly isMidRule: boolean
}

export interface ReferenceContext {
  readonly types: Types
  readonly declaredNames: ReadonlySet<string>
  /** Absent if the actions are dropped, and so are not parsed. */
  readonly check: CodeCheck | undefined
  readonly diagnostics: Diagnostics
}

/** Enough to show that a name is ambiguous. It bounds the cost of a reference in a very long rule. */
const MOST_CANDIDATES = 10
/** How far to look for the rest of a name with dots or dashes. */
const LONGEST_NAME = 100

type Position = DraftReference['position']

/** Finds what each `$` and `@` in some code refers to. */
export function resolveReferences(written: Code, scope: Scope, context: ReferenceContext): DraftAction {
  const { check, declaredNames } = context
  const symbols = scope.rule?.names ?? new Set()
  const code = check ? maskReferences(written, { symbols, declaredNames }) : written
  const references: DraftReference[] = []
  const depth = scope.rule?.depth ?? 0
  if (check && !check.passes(code)) return { code, depth, references }
  for (const word of check ? freeReferences(code) : referenceTokens(code)) {
    const position = positionOf(word, code, scope, context)
    if (position === undefined) continue
    references.push({
      ...word,
      kind: word.text[0] === '$' ? 'value' : 'location',
      position,
      symbol: position === 'result' ? scope.result : scope.rule?.rhs[position - 1],
      cast: word.text[1] === '<' ? context.types.of(castOf(word, code)) : undefined,
    })
  }
  return { code, depth, references }
}

/** The same for code outside the rules, which belongs to no one symbol. */
export function resolveSharedCode(written: Code, context: ReferenceContext): Action {
  const { code, references } = resolveReferences(written, {}, context)
  const withoutSymbols = references.map((reference) => ({ ...reference, symbol: undefined }))
  return { code, depth: 0, references: withoutSymbols }
}

/** The `T` of `$<T>1`. */
function castOf({ text, start }: Word, code: Code): Code {
  const end = text.lastIndexOf('>')
  const span = spanIn(code, { start: start + 2, end: start + end })
  if (code.verbatim) return { ...readCode(span), goal: 'type' }
  return syntheticType(text.slice(2, end), span)
}

/** One `$` or `@` that is being resolved. */
interface Mention {
  readonly word: Word
  readonly code: Code
  readonly span: Span
  /** What follows the sign and any tag: `$`, `1`, `name` or `[a.b]`. */
  readonly referent: string
}

function positionOf(word: Word, code: Code, { rule }: Scope, context: ReferenceContext): Position | undefined {
  const { text } = word
  const referent = text.slice(text[1] === '<' ? text.lastIndexOf('>') + 1 : 1)
  if (referent === '$') return 'result'
  const mention = { word, code, span: spanIn(code, word), referent }
  const isNumber = /^-?\d/.test(referent)
  if (rule && isNumber) return positionByNumber(mention, rule, context)
  if (rule) return positionByName(mention, rule, context)
  if (isNumber || !context.declaredNames.has(text)) {
    const message = `${text} means nothing outside a rule; only $$ and @$ do`
    context.diagnostics.error(mention.span, message)
  }
  return undefined
}

function positionByNumber(
  mention: Mention,
  { depth }: RuleScope,
  { diagnostics }: ReferenceContext,
): number | undefined {
  // `$-0` is `$0`.
  const position = Number(mention.referent) || 0
  if (position <= depth && position >= -LARGEST_INTEGER) return position
  const message = `${mention.word.text} is out of range: ${countSymbols(depth)} before this action`
  diagnostics.error(mention.span, message)
  return undefined
}

function positionByName(mention: Mention, rule: RuleScope, context: ReferenceContext): Position | undefined {
  const { word, code, span, referent } = mention
  const { text } = word
  const sign = text[0]
  const { diagnostics } = context
  const name = referent.replace(/^\[\s*|\s*\]$/g, '')
  const candidates = rule.names.get(name)?.slice(0, MOST_CANDIDATES) ?? []
  const visible = candidates.filter((named) => !obstacle(named, rule))
  const longer = referent === name ? longerName(name, code.text, word.end, rule.names) : undefined
  const spell = ({ position }: Named): string => `${sign}${position || '$'}`

  if (visible.length === 1) {
    const [meant] = visible
    if (longer) {
      const message = `${text} refers to ${name}, not to ${longer}, which is written ${sign}[${longer}]`
      diagnostics.warn('other', span, message)
    } else if (candidates.length > 1) {
      const message = `${text} means ${spell(meant)}, though another symbol has that name too`
      diagnostics.warn('other', span, message)
    }
    // The label of a mid-rule action means `$$` within it.
    return meant.position === 0 || meant.position > rule.depth ? 'result' : meant.position
  }
  if (candidates.length > 0) {
    const notes = candidates.map((named) => ({
      message: obstacle(named, rule) ?? `it could mean ${spell(named)}`,
      span: named.span,
    }))
    const ambiguous = `is ambiguous; label the one that is meant, as in ${name}[left]`
    const problem = visible.length > 1 ? ambiguous : 'cannot be used here'
    diagnostics.error(span, `${text} ${problem}`, { notes })
  } else if (!context.declaredNames.has(text)) {
    const hint = longer ? didYouMean(`${sign}[${longer}]`) : hintForUnknown(sign, name, rule, diagnostics)
    diagnostics.error(span, `${text} names no symbol of this rule${hint}`)
  }
  return undefined
}

function hintForUnknown(sign: string, name: string, { names }: RuleScope, diagnostics: Diagnostics): string {
  const repetitions = ['?', '*', '+'].map((operator) => name + operator)
  const repeated = repetitions.find((each) => names.has(each))
  if (repeated) return `; give ${repeated} a label, as in ${repeated}[${name}]`
  const guess = closestOwn(name, names.keys(), diagnostics)
  return didYouMean(guess && sign + guess)
}

function countSymbols(count: number): string {
  return count === 1 ? 'there is 1 symbol' : `there are ${count || 'no'} symbols`
}

/** Why an action cannot use that name, if it cannot. */
function obstacle({ position, hiddenBy }: Named, rule: RuleScope): string | undefined {
  if (hiddenBy) return `this symbol goes by its label, ${hiddenBy}`
  if (position === 0 && rule.isMidRule) return 'a mid-rule action cannot use the left-hand side'
  return position > rule.depth + 1 ? 'this symbol comes after the action' : undefined
}

/** A name with dots or dashes that the text goes on to spell: `$a.b` may be meant for `$[a.b]`. */
function longerName(name: string, text: string, end: number, names: ReadonlyMap<string, unknown>): string | undefined {
  const rest = /^[.-][\w.-]*/.exec(text.slice(end, end + LONGEST_NAME))?.[0] ?? ''
  for (let length = rest.length; length > 0; length--) {
    const endsAtBreak = length === rest.length || /[.-]/.test(rest[length])
    const longer = name + rest.slice(0, length)
    if (endsAtBreak && names.has(longer)) return longer
  }
  return undefined
}
