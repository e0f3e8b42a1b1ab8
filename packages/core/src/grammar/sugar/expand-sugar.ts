import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Span } from '../../diagnostics/source-file.js'
import type { Code } from '../../syntax/code/code.js'
import { nestingAdvice, type Limits } from '../../syntax/settings.js'
import type {
  Alternative,
  CallElement,
  Declaration,
  Element,
  GrammarFile,
  GroupElement,
  Operand,
  SymbolName,
  TemplateDeclaration,
} from '../../syntax/tree.js'
import type { DraftSymbol } from '../draft.js'
import type { Types } from '../types.js'
import { groupKey, groupName, madeAction, symbolsOf, unionOf, withValue } from './groups.js'
import { Instances, madeType, type Instance } from './instances.js'
import { NONEMPTY, OPERATORS, type LibraryRule, type ShapePart } from './library.js'
import { Templates } from './templates.js'

/** What each parameter stands for, within a parameterised rule. */
type Bindings = ReadonlyMap<string, SymbolName>

interface Expanded {
  /** With only symbols and actions in their rules. The rules that sugar stands for come last. */
  readonly declarations: readonly Declaration[]
  readonly symbols: readonly DraftSymbol[]
}

/**
 * Replaces each repetition, group and call by a nonterminal with ordinary rules. For example `arg*`
 * becomes a symbol of that name, with the rules `%empty` and `arg* arg`. Returns nothing after an
 * error.
 */
export function expandSugar(syntax: GrammarFile, types: Types, diagnostics: Diagnostics): Expanded | undefined {
  const errors = diagnostics.errorCount
  const expander = new Expander(syntax, types, diagnostics)
  const declarations = syntax.declarations.map((declaration): Declaration => {
    if (declaration.kind !== 'rules') return declaration
    const { alternatives } = declaration
    if (!alternatives.some((alternative) => expander.hasSugar(alternative))) return declaration
    return { ...declaration, alternatives: expander.expand(alternatives, new Map()) }
  })
  const instances = expander.finish()
  if (diagnostics.errorCount > errors) return undefined
  for (const { symbol, label, alternatives } of instances) {
    declarations.push({ kind: 'rules', lhs: symbol, label, alternatives })
  }
  return { declarations, symbols: instances.map(toDraftSymbol) }
}

