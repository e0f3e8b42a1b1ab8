import { joinSpans, type Span } from '../diagnostics/source-file.js'
import type { Code } from './code/code.js'
import type { TokenStream } from './lexer/token-stream.js'
import type { TokenOf } from './lexer/token.js'
import { nestedTooDeeply } from './settings.js'
import type {
  Alternative,
  Element,
  Expectation,
  Label,
  Operand,
  RulesDeclaration,
  SymbolName,
  TemplateDeclaration,
} from './tree.js'

/** What the directives in one alternative have said so far. */
interface Modifiers {
  empty?: Alternative['empty']
  prec?: Alternative['prec']
  dprec?: Alternative['dprec']
  merge?: Alternative['merge']
  expectations?: Expectation[]
}

export const MODIFIERS = new Set(['%empty', '%prec', '%dprec', '%merge', '%expect', '%expect-rr'])

/** Reads rules, by recursive descent. Only sugar nests, and no deeper than `limit.nesting`. */
export class RuleReader {
  readonly #tokens: TokenStream
  readonly #nestingLimit: number
  #depth = 0

  constructor(tokens: TokenStream, nestingLimit: number) {
    this.#tokens = tokens
    this.#nestingLimit = nestingLimit
  }

  /** `lhs[label]: alternatives` */
  rules(): RulesDeclaration {
    const lhs = this.#identifier()
    return { kind: 'rules', lhs, label: this.#label(), alternatives: this.#body() }
  }

  /** What follows `%rule` or `%inline`: `name(X, Y)[label] <T>: alternatives` */
  template(directive: string): TemplateDeclaration {
    const tokens = this.#tokens
    const next = tokens.peek()
    const marked = next.kind === 'directive' && next.value === '%inline'
    if (marked) tokens.take()
    const name = this.#identifier()
    const parameters = tokens.at('(') ? this.#list(() => this.#identifier()) : []
    const label = this.#label()
    const tag = tokens.accept('tag')?.code
    const inline = marked || directive === '%inline'
    return { kind: 'template', name, parameters, label, tag, inline, alternatives: this.#body() }
  }

  #identifier(): SymbolName {
    const { value, span } = this.#tokens.expect('identifier', 'a name')
    return { kind: 'identifier', name: value, value, span }
  }

  #label(): Label | undefined {
    const token = this.#tokens.accept('label')
    return token && { name: token.value, span: token.span }
  }

