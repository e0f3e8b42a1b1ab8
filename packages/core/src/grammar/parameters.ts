import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { rangeOf, readCode, spanIn, syntheticCode, treeOf, type Code, type CodeCheck } from '../syntax/code/index.js'
import { RESERVED_WORDS } from '../syntax/reserved-names.js'
import { withBrackets, type Declaration } from '../syntax/tree.js'
import type { Parameter } from './grammar.js'
import { tagKey } from './types.js'

/** Each name once, in order of declaration. `%lex-param {x}` plus `%parse-param {x}` is `%param {x}`. */
export function collectParameters(
  declarations: readonly Declaration[],
  check: CodeCheck,
  diagnostics: Diagnostics,
): Parameter[] {
  const parameters = new Map<string, Parameter>()
  for (const declaration of declarations) {
    if (declaration.kind !== 'parameter') continue
    const { code, forScanner } = declaration
    const span = withBrackets(code)
    const parameter = readParameter(code, check)
    if (typeof parameter === 'string') diagnostics.error(span, parameter)
    if (typeof parameter !== 'object') continue
    const { name, type } = parameter
    const first = parameters.get(name)
    if (type && first?.type && tagKey(type) !== tagKey(first.type)) {
      const notes = [{ message: 'it was first declared here', span: first.span }]
      const message = `the parameter ${name} already has the type ${first.type.text}`
      diagnostics.error(span, message, { notes })
    }
    parameters.set(name, {
      name,
      type: first?.type ?? type,
      forScanner: forScanner || (first?.forScanner ?? false),
      span: first?.span ?? span,
    })
  }
  return [...parameters.values()]
}

/** Gives the parameter, or a message that says what is wrong, or nothing if that has been reported. */
function readParameter(code: Code, check: CodeCheck): Pick<Parameter, 'name' | 'type'> | string | undefined {
  const [first, second] = code.tokens
  const hasType = second?.text === ':'
  if (hasType && RESERVED_WORDS.has(first.text)) {
    return `${first.text} is a reserved word, so it cannot name a parameter`
  }
  if (hasType && code.tokens.length > 2 && !check.passes(code)) return undefined

  // The code is parsed as the parameter list of a function.
  const { statements, faults } = treeOf(code)
  const [frame] = statements
  const isParsed = frame?.type === 'FunctionDeclaration' && faults.length === 0
  const [parameter, another] = isParsed ? frame.params : []
  if (parameter?.type === 'RestElement') {
    return 'a parameter cannot be a rest parameter, since the options follow it'
  }
  const isMarkedOptional = parameter?.type === 'Identifier' && parameter.optional
  if (isMarkedOptional || parameter?.type === 'AssignmentPattern') {
    return 'a parameter cannot be optional, since the options follow it'
  }
  if (parameter?.type !== 'Identifier' || RESERVED_WORDS.has(parameter.name)) {
    return 'write a parameter as {name: Type}; for a grammar in another language, set api.actions to none or tree'
  }
  if (another) return 'give each parameter its own braces, as in {a: A} {b: B}'
  const { name, typeAnnotation } = parameter
  if (typeAnnotation?.type !== 'TSTypeAnnotation') return { name }
  const range = rangeOf(typeAnnotation.typeAnnotation)
  const type = code.verbatim
    ? readCode(spanIn(code, range))
    : syntheticCode(code.text.slice(range.start, range.end), code.span)
  return { name, type: { ...type, goal: 'type' } }
}
