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
import { NONEMPTY, OPERATORS, type LibraryRule } from './library.js'
import { Templates } from './templates.js'

/** What each parameter stands for, within a parameterised rule. */
type Bindings = ReadonlyMap<string, SymbolName>

interface Expanded {
  /** With only symbols and actions in their rules. The rules that sugar stands for come last. */
  readonly declarations: readonly Declaration[]
  readonly symbols: readonly DraftSymbol[]
}

/** Replaces each repetition, group and call by a nonterminal with ordinary rules. Returns nothing after an error. */
export function expandSugar(syntax: GrammarFile, types: Types, diagnostics: Diagnostics): Expanded | undefined {
  const errors = diagnostics.errorCount
  const expander = new Expander(syntax, types, diagnostics)
  const declarations = syntax.declarations.map((declaration): Declaration =>
    declaration.kind === 'rules' && declaration.alternatives.some((alternative) => expander.hasSugar(alternative))
      ? { ...declaration, alternatives: expander.expand(declaration.alternatives, new Map()) }
      : declaration,
  )
  const instances = expander.finish()
  if (diagnostics.errorCount > errors) return undefined
  for (const { symbol, label, alternatives } of instances) {
    declarations.push({ kind: 'rules', lhs: symbol, label, alternatives })
  }
  const symbols = instances.map(({ symbol: { name, span }, tag, inline, library }): DraftSymbol => {
    const isNamed = !/[(?*+]/.test(name)
    const naming = isNamed ? { identifier: name } : { origin: 'sugar' as const }
    return { name, role: 'nonterminal', span, tag, inline, library, ...naming }
  })
  return { declarations, symbols }
}

class Expander {
  readonly #instances: Instances
  readonly #templates: Templates
  readonly #limits: Limits
  readonly #diagnostics: Diagnostics
  readonly #used = new Set<TemplateDeclaration>()
  /** Instances whose rules are still to be expanded. Taking the newest first soon finds one that never ends. */
  readonly #pending: { instance: Instance; template: TemplateDeclaration; bindings: Bindings }[] = []

  constructor(syntax: GrammarFile, types: Types, diagnostics: Diagnostics) {
    this.#instances = new Instances(syntax.declarations, types)
    this.#templates = new Templates(syntax, diagnostics)
    this.#limits = syntax.settings.limits
    this.#diagnostics = diagnostics
    // With no parameters, a %rule is a nonterminal like any other: `%start` and `%type` may name it.
    for (const template of this.#templates.own.values()) {
      if (template.parameters.length === 0 && !template.inline) this.#instantiate(template, [], template.name.span)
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
      if (element.kind === 'action') return { ...element, tag: this.#bindTag(element.tag, bindings) }
      return { kind: 'symbol', symbol: this.#symbolFor(element, bindings), label: element.label, span: element.span }
    }
    return alternatives.map((alternative) => ({
      ...alternative,
      elements: alternative.elements.map(expandElement),
      prec: alternative.prec && (bindings.get(alternative.prec.name) ?? alternative.prec),
    }))
  }

  finish(): Instance[] {
    const { nesting, lrStates } = this.#limits
    let size = 0
    for (let next; (next = this.#pending.pop());) {
      const { instance, template, bindings } = next
      const { name, span } = template.name
      size += template.alternatives.reduce((sum, { elements }) => sum + 1 + elements.length, 0)
      if (instance.depth > nesting || size > lrStates) {
        const message =
          instance.depth > nesting
            ? `${name} expands more than ${nesting} deep, perhaps for ever; ${nestingAdvice(nesting)}`
            : `${name} expands to more than ${lrStates} rules and symbols; %define limit.lr-states raises the limit`
        this.#diagnostics.error(instance.symbol.span, message, { notes: [{ message: 'it is defined here', span }] })
        return []
      }
      instance.alternatives = this.expand(template.alternatives, bindings)
    }
    for (const template of this.#diagnostics.errorCount > 0 ? [] : this.#templates.own.values()) {
      const { name, span } = template.name
      if (!this.#used.has(template)) this.#diagnostics.warn('other', span, `%rule ${name} is never used`)
    }
    return this.#instances.all
  }

  #bindTag(tag: Code | undefined, bindings: Bindings): Code | undefined {
    return tag && bindings.size > 0 ? this.#instances.substitute(tag, bindings) : tag
  }

  #symbolFor(operand: Operand, bindings: Bindings): SymbolName {
    if (operand.kind === 'group') return this.#group(operand, bindings)
    if (operand.kind === 'call') return this.#call(operand, bindings)
    if (operand.kind === 'repetition') {
      const item = this.#symbolFor(operand.operand, bindings)
      return this.#fromLibrary(OPERATORS[operand.operator], [item], operand.span, item.name + operand.operator)
    }
    const { symbol, span } = operand
    const bound = bindings.get(symbol.name)
    // The operand's symbol, under the parameter's name for the sake of `$X`.
    if (bound) return { ...bound, referredToAs: symbol.name }
    if (!this.#templates.own.has(symbol.name)) return symbol
    return this.#call({ kind: 'call', callee: symbol, operands: [], span }, bindings)
  }

  #call({ callee, operands: written, span }: CallElement, bindings: Bindings): SymbolName {
    const operands = written.map((operand) => this.#symbolFor(operand, bindings))
    if (bindings.has(callee.name)) {
      this.#diagnostics.error(callee.span, `the parameter ${callee.name} stands for a symbol, so it cannot be called`)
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
    const key = JSON.stringify(['own', name.name, operands.map((operand) => instances.keyOf(operand))])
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
    const key = JSON.stringify(['library', name, operands.map((operand) => instances.keyOf(operand))])
    const known = instances.find(key)
    if (known) return known.symbol
    const rule: LibraryRule = this.#templates.library.get(name)!
    const tag = madeType(rule.type(operands.map((operand) => instances.typeOf(operand))), span)
    const details = { tag, inline: rule.inline ?? false, library: name, depth: instances.depthOver(operands) }
    const instance = instances.add(key, written ?? callName(name, operands), span, details)
    instance.alternatives = rule.shapes.map(({ rhs, action, holds }) => {
      const elements = rhs.map((part): Element => {
        if (part === 'nonempty') return { kind: 'symbol', symbol: this.#fromLibrary(NONEMPTY, operands, span), span }
        return { kind: 'symbol', symbol: part === 'self' ? instance.symbol : operands[part], span }
      })
      return { elements: action ? [...elements, madeAction(action, span)] : elements, synthetic: true, holds, span }
    })
    return instance.symbol
  }

  #group(group: GroupElement, bindings: Bindings): SymbolName {
    const instances = this.#instances
    const expanded = this.expand(group.alternatives, bindings)
    const valued = expanded.map((alternative, index) => withValue(group.alternatives[index], alternative, instances))
    const alternatives = valued.map(({ alternative }) => alternative)
    const given = this.#bindTag(group.tag, bindings)
    const key = JSON.stringify(['group', given?.text, groupKey(alternatives, instances)])
    let instance = instances.find(key)
    if (!instance) {
      const tag = given ?? madeType(unionOf(valued.map(({ type }) => type)), group.span)
      const depth = instances.depthOver(symbolsOf(alternatives))
      instance = instances.add(key, groupName(alternatives), group.span, { tag, inline: false, depth })
      instance.alternatives = alternatives
    }
    return instance.symbol
  }
}

function callName(name: string, operands: readonly SymbolName[]): string {
  return operands.length === 0 ? name : `${name}(${operands.map((operand) => operand.name).join(', ')})`
}
