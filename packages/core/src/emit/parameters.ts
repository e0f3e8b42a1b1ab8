// How the values of `%param`, `%parse-param` and `%lex-param` get from a caller to the actions.
import type { Parameter } from '../grammar/grammar.js'
import { freeNames, isAssigned, syntheticCode, type Code } from '../syntax/code/index.js'
import { quote, typeOrAny, type Piece, type Writer } from './writer.js'

/**
 * Runs `body`, which writes `code`, with the parameters that the code mentions in scope. They live
 * in `yyinput.params`, so an action pays only for the ones it uses, wherever it is written.
 */
export function withParameters(
  out: Writer,
  parameters: readonly Parameter[],
  code: readonly Code[],
  body: () => void,
): void {
  const uses = parameters.length > 0 ? code.flatMap(freeNames) : []
  const used = parameters.filter(({ name }) => uses.some((use) => use.name === name))
  const assignments = uses.filter(({ node }) => isAssigned(node))
  const assigned = used.filter(({ name }) => assignments.some((use) => use.name === name))
  for (const parameter of used) {
    const keyword = assigned.includes(parameter) ? 'let' : 'const'
    const value = `yyinput.params.${parameter.name}`
    out.line(`${keyword} `, variableFor(parameter), ': ', typeOrAny(parameter.type), ` = ${value}`)
  }
  if (assigned.length === 0) return body()
  // As in C, later actions see the new value, however this one ends.
  out.block('try', body, '} finally {')
  const store = (parameter: Parameter): Writer =>
    out.line(`yyinput.params.${parameter.name} = `, variableFor(parameter))
  out.indented(() => assigned.forEach(store)).line('}')
}

/** Whether Gaur may have a name like this parameter's. */
function mayClash({ name }: Parameter): boolean {
  return /^(?:yy|YY)/.test(name)
}

/** A name that may clash is marked as the user's code, so that give-way.ts does not rename it. */
function variableFor(parameter: Parameter): Piece {
  return mayClash(parameter) ? syntheticCode(parameter.name, parameter.span) : parameter.name
}

/** A parameter's name in a signature, where it must differ from those of Gaur's own parameters. */
export function argumentFor(parameter: Parameter): string {
  return mayClash(parameter) ? `_${parameter.name}` : parameter.name
}

/** `, a: A, b: B`, to follow another parameter in a signature. */
export function declareParameters(parameters: readonly Parameter[]): Piece[] {
  return parameters.flatMap((each) => [`, ${argumentFor(each)}: `, typeOrAny(each.type)])
}

/**
 * What becomes `yyinput.params`, to follow another argument in a call, where `declareParameters` is
 * in scope.
 */
export function packParameters(parameters: readonly Parameter[]): string {
  const members = parameters.map((parameter) => {
    const { name } = parameter
    return mayClash(parameter) ? `${quote(name)}: ${argumentFor(parameter)}` : name
  })
  return members.length === 0 ? '' : `, { ${members.join(', ')} }`
}

/** `, yyinput.params.a, yyinput.params.b`, to follow another argument in a call. */
export function passParameters(parameters: readonly Parameter[]): string {
  return parameters.map(({ name }) => `, yyinput.params.${name}`).join('')
}
