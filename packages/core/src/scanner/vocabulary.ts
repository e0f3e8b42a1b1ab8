// Which of flex's names a scanner's code uses.
import { words } from '../common/words.js'
import type { Grammar } from '../grammar/grammar.js'
import { callOf, declaredNames, freeNames, type Code, type Use } from '../syntax/code/index.js'
import type { ScannerFile } from '../syntax/scanner/tree.js'

export const VARIABLES = words('yytext yyleng yylval yylloc yylineno yyerror YY_START YYSTATE')

/** Those that flex does not have. */
const OWN_VARIABLES = words('yyplace yyfilename')

/** What an action may assign to say where the text after its match is. */
export const NUMBERING = words('yylineno yyfilename')

export const FUNCTIONS = words(`
  BEGIN yy_push_state yy_pop_state yy_top_state yyless yymore unput input yyterminate yy_set_bol YY_AT_BOL
  yyexpects yyinclude`)

/** All the names that a scanner's action can use without declaring them. */
export const SCANNER_NAMES: ReadonlySet<string> = new Set([...VARIABLES, ...FUNCTIONS, ...OWN_VARIABLES, 'REJECT'])

/**
 * The mentions of flex's variables, and the calls of its functions. `ownNames` are the user's:
 * `input`, `unput` and `BEGIN` may well be among them, and so may Gaur's own names. A `BEGIN` that
 * is not called is a token.
 */
export function flexUsesIn(code: Code, ownNames: ReadonlySet<string>): Use[] {
  return freeNames(code).filter(({ name, node }) => {
    if (VARIABLES.has(name)) return true
    if (ownNames.has(name)) return false
    return OWN_VARIABLES.has(name) || (FUNCTIONS.has(name) && callOf(node))
  })
}

/** The names that the user's code declares and that a scanner's actions can see. */
export function ownNamesOf(syntax: ScannerFile, grammar: Grammar): Set<string> {
  return new Set([
    ...grammar.code.declaredNames,
    ...grammar.code.parameters.map(({ name }) => name),
    ...syntax.parseCode.flatMap((code) => [...declaredNames(code)]),
  ])
}