function toDraftSymbol({ symbol: { name, span }, tag, inline, library }: Instance): DraftSymbol {
  // Only a `%rule` with no parameters has a name that the user could write as a symbol.
  const isNamed = !/[(?*+]/.test(name)
  const naming = isNamed ? { identifier: name } : { origin: 'sugar' as const }
  return { name, role: 'nonterminal', span, tag, inline, library, ...naming }
}

class Expander {
  readonly #instances: Instances
  readonly #templates: Templates
  readonly #limits: Limits
  readonly #diagnostics: Diagnostics
  readonly #used = new Set<TemplateDeclaration>()
  /**
   * Instances whose rules are still to be expanded. The newest is taken first, so that an expansion
   * that never ends soon passes the limit on nesting.
   */
  readonly #pending: { instance: Instance; template: TemplateDeclaration; bindings: Bindings }[] = []

  constructor(syntax: GrammarFile, types: Types, diagnostics: Diagnostics) {
    this.#instances = new Instances(syntax.declarations, types)
    this.#templates = new Templates(syntax, diagnostics)
    this.#limits = syntax.settings.limits
    this.#diagnostics = diagnostics
    // With no parameters, a %rule is an ordinary nonterminal: `%start` and `%type` may name it.
    for (const template of this.#templates.own.values()) {
      const { name, parameters, inline } = template
      if (parameters.length === 0 && !inline) this.#instantiate(template, [], name.span)
    }
  }

  hasSugar({ elements }: Alternative): boolean {
    const { own } = this.#templates
    return elements.some((element) =>
      element.kind === 'symbol' ? own.has(element.symbol.name) : element.kind !== 'action',
    )
  }

  expand(alternatives: readonly Alternative[], bindings: Bindings): Alternative[] {
    const expandElement = (element: Element): Element => {
      if (element.kind === 'action') {
        return { ...element, tag: this.#bindTag(element.tag, bindings) }
      }
      const symbol = this.#symbolFor(element, bindings)
      return { kind: 'symbol', symbol, label: element.label, span: element.span }
    }
    return alternatives.map((alternative) => ({
      ...alternative,
      elements: alternative.elements.map(expandElement),
      prec: alternative.prec && (bindings.get(alternative.prec.name) ?? alternative.prec),
    }))
  }

  /** Expands the rules of every instance, which may make more instances, and returns them all. */
  finish(): Instance[] {
    const { nesting, lrStates } = this.#limits
    let size = 0
    while (this.#pending.length > 0) {
      const { instance, template, bindings } = this.#pending.pop()!
      const { name, span } = template.name
      size += template.alternatives.reduce((sum, { elements }) => sum + 1 + elements.length, 0)
      if (instance.depth > nesting || size > lrStates) {
        const message =
          instance.depth > nesting
            ? `${name} expands more than ${nesting} deep, perhaps for ever; ${nestingAdvice(nesting)}`
            : `${name} expands to more than ${lrStates} rules and symbols; %define limit.lr-states raises the limit`
        const notes = [{ message: 'it is defined here', span }]
        this.#diagnostics.error(instance.symbol.span, message, { notes })
        return []
      }
      instance.alternatives = this.expand(template.alternatives, bindings)
    }
    if (this.#diagnostics.errorCount === 0) this.#warnOfUnusedTemplates()
    return this.#instances.all
  }

  #warnOfUnusedTemplates(): void {
    for (const template of this.#templates.own.values()) {
      if (this.#used.has(template)) continue
      const { name, span } = template.name
      this.#diagnostics.warn('other', span, `%rule ${name} is never used`)
    }
  }

  #bindTag(tag: Code | undefined, bindings: Bindings): Code | undefined {
    return tag && bindings.size > 0 ? this.#instances.substitute(tag, bindings) : tag
  }

  #symbolFor(operand: Operand, bindings: Bindings): SymbolName {
    if (operand.kind === 'group') return this.#group(operand, bindings)
    if (operand.kind === 'call') return this.#call(operand, bindings)
    if (operand.kind === 'repetition') {
      const { operator, span } = operand
      const item = this.#symbolFor(operand.operand, bindings)
      return this.#fromLibrary(OPERATORS[operator], [item], span, item.name + operator)
    }
    const { symbol, span } = operand
    const bound = bindings.get(symbol.name)
    // A parameter stands for its operand, but an action still calls it by the parameter's name.
    if (bound) return { ...bound, referredToAs: symbol.name }
    if (!this.#templates.own.has(symbol.name)) return symbol
    return this.#call({ kind: 'call', callee: symbol, operands: [], span }, bindings)
  }

  #call({ callee, operands: written, span }: CallElement, bindings: Bindings): SymbolName {
    const operands = written.map((operand) => this.#symbolFor(operand, bindings))
    if (bindings.has(callee.name)) {
      const message = `the parameter ${callee.name} stands for a symbol, so it cannot be called`
      this.#diagnostics.error(callee.span, message)
      return callee
    }
    const template = this.#templates.find(callee, operands.length)
    if (!template) return callee
    const symbol =
      'parameters' in template
        ? this.#instantiate(template, operands, span)
        : this.#fromLibrary(callee.name, operands, span)
    return { ...symbol, referredToAs: callee.name }
  }

  #instantiate(template: TemplateDeclaration, operands: readonly SymbolName[], span: Span): SymbolName {
    const instances = this.#instances
    const { name, parameters, inline } = template
    const key = this.#keyOfCall('own', name.name, operands)
    let instance = instances.find(key)
    if (!instance) {
      const bindings = new Map(parameters.map((parameter, index) => [parameter.name, operands[index]]))
      const tag = this.#bindTag(template.tag, bindings)
      const depth = instances.depthOver(operands)
      instance = instances.add(key, callName(name.name, operands), span, { tag, inline, depth })
      instance.label = template.label
      this.#used.add(template)
      this.#pending.push({ instance, template, bindings })
    }
    return instance.symbol
  }

  #fromLibrary(name: string, operands: readonly SymbolName[], span: Span, written?: string): SymbolName {
    const instances = this.#instances
    const key = this.#keyOfCall('library', name, operands)
    const known = instances.find(key)
    if (known) return known.symbol
    const rule: LibraryRule = this.#templates.library.get(name)!
    const operandTypes = operands.map((operand) => instances.typeOf(operand))
    const instance = instances.add(key, written ?? callName(name, operands), span, {
      tag: madeType(rule.type(operandTypes), span),
      inline: rule.inline ?? false,
      library: name,
      depth: instances.depthOver(operands),
    })
    const symbolFor = (part: ShapePart): SymbolName => {
      if (part === 'nonempty') return this.#fromLibrary(NONEMPTY, operands, span)
      return part === 'self' ? instance.symbol : operands[part]
    }
    instance.alternatives = rule.shapes.map(({ rhs, action, holds }) => {
      const elements = rhs.map((part): Element => ({ kind: 'symbol', symbol: symbolFor(part), span }))
      if (action) elements.push(madeAction(action, span))
      return { elements, synthetic: true, holds, span }
    })
    return instance.symbol
  }

  #keyOfCall(origin: 'own' | 'library', name: string, operands: readonly SymbolName[]): string {
    const operandKeys = operands.map((operand) => this.#instances.keyOf(operand))
    return JSON.stringify([origin, name, operandKeys])
  }

  #group(group: GroupElement, bindings: Bindings): SymbolName {
    const instances = this.#instances
    const expanded = this.expand(group.alternatives, bindings)
    const valued = expanded.map((alternative, index) => {
      return withValue(group.alternatives[index], alternative, instances)
    })
    const alternatives = valued.map(({ alternative }) => alternative)
    const given = this.#bindTag(group.tag, bindings)
    const key = JSON.stringify(['group', given?.text, groupKey(alternatives, instances)])
    let instance = instances.find(key)
    if (!instance) {
      const tag = given ?? madeType(unionOf(valued.map(({ type }) => type)), group.span)
      const depth = instances.depthOver(symbolsOf(alternatives))
      const name = groupName(alternatives)
      instance = instances.add(key, name, group.span, { tag, inline: false, depth })
      instance.alternatives = alternatives
    }
    return instance.symbol
  }
}

function callName(name: string, operands: readonly SymbolName[]): string {
  if (operands.length === 0) return name
  return `${name}(${operands.map((operand) => operand.name).join(', ')})`
}
