// The TypeScript type of each symbol's value, as text. The core knows them only for a grammar with
// no error.
import {
  CodeCheck,
  collectModuleCode,
  collectParameters,
  DEFAULT_LIMITS,
  Diagnostics,
  enclose,
  GLOBAL_VALUES,
  isIdentifier,
  OPERATORS,
  RESERVED_WORDS,
  splitAlternative,
  Types,
  unionOf,
  type Alternative,
  type Code,
  type Element,
  type Parameter,
} from '#tools'
import { once } from '../once.js'
import type { Draft } from './draft.js'
import { parametersOf, type RuleGroup } from './rules.js'
import { LIBRARY, symbolsOf, type DraftSymbol } from './symbols.js'

/** What the module-level code and the parameters declare. */
interface Scope {
  readonly moduleLevel: readonly Code[]
  readonly declaredNames: ReadonlySet<string>
  readonly parameters: readonly Parameter[]
  readonly types: Types
}

export const scopeOf = once(({ grammar, scanner }: Draft): Scope => {
  const diagnostics = new Diagnostics('none')
  const check = new CodeCheck(DEFAULT_LIMITS.nesting, diagnostics)
  const { moduleLevel, declaredNames } = collectModuleCode(grammar, scanner?.moduleCode ?? [])
  return {
    moduleLevel,
    declaredNames,
    parameters: collectParameters(grammar.declarations, check, diagnostics),
    types: new Types(grammar, moduleLevel, check, diagnostics),
  }
})

/** Whether a token or a start condition of this name is a constant in the user's code. */
export function canBeConstant(draft: Draft, name: string): boolean {
  if (!isIdentifier(name)) return false
  if (draft.isForeign) return true
  const { declaredNames, parameters } = scopeOf(draft)
  const isTaken = declaredNames.has(name) || parameters.some((parameter) => parameter.name === name)
  return !isTaken && !RESERVED_WORDS.has(name) && !GLOBAL_VALUES.has(name)
}

/** The types of a `%rule`'s parameters. */
type Operands = ReadonlyMap<string, string>

export function typeOfTag(draft: Draft, tag: Code | undefined, operands: Operands = new Map()): string {
  const type = scopeOf(draft).types.of(tag)
  if (!type || type.tokens.length === 0) return 'any'
  let text = ''
  let copied = type.tokens[0].start
  for (const token of type.tokens) {
    const operand = operands.get(token.text)
    text += type.text.slice(copied, token.start)
    text += operand === undefined ? token.text : enclose(operand)
    copied = token.end
  }
  return text
}

export function typeOfSymbol(draft: Draft, symbol: DraftSymbol | undefined): string {
  return typeOfTag(draft, symbol?.tag)
}

/** Inside a `%rule`, which serves operands of many types, its parameters are `any`. */
export function unknownOperands(group: RuleGroup): Operands {
  return new Map(parametersOf(group).map(({ name }) => [name, 'any']))
}

export function typeOfElement(draft: Draft, element: Element, operands: Operands): string {
  const typeOf = (part: Element): string => typeOfElement(draft, part, operands)
  switch (element.kind) {
    case 'symbol':
      return (
        operands.get(element.symbol.name) ?? typeOfTag(draft, symbolsOf(draft).get(element.symbol.name)?.tag, operands)
      )
    case 'action':
      return typeOfTag(draft, element.tag, operands)
    case 'repetition':
      return LIBRARY.get(OPERATORS[element.operator])!.type([typeOf(element.operand)])
    case 'group':
      if (element.tag) return typeOfTag(draft, element.tag, operands)
      return unionOf(element.alternatives.map((alternative) => typeOfAlternative(alternative, typeOf)))
    case 'call':
      return typeOfCall(draft, element.callee.name, element.operands.map(typeOf))
  }
}

/** That of its one symbol that is not a literal, or else a tuple of those. */
function typeOfAlternative(alternative: Alternative, typeOf: (element: Element) => string): string {
  const { body, final } = splitAlternative(alternative)
  if (final) return 'any'
  const isKept = (element: Element): boolean =>
    element.kind === 'symbol' ? element.symbol.kind === 'identifier' || body.length === 1 : element.kind !== 'action'
  const types = body.filter(isKept).map(typeOf)
  return types.length === 1 ? types[0] : `[${types.join(', ')}]`
}

function typeOfCall(draft: Draft, callee: string, types: readonly string[]): string {
  const symbol = symbolsOf(draft).get(callee)
  const [template] = symbol?.groups ?? []
  if (template) {
    const operands = new Map(parametersOf(template).map(({ name }, index) => [name, types[index] ?? 'any']))
    return typeOfTag(draft, symbol!.tag, operands)
  }
  const rule = LIBRARY.get(callee)
  return rule?.parameterCount === types.length ? rule.type(types) : 'any'
}
