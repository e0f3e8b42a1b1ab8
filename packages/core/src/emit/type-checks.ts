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

/** Declares `YYSTYPE` and `YYLTYPE`. `declare` keeps `noUnusedLocals` quiet where nothing mentions them. */
export function writeValueTypes(out: Writer, grammar: Grammar): void {
  const { code, settings } = grammar
  if (settings.syntaxTree) writeSymbolNameType(out, grammar)
  if (!code.declaredNames.has('YYLTYPE')) out.line('declare type YYLTYPE = ', settings.locationType ?? 'YYLocation')
  if (code.union) for (const body of code.union.bodies) out.line('declare interface YYSTYPE {', body, '}')
  else if (!code.declaredNames.has('YYSTYPE')) out.line('declare type YYSTYPE = ', code.valueType ?? 'any')
}

/** Lets the type checker see what no action shows it: every tag, and every `$$ = $1` that a rule leaves unsaid. */
export function writeTypeChecks(out: Writer, grammar: Grammar): void {
  const tags = new Map(grammar.symbols.flatMap(({ type }) => (type ? [[type.text, type] as const] : [])))
  const defaults = grammar.rules.filter(keepsDefault).flatMap((rule) => {
    const result = grammar.symbols[rule.lhs].type
    const first = rule.rhs.length > 0 ? grammar.symbols[rule.rhs[0]].type?.text : emptyValue(grammar, result)
    return result && first && first !== result.text ? [{ result, first, span: rule.span }] : []
  })
  if (tags.size === 0) return
  if (defaults.length > 0) out.line('declare type YYDefaultAction<Result, First extends Result> = First')
  out.line('declare type YYTypeChecks = [').indented(() => {
    for (const tag of tags.values()) out.line('[', tag, '],')
    for (const { result, first, span } of defaults)
      out.line('YYDefaultAction<', result, ', ', blame(`${first}\n`, span), '>,')
  })
  out.line(']')
}

/** A `yylex` must take the text and the scanner's parameters, though like any callback it may leave out the last. */
export function writeLexFunctionCheck(out: Writer, grammar: Grammar, moduleCode: readonly Code[]): void {
  const [span] = moduleCode.flatMap((code) => {
    const bindings = topLevelBindings(code).filter(({ name }) => name === 'yylex')
    return bindings.map((binding) => spanIn(code, binding))
  })
  if (!span) return
  const parameters = declareParameters(grammar.code.parameters.filter(({ forScanner }) => forScanner))
  out.line('declare type YYLexFunction<Lex extends (yytext: string', ...parameters, ') => YYTokens> = Lex')
  out.line('declare type YYLexCheck = YYLexFunction<', blame('typeof yylex', span), '>')
}

/** Where one type serves every symbol, most empty rules are not meant to have a value. */
function emptyValue({ code }: Grammar, result: Code | undefined): string | undefined {
  return result?.text === code.valueType?.text ? undefined : 'undefined'
}

function keepsDefault({ action }: Rule): boolean {
  if (!action) return true
  const { code, references } = action
  if (references.some((each) => each.position === 'result' && isAssigned(nodeAt(code, each)))) return false
  const failures = freeNames(code).filter(({ name }) => /^(?:YYERROR|YYABORT|YYNOMEM|YYBACKUP)$/.test(name))
  return returnsIn(code).length > 0 || mayReachEnd(code, new Set(failures.map(({ node }) => statementOf(node))))
}
