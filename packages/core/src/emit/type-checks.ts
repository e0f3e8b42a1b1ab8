// Declarations that do nothing at run time, and let TypeScript check a grammar's types.
import type { Grammar, Rule } from '../grammar/grammar.js'
import {
  freeNames,
  isAssigned,
  mayReachEnd,
  nodeAt,
  returnsIn,
  spanIn,
  statementOf,
  topLevelBindings,
  type Code,
} from '../syntax/code/index.js'
import { declareParameters } from './parameters.js'
import { writeSymbolNameType } from './tree/names.js'
import { blame, type Writer } from './writer.js'

/**
 * Declares `YYSTYPE` and `YYLTYPE`. `declare` keeps `noUnusedLocals` quiet where nothing mentions
 * them.
 */
export function writeValueTypes(out: Writer, grammar: Grammar): void {
  const { code, settings } = grammar
  if (settings.syntaxTree) writeSymbolNameType(out, grammar)
  if (!code.declaredNames.has('YYLTYPE')) {
    out.line('declare type YYLTYPE = ', settings.locationType ?? 'YYLocation')
  }
  if (code.union) {
    for (const body of code.union.bodies) out.line('declare interface YYSTYPE {', body, '}')
  } else if (!code.declaredNames.has('YYSTYPE')) {
    out.line('declare type YYSTYPE = ', code.valueType ?? 'any')
  }
}

/**
 * Lets the type checker see what no action shows it: every tag, and every `$$ = $1` that a rule
 * leaves unsaid.
 */
export function writeTypeChecks(out: Writer, grammar: Grammar): void {
  const { symbols, rules } = grammar
  const tags = new Map<string, Code>()
  for (const { type } of symbols) if (type) tags.set(type.text, type)
  const defaults = rules.filter(keepsDefault).flatMap((rule) => {
    const result = symbols[rule.lhs].type
    const isEmpty = rule.rhs.length === 0
    const first = isEmpty ? emptyValue(grammar, result) : symbols[rule.rhs[0]].type?.text
    return result && first && first !== result.text ? [{ result, first, span: rule.span }] : []
  })
  if (tags.size === 0) return
  if (defaults.length > 0) {
    out.line('declare type YYDefaultAction<Result, First extends Result> = First')
  }
  out.line('declare type YYTypeChecks = [').indented(() => {
    for (const tag of tags.values()) out.line('[', tag, '],')
    for (const { result, first, span } of defaults) {
      out.line('YYDefaultAction<', result, ', ', blame(`${first}\n`, span), '>,')
    }
  })
  out.line(']')
}

/**
 * A `yylex` must take the text and the scanner's parameters, though like any callback it may leave
 * out the last.
 */
export function writeLexFunctionCheck(out: Writer, grammar: Grammar, moduleCode: readonly Code[]): void {
  const [span] = moduleCode.flatMap((code) => {
    const bindings = topLevelBindings(code).filter(({ name }) => name === 'yylex')
    return bindings.map((binding) => spanIn(code, binding))
  })
  if (!span) return
  const parameters = grammar.code.parameters.filter(({ forScanner }) => forScanner)
  const signature = ['(yytext: string', ...declareParameters(parameters), ') => YYTokens']
  out.line('declare type YYLexFunction<Lex extends ', ...signature, '> = Lex')
  out.line('declare type YYLexCheck = YYLexFunction<', blame('typeof yylex', span), '>')
}

/** Where one type serves every symbol, most empty rules are not meant to have a value. */
function emptyValue({ code }: Grammar, result: Code | undefined): string | undefined {
  return result?.text === code.valueType?.text ? undefined : 'undefined'
}

const FAILING_MACROS = new Set(['YYERROR', 'YYABORT', 'YYNOMEM', 'YYBACKUP'])

/** Whether a reduction of the rule can succeed with `$$` still being `$1`. */
function keepsDefault({ action }: Rule): boolean {
  if (!action) return true
  const { code, references } = action
  const results = references.filter(({ position }) => position === 'result')
  if (results.some((result) => isAssigned(nodeAt(code, result)))) return false
  const failures = freeNames(code).filter(({ name }) => FAILING_MACROS.has(name))
  const exits = new Set(failures.map(({ node }) => statementOf(node)))
  return returnsIn(code).length > 0 || mayReachEnd(code, exits)
}
