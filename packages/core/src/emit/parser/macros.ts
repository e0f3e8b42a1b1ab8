import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Grammar } from '../../grammar/grammar.js'
import { isLocal } from '../../scanner/locals.js'
import { spanIn, variablesIn, type Code, type CodeToken } from '../../syntax/code/index.js'
import { BISON_LOCATION_MEMBERS } from '../../syntax/code/location-members.js'
import type { Edit } from '../writer.js'

/** Macros that leave the action. Each becomes one `return` statement; `$$` is the rule's value. */
const JUMPS = new Map([
  ['YYACCEPT', 'return yyaccept(yyp, yytop, $$)'],
  ['YYABORT', 'return yyleave(yyp, yytop, YY_ABORTED)'],
  ['YYERROR', 'return yyleave(yyp, yytop, YY_RAISED)'],
  ['YYNOMEM', 'return yyleave(yyp, yytop, YY_EXHAUSTED)'],
  ['YYBACKUP', 'return yybackUp(yyp, yytop, '],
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
const C_ONLY = new Map([
  ['yydebug', 'use the `trace` option'],
  ['YYDEBUG', 'use the `trace` option'],
  ['YYMAXDEPTH', 'use the `maxDepth` option'],
  ['YYRHSLOC', 'use `@1`, `@2` and so on'],
  ['yysymbol_name', "use a ParseError's `token` and `expected`, or %token-table"],
])

/** The uses of macros in some code. A name that the file or the code itself declares is not one. */
export function macrosIn(code: Code, grammar: Grammar): CodeToken[] {
  const isMacro = (name: string): boolean => [JUMPS, CALLS, VARIABLES, C_ONLY].some((macros) => macros.has(name))
  return variablesIn(code).filter(
    (token) => isMacro(token.text) && !grammar.code.declaredNames.has(token.text) && !isLocal(code, token),
  )
}

function isJump(macro: CodeToken): boolean {
  return JUMPS.has(macro.text)
}

/** `result` is the expression for `$$`, or `undefined` in code that is not a rule's and so has nowhere to jump. */
export function macroEdits(code: Code, grammar: Grammar, result: string | undefined, diagnostics: Diagnostics): Edit[] {
  const macros = new Set(macrosIn(code, grammar))
  return code.tokens.flatMap((macro, index) => {
    if (!macros.has(macro)) return []
    const problem = misuse(macro, code.tokens[index + 1], result !== undefined)
    if (problem) diagnostics.error(spanIn(code, macro), `${macro.text} ${problem}`)
    if (problem) return []
    return VARIABLES.has(macro.text) ? variableEdit(code, index, grammar) : callEdit(code, index, result)
  })
}

function misuse(macro: CodeToken, next: CodeToken | undefined, isInRule: boolean): string | undefined {
  if (C_ONLY.has(macro.text)) return `belongs to Bison's C parsers: ${C_ONLY.get(macro.text)}`
  if (!isJump(macro)) return undefined
  if (!isInRule) return "can only be used in a rule's action"
  if (macro.nested)
    return 'leaves the action, so it must be a statement of the action itself, outside any function or expression'
  return macro.text === 'YYBACKUP' && next?.text !== '(' ? 'takes a token and its value' : undefined
}

function callEdit({ tokens }: Code, index: number, result = 'undefined'): Edit {
  const [{ text, start, end }, open, close] = tokens.slice(index, index + 3)
  if (text === 'YYBACKUP') return { start, end: open.end, text: JUMPS.get(text)! }
  const call = CALLS.get(text) ?? JUMPS.get(text)!.replace('$$', () => result)
  return { start, end: open?.text === '(' && close?.text === ')' ? close.end : end, text: call }
}

function variableEdit(code: Code, index: number, grammar: Grammar): Edit {
  const [{ text, start, end }, dot, member] = code.tokens.slice(index, index + 3)
  const variable = VARIABLES.get(text)!
  if (/^\??\.$/.test(dot?.text) && member) {
    if (text === 'yylval' && grammar.code.union?.members.has(member.text))
      return { start, end: member.end, text: variable }
    const path = text === 'yylloc' && !grammar.settings.locationType && BISON_LOCATION_MEMBERS.get(member.text)
    if (path) return { start, end: member.end, text: `${variable}.${path}` }
  }
  return { start, end, text: isShorthand(code, index) ? `${text}: ${variable}` : variable }
}

/** Whether a token is a whole member of an object literal. */
export function isShorthand({ tokens }: Code, index: number): boolean {
  const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]]
  if (!token.nested || !/^[{,]$/.test(before?.text) || !/^[,}]$/.test(after?.text)) return false
  return tokens.findLast((other, at) => at < index && other.depth < token.depth)?.text === '{'
}
