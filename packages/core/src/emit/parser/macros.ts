// Rewrites Bison's macros and variables in an action, such as `YYERROR` and `yyerrok`, into calls
// of the runtime.
import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Grammar } from '../../grammar/grammar.js'
import { locationMemberOf, valueMemberOf } from '../../grammar/members.js'
import {
  callOf,
  freeNames,
  redirect,
  replace,
  spanIn,
  statementOf,
  type Code,
  type Edit,
  type Use,
} from '../../syntax/code/index.js'
import { replaceVariable } from '../variables.js'

/** Macros that leave the action. Each becomes one `return` statement; `$$` is the rule's value. */
export const JUMPS = new Map([
  ['YYACCEPT', 'return yyaccept(yyp, yytop, $$)'],
  ['YYABORT', 'return yyleave(yyp, yytop, YY_ABORTED)'],
  ['YYERROR', 'return yyleave(yyp, yytop, YY_RAISED)'],
  ['YYNOMEM', 'return yyleave(yyp, yytop, YY_EXHAUSTED)'],
  ['YYBACKUP', 'return yybackUp(yyp, yytop)'],
])

/** Macros that are calls, with or without `()` after them. */
const CALLS = new Map([
  ['yyerrok', 'yyendRecovery(yyp)'],
  ['yyclearin', 'yyclearLookahead(yyp)'],
  ['YYRECOVERING', 'yyisRecovering(yyp)'],
])

const VARIABLES = new Map([
  ['yychar', 'yylookahead(yyp).type'],
  ['yynerrs', 'yyp.errorCount'],
  ['yylval', 'yyinput.value'],
  ['yylloc', 'yylookahead(yyp).location'],
])

/** What has no counterpart in an action, and what to use in its place. */
export const C_ONLY = new Map([
  ['yydebug', 'use the `trace` option'],
  ['YYDEBUG', 'use the `trace` option'],
  ['YYMAXDEPTH', 'use the `maxDepth` option'],
  ['YYRHSLOC', 'use `@1`, `@2` and so on'],
  ['yysymbol_name', "use a ParseError's `token` and `expected`, or %token-table"],
])

export const MACROS: ReadonlySet<string> = new Set(
  [JUMPS, CALLS, VARIABLES, C_ONLY].flatMap((each) => [...each.keys()]),
)

/** The uses of macros in some code. A name that the file or the code itself declares is not one. */
export function macrosIn(code: Code, grammar: Grammar): Use[] {
  const { declaredNames, parameters } = grammar.code
  const isParameter = (name: string): boolean => parameters.some((each) => each.name === name)
  const isOwn = (name: string): boolean => declaredNames.has(name) || isParameter(name)
  return freeNames(code).filter(({ name }) => MACROS.has(name) && !isOwn(name))
}

/**
 * `result` is the expression for `$$`, or `undefined` in code that is not a rule's and so has
 * nowhere to jump.
 */
export function macroEdits(code: Code, grammar: Grammar, result: string | undefined, diagnostics: Diagnostics): Edit[] {
  return macrosIn(code, grammar).flatMap((macro) => {
    const problem = misuse(macro, result !== undefined)
    if (problem) {
      diagnostics.error(spanIn(code, macro), `${macro.name} ${problem}`)
      return []
    }
    if (VARIABLES.has(macro.name)) return variableEdit(macro, code, grammar)
    return callEdits(macro, result)
  })
}

function misuse({ name, node }: Use, isInRule: boolean): string | undefined {
  if (C_ONLY.has(name)) return `belongs to Bison's C parsers: ${C_ONLY.get(name)}`
  if (VARIABLES.has(name)) return undefined
  if (JUMPS.has(name) && !isInRule) return "can only be used in a rule's action"
  if (JUMPS.has(name) && !statementOf(node)) {
    return 'leaves the action, so it must be a statement of the action itself, outside any function or expression'
  }
  const hasArguments = (callOf(node)?.arguments.length ?? 0) > 0
  if (name === 'YYBACKUP') return hasArguments ? undefined : 'takes a token and its value'
  return hasArguments ? 'takes no arguments' : undefined
}

function callEdits({ name, node }: Use, result = 'undefined'): Edit[] {
  const call = callOf(node)
  if (name === 'YYBACKUP') return redirect(call!, JUMPS.get(name)!)
  const text = CALLS.get(name) ?? JUMPS.get(name)!.replace('$$', () => result)
  return [replace(call ?? node, text)]
}

function variableEdit(use: Use, code: Code, grammar: Grammar): Edit {
  const { name, node } = use
  const variable = VARIABLES.get(name)!
  const value = name === 'yylval' && valueMemberOf(node, code, grammar)
  if (value) return replace(value.node, variable)
  const member = name === 'yylloc' && !grammar.settings.locationType && locationMemberOf(node)
  if (member) return replace(member.node, `${variable}.${member.path}`)
  return replaceVariable(use, variable)
}
