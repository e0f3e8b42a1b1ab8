import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar } from '../grammar/grammar.js'
import { exportedNames, spanIn, type Code } from '../syntax/code/index.js'
import type { ApiFunction } from './api.js'
import type { Writer } from './writer.js'

/** Maps each exported name to its local one. An export of the user's replaces a generated one. */
export function chooseExports(
  grammar: Grammar,
  functions: readonly ApiFunction[],
  moduleCode: readonly Code[],
  diagnostics: Diagnostics,
): Map<string, string> {
  const exports = new Map(functions.map(({ name }) => [name, `yy${name}`]))
  exports.set('Token', 'yyToken').set('ParseError', 'YYParseError')
  if (grammar.settings.tokenTable) exports.set('yytname', 'yytname')
  for (const code of moduleCode) {
    for (const [name, token] of exportedNames(code)) {
      const span = spanIn(code, token)
      if (name === 'default') {
        diagnostics.error(span, "the parser is the module's default export; give this one a name")
      } else if (exports.delete(name)) {
        diagnostics.warn('other', span, `this export takes the place of the parser's own ${name}`)
      }
    }
  }
  return exports
}

export function writeExports(out: Writer, exports: ReadonlyMap<string, string>): void {
  const list = [...exports].map(([name, local]) => (name === local ? name : `${local} as ${name}`))
  out.list('export {', list, '}').line('export default yyparser;')
}
