import type { Parameter } from '../grammar/grammar.js'
import { freeNames, isAssigned, type Code } from '../syntax/code/index.js'
import { typeOrAny, type Piece, type Writer } from './writer.js'

/**
 * Runs `body`, which writes `code`, with the parameters that the code mentions in scope. They live in
 * `yyinput.params`, so an action pays only for the ones it uses, wherever it is written.
 */
export function withParameters(
  out: Writer,
  parameters: readonly Parameter[],
  code: readonly Code[],
  body: () => void,
): void {
  const uses = parameters.length > 0 ? code.flatMap(freeNames) : []
  const used = parameters.filter(({ name }) => uses.some((use) => use.name === name))
  const assigned = used.filter(({ name }) => uses.some((use) => use.name === name && isAssigned(use.node)))
  for (const parameter of used) {
    const keyword = assigned.includes(parameter) ? 'let' : 'const'
    out.line(`${keyword} ${parameter.name}: `, typeOrAny(parameter.type), ` = yyinput.params.${parameter.name}`)
  }
  if (assigned.length === 0) return body()
  // As in C, later actions see the new value, however this one ends.
  out.block('try', body, '} finally {')
  out.indented(() => assigned.forEach(({ name }) => out.line(`yyinput.params.${name} = ${name}`))).line('}')
}

/** `, a: A, b: B`, to follow another parameter in a signature. */
export function declareParameters(parameters: readonly Parameter[]): Piece[] {
  return parameters.flatMap(({ name, type }) => [`, ${name}: `, typeOrAny(type)])
}

/** What becomes `yyinput.params`, to follow another argument in a call, where `declareParameters` is in scope. */
export function packParameters(parameters: readonly Parameter[]): string {
  return parameters.length === 0 ? '' : `, { ${parameters.map(({ name }) => name).join(', ')} }`
}

/** `, yyinput.params.a, yyinput.params.b`, to follow another argument in a call. */
export function passParameters(parameters: readonly Parameter[]): string {
  return parameters.map(({ name }) => `, yyinput.params.${name}`).join('')
}