  /** `(item, item)`, with the `(` next. */
  #list<Item>(readItem: () => Item): Item[] {
    const tokens = this.#tokens
    const outer = tokens.commasMatter
    tokens.commasMatter = true
    tokens.take()
    const items = [readItem()]
    while (tokens.accept(',')) items.push(readItem())
    tokens.expect(')', ', or )')
    tokens.commasMatter = outer
    return items
  }

  #body(): Alternative[] {
    const tokens = this.#tokens
    this.#depth = 0
    tokens.expect(':', ':')
    const alternatives = [this.#alternative()]
    // As in Yacc, a semicolon may come before more alternatives.
    while (tokens.atAny('|', ';')) {
      if (tokens.take().kind === '|') alternatives.push(this.#alternative())
    }
    return alternatives
  }

  #alternative(): Alternative {
    const tokens = this.#tokens
    const before = tokens.last
    const first = tokens.peek().span
    const elements: Element[] = []
    const modifiers: Modifiers = {}
    const depth = this.#depth
    tokens.repeat(() => {
      // After a syntax error in a draft, the depth is still that of the place of the error.
      this.#depth = depth
      return this.#part(elements, modifiers)
    })
    const isEmpty = tokens.last === before
    const span = isEmpty ? before.file.span(before.end) : joinSpans(first, tokens.last)
    return { elements, ...modifiers, span }
  }

  /** Adds what comes next to an alternative, and tells whether anything did. */
  #part(elements: Element[], modifiers: Modifiers): boolean {
    const tokens = this.#tokens
    const token = tokens.peek()
    if (token.kind === 'directive' && MODIFIERS.has(token.value)) {
      this.#modifier(tokens.accept('directive')!, modifiers)
      return true
    }
    const element = this.#element()
    if (element) {
      elements.push(element)
      return true
    }
    if (this.#depth === 0 && !this.#atAlternativeEnd()) {
      tokens.unexpected('a symbol, an action, | or ;')
    }
    return false
  }

  #atAlternativeEnd(): boolean {
    const tokens = this.#tokens
    return tokens.atAny(';', '|', '%%', 'end', 'directive', 'prologue') || tokens.atRule()
  }

  #modifier({ value: directive, span }: TokenOf<'directive'>, modifiers: Modifiers): void {
    const tokens = this.#tokens
    const set = <Key extends keyof Modifiers>(key: Key, value: Modifiers[Key], place: Span): void => {
      if (modifiers[key]) tokens.diagnostics.error(place, `a rule can have only one ${directive}`)
      else modifiers[key] = value
    }
    switch (directive) {
      case '%empty':
        return set('empty', span, span)
      case '%prec':
        return set('prec', tokens.expectSymbol(), tokens.last)
      case '%dprec':
        return set('dprec', tokens.expect('integer', 'a number'), tokens.last)
      case '%merge': {
        const { code } = tokens.expect('tag', 'a <function>')
        return set('merge', { ...code, goal: 'expression' }, tokens.last)
      }
      default:
        modifiers.expectations ??= []
        modifiers.expectations.push(readExpectation(tokens, directive, span))
    }
  }

  #element(): Element | undefined {
    const tokens = this.#tokens
    const { kind } = tokens.peek()
    if (kind === 'predicate') {
      const { code, span } = tokens.accept(kind)!
      return { kind: 'action', code, isPredicate: true, span }
    }
    const tag = kind === 'tag' ? tokens.accept(kind)!.code : undefined
    if (kind === 'code' || (tag && !tokens.at('('))) {
      const { code, span } = tokens.expect('code', 'an action after the tag')
      return { kind: 'action', code, tag, label: this.#label(), span }
    }
    const operand = this.#operand(tag)
    return operand && tokens.at('label') ? { ...operand, label: this.#label() } : operand
  }

  #operand(tag?: Code): Operand | undefined {
    const tokens = this.#tokens
    const depth = this.#depth
    let operand = tokens.at('(') ? this.#group(tag) : this.#symbolOrCall()
    while (operand) {
      const { kind, span } = tokens.peek()
      if (kind !== '?' && kind !== '*' && kind !== '+') break
      tokens.take()
      this.#descend()
      const whole = joinSpans(operand.span, span)
      operand = { kind: 'repetition', operator: kind, operand, span: whole }
    }
    this.#depth = depth
    return operand
  }

  #symbolOrCall(): Operand | undefined {
    const tokens = this.#tokens
    const symbol = tokens.acceptSymbol()
    if (!symbol) return undefined
    const isCall = symbol.kind === 'identifier' && tokens.touches('(')
    if (!isCall) return { kind: 'symbol', symbol, span: symbol.span }
    this.#descend()
    const operands = this.#list(() => this.#operand() ?? tokens.unexpected('a symbol'))
    return { kind: 'call', callee: symbol, operands, span: joinSpans(symbol.span, tokens.last) }
  }

  #group(tag: Code | undefined): Operand {
    const tokens = this.#tokens
    const open = tokens.take().span
    this.#descend()
    const alternatives = [this.#alternative()]
    while (tokens.accept('|')) alternatives.push(this.#alternative())
    const isUnfinished = open.file.isDraft && !tokens.at(')')
    if (isUnfinished) tokens.diagnostics.error(open, 'this ( has no closing )')
    else tokens.expect(')', '| or )')
    return { kind: 'group', alternatives, tag, span: joinSpans(open, tokens.last) }
  }

  #descend(): void {
    if (++this.#depth <= this.#nestingLimit) return
    this.#tokens.abandon(this.#tokens.last, nestedTooDeeply('this', this.#nestingLimit))
  }
}

/** The number after `%expect` or `%expect-rr`. */
export function readExpectation(tokens: TokenStream, directive: string, start: Span): Expectation {
  const { value, span } = tokens.expect('integer', 'a number')
  const kind = directive === '%expect' ? 'expect' : 'expect-rr'
  return { kind, count: value, span: joinSpans(start, span) }
}
