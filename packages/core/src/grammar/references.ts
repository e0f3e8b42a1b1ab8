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

/** Enough to show that a name is ambiguous, and a bound on the cost of each reference in a very long rule. */
const MOST_CANDIDATES = 10
/** How far to look for the rest of a name with dots or dashes. */
const LONGEST_NAME = 100

type Position = DraftReference['position']

/** Finds what each `$` and `@` in some code refers to. */
export function resolveReferences(written: Code, scope: Scope, context: ReferenceContext): DraftAction {
  const { check, declaredNames } = context
  const code = check ? maskReferences(written, { symbols: scope.rule?.names ?? new Set(), declaredNames }) : written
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
  return { code, depth: 0, references: references.map((reference) => ({ ...reference, symbol: undefined })) }
}

function castOf({ text, start }: Word, code: Code): Code {
  const end = text.lastIndexOf('>')
  const span = spanIn(code, { start: start + 2, end: start + end })
  return code.verbatim ? { ...readCode(span), goal: 'type' } : syntheticType(text.slice(2, end), span)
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
  if (rule) return isNumber ? positionByNumber(mention, rule, context) : positionByName(mention, rule, context)
  if (isNumber || !context.declaredNames.has(text)) {
    context.diagnostics.error(mention.span, `${text} means nothing outside a rule; only $$ and @$ do`)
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
  diagnostics.error(mention.span, `${mention.word.text} is out of range: ${countSymbols(depth)} before this action`)
  return undefined
}

function positionByName(mention: Mention, rule: RuleScope, context: ReferenceContext): Position | undefined {
  const { word, code, span, referent } = mention
  const { text } = word
  const { diagnostics } = context
  const name = referent.replace(/^\[\s*|\s*\]$/g, '')
  const candidates = rule.names.get(name)?.slice(0, MOST_CANDIDATES) ?? []
  const visible = candidates.filter((named) => !obstacle(named, rule))
  const longer = referent === name ? longerName(name, code.text, word.end, rule.names) : undefined
  const spell = ({ position }: Named): string => `${text[0]}${position || '$'}`

  if (visible.length === 1) {
    const [meant] = visible
    if (longer) {
      diagnostics.warn(
        'other',
        span,
        `${text} refers to ${name}, not to ${longer}, which is written ${text[0]}[${longer}]`,
      )
    } else if (candidates.length > 1) {
      diagnostics.warn('other', span, `${text} means ${spell(meant)}, though another symbol has that name too`)
    }
    // The label of a mid-rule action means `$$` within it.
    return meant.position === 0 || meant.position > rule.depth ? 'result' : meant.position
  }
  if (candidates.length > 0) {
    const notes = candidates.map((named) => ({
      message: obstacle(named, rule) ?? `it could mean ${spell(named)}`,
      span: named.span,
    }))
    const problem =
      visible.length > 1 ? `is ambiguous; label the one that is meant, as in ${name}[left]` : 'cannot be used here'
    diagnostics.error(span, `${text} ${problem}`, { notes })
  } else if (!context.declaredNames.has(text)) {
    const hint = longer ? didYouMean(`${text[0]}[${longer}]`) : hintForUnknown(text[0], name, rule, diagnostics)
    diagnostics.error(span, `${text} names no symbol of this rule${hint}`)
  }
  return undefined
}

function hintForUnknown(sign: string, name: string, { names }: RuleScope, diagnostics: Diagnostics): string {
  const repeated = ['?', '*', '+'].map((operator) => name + operator).find((each) => names.has(each))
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

/** The name with dots or dashes that the text would spell if it went on, as `$a.b` might be meant for `$[a.b]`. */
function longerName(name: string, text: string, end: number, names: ReadonlyMap<string, unknown>): string | undefined {
  const rest = /^[.-][\w.-]*/.exec(text.slice(end, end + LONGEST_NAME))?.[0] ?? ''
  for (let length = rest.length; length > 0; length--) {
    const whole = length === rest.length || /[.-]/.test(rest[length])
    if (whole && names.has(name + rest.slice(0, length))) return name + rest.slice(0, length)
  }
  return undefined
}
