// In C, Bison's macros and variables reach all of a file. Here they are rewritten in the parser's
// actions alone, so anywhere else they would throw, and perhaps only rarely. These are warnings,
// since the code may never run.
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Grammar } from '../../grammar/grammar.js'
import { declaredNames, freeNames, spanIn, type Code } from '../../syntax/code/index.js'
import { C_ONLY, macrosIn } from './macros.js'

const ADVICE = new Map([
  ['yylval', 'a yylex gives each token as { type, value, location }'],
  ['yylloc', "a yylex gives each token as { type, value, location }, and yyerror's second argument has a location"],
])

export function checkStrayMacros(grammar: Grammar, scannerCode: readonly Code[], diagnostics: Diagnostics): void {
  const inModule = new Set(grammar.code.moduleLevel)
  const declared = scannerCode.flatMap((code) => [...declaredNames(code)])
  const scannerNames = new Set(['yylval', 'yylloc', ...declared])
  for (const code of new Set([...inModule, ...scannerCode])) {
    for (const use of macrosIn(code, grammar)) {
      const { name } = use
      if (!inModule.has(code) && scannerNames.has(name)) continue
      const message = C_ONLY.has(name)
        ? `${name} belongs to Bison's C parsers: ${C_ONLY.get(name)}`
        : `${name} belongs to the parser's actions, and is not defined here`
      const notes = ADVICE.has(name) ? [{ message: ADVICE.get(name)! }] : []
      diagnostics.warn('other', spanIn(code, use), message, { notes })
    }
  }
  checkPrinters(grammar, diagnostics)
}

/** A `%printer` copied from C++, `yyo << $$`, is valid TypeScript, and would fail only when run. */
function checkPrinters(grammar: Grammar, diagnostics: Diagnostics): void {
  if (!grammar.settings.trace) return
  const isStream = (name: string): boolean =>
    (name === 'yyo' || name === 'yyoutput') && !grammar.code.declaredNames.has(name)
  for (const code of new Set(grammar.symbols.flatMap(({ printer }) => printer?.code ?? []))) {
    const stream = freeNames(code).find(({ name }) => isStream(name))
    if (!stream) continue
    const message = `there is no ${stream.name}: a %printer returns its text`
    diagnostics.warn('other', spanIn(code, stream), message)
  }
}
