import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Grammar } from '../../grammar/grammar.js'
import { spanIn, variablesIn, type Code, type CodeToken } from '../../syntax/code/index.js'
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
  ['yylloc', 'yytokenLocation(yyinput)'],
])

/** The uses of macros in some code. A name that the file's own code declares is not one. */
export function macrosIn(code: Code, grammar: Grammar): CodeToken[] {
  const isMacro = (name: string): boolean => JUMPS.has(name) || CALLS.has(name) || VARIABLES.has(name)
  return variablesIn(code).filter(({ text }) => isMacro(text) && !grammar.code.declaredNames.has(text))
}

export function isJump(macro: CodeToken): boolean {
  return JUMPS.has(macro.text)
}

/** `result` is the expression for `$$`, or `undefined` in code that is not a rule's and so has nowhere to jump. */
export function macroEdits(code: Code, grammar: Grammar, result: string | undefined, diagnostics: Diagnostics): Edit[] {
  const macros = macrosIn(code, grammar)
  const indexOf = new Map(macros.length > 0 ? code.tokens.map((token, index) => [token, index]) : [])
  return macros.map((macro) => {
    const { text, start } = macro
    const [before, open, close] = [-1, 1, 2].map(
      (step): CodeToken | undefined => code.tokens[indexOf.get(macro)! + step],
    )
    const variable = VARIABLES.get(text)
    if (variable) {
      if (text === 'yylval' && open?.text === '.' && grammar.code.union?.members.has(close?.text ?? '')) {
        return { start, end: close!.end, text: variable }
      }
      const isShorthand = macro.nested && /^[{,]$/.test(before?.text ?? '') && isInObject(code, indexOf.get(macro)!)
      return { start, end: macro.end, text: isShorthand && open?.text !== '.' ? `${text}: ${variable}` : variable }
    }

    const complain = (problem: string): void => diagnostics.error(spanIn(code, macro), `${text} ${problem}`)
    if (isJump(macro) && result === undefined) complain("can only be used in a rule's action")
    else if (isJump(macro) && macro.nested) {
      complain('leaves the action, so it must be a statement of the action itself, outside any function or expression')
    }
    if (text === 'YYBACKUP') {
      if (open?.text !== '(') complain('takes a token and its value')
      return { start, end: (open ?? macro).end, text: JUMPS.get(text)! }
    }
    const end = open?.text === '(' && close?.text === ')' ? close.end : macro.end
    return { start, end, text: CALLS.get(text) ?? JUMPS.get(text)!.replace('$$', () => result ?? 'undefined') }
  })
}

/** Whether a token is a whole element of a list in braces. */
function isInObject({ tokens }: Code, index: number): boolean {
  const opener = tokens.findLast((token, at) => at < index && token.depth < tokens[index].depth)
  return opener?.text === '{' && /^[,}]$/.test(tokens[index + 1]?.text ?? '')
}
