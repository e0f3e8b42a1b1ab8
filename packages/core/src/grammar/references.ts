import type { Details, Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import { closest, didYouMean, MOST_SUGGESTIONS } from '../diagnostics/suggest.js'
import { spanIn, type Code, type CodeToken } from '../syntax/code/code.js'
import { localNames, readCode, syntheticCode } from '../syntax/code/index.js'
import type { DraftAction, DraftReference, DraftSymbol } from './draft.js'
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
export interface Scope {
  /** What `$$` is the value of, if it is one symbol. */
  readonly result?: DraftSymbol
  /** Absent outside rules, where there are only `$$` and `@$`. */
  readonly rule?: {
    readonly rhs: readonly DraftSymbol[]
    /** For each name, the places that are not hidden come first, from left to right. */
    readonly names: ReadonlyMap<string, readonly Named[]>
    readonly depth: number
    readonly isMidRule: boolean
  }
}

export interface ReferenceContext {
  readonly types: Types
  readonly declaredNames: ReadonlySet<string>
  readonly diagnostics: Diagnostics
}

/** Enough to show that a name is ambiguous, and a bound on the cost of each reference in a very long rule. */
const MOST_CANDIDATES = 10

type Position = DraftReference['position']

/** Finds what each `$` and `@` in some code refers to. */
export function resolveReferences(code: Code, scope: Scope, context: ReferenceContext): DraftAction {
  const references: DraftReference[] = []
  for (const token of code.tokens) {
    if (token.kind !== 'reference') continue
    const position = positionOf(token, code, scope, context)
    if (position === undefined) continue
    references.push({
      token,
      kind: token.text[0] === '$' ? 'value' : 'location',
      position,
      symbol: position === 'result' ? scope.result : scope.rule?.rhs[position - 1],
      cast: token.text[1] === '<' ? context.types.of(castOf(token, code)) : undefined,
    })
  }
  return { code, depth: scope.rule?.depth ?? 0, references }
}

/** The same for code outside the rules, which belongs to no one symbol. */
export function resolveSharedCode(code: Code, context: ReferenceContext): Action {
  const { references } = resolveReferences(code, {}, context)
  return { code, depth: 0, references: references.map((reference) => ({ ...reference, symbol: undefined })) }
}

function castOf({ text, start }: CodeToken, code: Code): Code {
  const end = text.lastIndexOf('>')
  const span = spanIn(code, { start: start + 2, end: start + end })
  return code.verbatim ? readCode(span) : syntheticCode(text.slice(2, end), span)
}

function positionOf(token: CodeToken, code: Code, { rule }: Scope, context: ReferenceContext): Position | undefined {
  const { text } = token
  const referent = text.slice(text[1] === '<' ? text.lastIndexOf('>') + 1 : 1)
  const refuse = (message: string, notes?: Details['notes']): undefined => {
    context.diagnostics.error(spanIn(code, token), message, { notes })
  }
  if (referent === '$') return 'result'
  if (/^-?\d/.test(referent)) {
    const position = Number(referent)
    if (!rule) return refuse(`${text} means nothing outside a rule; only $$ and @$ do`)
    if (position <= rule.depth && position > -(2 ** 31)) return position || 0
    return refuse(`${text} is out of range: ${countSymbols(rule.depth)} before this action`)
  }

  const name = referent.replace(/^\[\s*|\s*\]$/g, '')
  const candidates = rule?.names.get(name)?.slice(0, MOST_CANDIDATES) ?? []
  const visible = candidates.filter((named) => !obstacle(named, rule!))
  const longer = referent === name && rule ? longerName(name, code.text, token.end, rule.names) : undefined
  if (visible.length === 1) {
    if (longer) {
      const message = `${text} refers to ${name}, not to ${longer}, which is written ${text[0]}[${longer}]`
      context.diagnostics.warn('other', spanIn(code, token), message)
    } else if (candidates.length > 1) {
      const message = `${text} means ${text[0]}${visible[0].position || '$'}, though another symbol has that name too`
      context.diagnostics.warn('other', spanIn(code, token), message)
    }
    // The label of a mid-rule action means `$$` within it.
    return visible[0].position > rule!.depth ? 'result' : visible[0].position || 'result'
  }
  const notes = candidates.map((named) => ({
    message: obstacle(named, rule!) ?? `it could mean ${text[0]}${named.position || '$'}`,
    span: named.span,
  }))
  if (visible.length > 1) return refuse(`${text} is ambiguous; label the one that is meant, as in ${name}[left]`, notes)
  if (candidates.length > 0) return refuse(`${text} cannot be used here`, notes)
  if (isOrdinary(token, code, context.declaredNames)) return undefined
  if (longer) return refuse(`${text} names no symbol of this rule; did you mean ${text[0]}[${longer}]?`)
  if (!rule) return refuse(`${text} means nothing outside a rule; only $$ and @$ do`)
  const repeated = ['?', '*', '+'].map((operator) => name + operator).find((each) => rule.names.has(each))
  if (repeated)
    return refuse(`${text} names no symbol of this rule; give ${repeated} a label, as in ${repeated}[${name}]`)
  const guess = context.diagnostics.errorCount < MOST_SUGGESTIONS ? closest(name, rule.names.keys()) : undefined
  return refuse(`${text} names no symbol of this rule${didYouMean(guess && text[0] + guess)}`)
}

function countSymbols(count: number): string {
  return count === 1 ? 'there is 1 symbol' : `there are ${count || 'no'} symbols`
}

/** Why an action cannot use that name, if it cannot. */
function obstacle({ position, hiddenBy }: Named, rule: NonNullable<Scope['rule']>): string | undefined {
  if (hiddenBy) return `this symbol goes by its label, ${hiddenBy}`
  if (position === 0 && rule.isMidRule) return 'a mid-rule action cannot use the left-hand side'
  return position > rule.depth + 1 ? 'this symbol comes after the action' : undefined
}

/** The name with dots or dashes that the text would spell if it went on, as `$a.b` might be meant for `$[a.b]`. */
function longerName(name: string, text: string, end: number, names: ReadonlyMap<string, unknown>): string | undefined {
  const rest = /^[.-][\w.-]*/.exec(text.slice(end, end + 100))?.[0] ?? ''
  for (let length = rest.length; length > 0; length--) {
    const whole = length === rest.length || /[.-]/.test(rest[length])
    if (whole && names.has(name + rest.slice(0, length))) return name + rest.slice(0, length)
  }
  return undefined
}

/** Whether a `$name`, or the `@name` of a decorator, is TypeScript's own. */
function isOrdinary({ text }: CodeToken, code: Code, declaredNames: ReadonlySet<string>): boolean {
  const name = text[0] === '@' ? text.slice(1) : text
  // In `$[index]` it is `$` that has to be declared.
  return declaredNames.has(text.startsWith('$[') ? '$' : name) || localNames(code).has(name)
}
