import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { closestOwn, didYouMean } from '../../diagnostics/suggest.js'
import { counted } from '../../diagnostics/wording.js'
import type { GrammarFile, SymbolName, TemplateDeclaration } from '../../syntax/tree.js'
import { BUILT_IN_IDENTIFIERS } from '../symbol-table.js'
import { libraryFor, type LibraryRule } from './library.js'

/** What can be called: the grammar's own `%rule`s, and those of the library that it does not hide. */
export class Templates {
  readonly library: ReadonlyMap<string, LibraryRule>
  readonly own = new Map<string, TemplateDeclaration>()
  readonly #symbols = new Set(['error', ...BUILT_IN_IDENTIFIERS])
  readonly #diagnostics: Diagnostics

  constructor({ declarations, settings }: GrammarFile, diagnostics: Diagnostics) {
    this.library = libraryFor(settings.glr)
    this.#diagnostics = diagnostics
    for (const declaration of declarations) {
      if (declaration.kind === 'rules') this.#symbols.add(declaration.lhs.name)
      else if (declaration.kind === 'token' || declaration.kind === 'precedence') {
        for (const { symbol } of declaration.symbols) this.#symbols.add(symbol.name)
      }
    }
    for (const declaration of declarations) {
      if (declaration.kind === 'template') this.#define(declaration)
    }
    for (const declaration of declarations) {
      if (declaration.kind === 'start') {
        for (const symbol of declaration.symbols) this.#checkIsSymbol(symbol)
      }
      if (declaration.kind === 'type' || declaration.kind === 'nterm') {
        for (const { symbol } of declaration.symbols) this.#checkIsSymbol(symbol)
      }
    }
  }

  /** What a call with this many operands means. Reports why, if it means nothing. */
  find({ name, span }: SymbolName, operandCount: number): TemplateDeclaration | LibraryRule | undefined {
    const fromLibrary = this.#symbols.has(name) ? undefined : this.library.get(name)
    const found = this.own.get(name) ?? fromLibrary
    const count = found && ('parameters' in found ? found.parameters.length : found.parameterCount)
    if (count === operandCount) return found
    const message = count
      ? `${name} takes ${counted(count, 'symbol')} in parentheses, not ${operandCount}`
      : this.#whyUncallable(name)
    this.#diagnostics.error(span, message)
    return undefined
  }

  #whyUncallable(name: string): string {
    if (this.own.has(name) || this.#symbols.has(name)) {
      const hides = this.library.has(name) ? ", and hides the library's rule of that name" : ''
      return `${name} has no parameters${hides}; a group needs a space before its (`
    }
    const suggestion = closestOwn(name, this.#names(), this.#diagnostics)
    return `there is no %rule ${name}${didYouMean(suggestion)}`
  }

  *#names(): Generator<string> {
    yield* this.own.keys()
    yield* this.library.keys()
  }

  #checkIsSymbol({ name, span }: SymbolName): void {
    if (!this.own.get(name)?.parameters.length) return
    const message = `${name} has parameters, so only its calls are symbols; its type goes before its colon`
    this.#diagnostics.error(span, message)
  }

  #define(template: TemplateDeclaration): void {
    const { name, span } = template.name
    if (this.own.has(name) || this.#symbols.has(name)) {
      this.#diagnostics.error(span, `${name} is defined twice`)
    } else {
      this.own.set(name, template)
    }
    const seen = new Set<string>()
    for (const parameter of template.parameters) {
      if (seen.has(parameter.name)) {
        this.#diagnostics.error(parameter.span, `${name} has two parameters ${parameter.name}`)
      }
      seen.add(parameter.name)
    }
  }
}
