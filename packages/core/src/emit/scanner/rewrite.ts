// What becomes of flex's variables and functions. No replacement starts with a bracket, which would
// join it to the line before in code without semicolons.
import { words } from '../../common/words.js'
import { locationMemberOf } from '../../grammar/members.js'
import { flexUsesIn, FUNCTIONS, NUMBERING } from '../../scanner/vocabulary.js'
import {
  callOf,
  importSpecifiers,
  isAssigned,
  memberOf,
  redirect,
  replace,
  spanIn,
  wrapped,
  type Code,
  type Edit,
  type Use,
} from '../../syntax/code/index.js'
import { folderSpecifier, resolvePath } from '../../syntax/paths.js'
import { replaceVariable } from '../variables.js'
import { quote } from '../writer.js'
import { conditionEdits } from './conditions.js'
import type { MatchAccess, Replacements } from './forms/form.js'
import type { Plan } from './plan.js'

const EVERYWHERE: Replacements = {
  BEGIN: 'yybegin(yyinput)',
  yy_push_state: 'yypushCondition(yyinput)',
  yy_pop_state: 'yypopCondition(yyinput)',
  yy_top_state: 'yytopCondition(yyinput)',
  YY_START: 'yycondition(yyinput)',
  YYSTATE: 'yycondition(yyinput)',
  yylineno: 'yycurrentLine(yyinput)',
  yyfilename: 'yycurrentFilename(yyinput)',
  yyplace: 'yylocate(yyinput, yyinput.start, yyinput.end)',
}

const IN_PARSER: Replacements = {
  ...EVERYWHERE,
  yytext: 'yylastText(yyinput)',
  yyleng: 'yylastText(yyinput).length',
}

const SCANNER_ONLY = words(`
  yyless yymore unput yyterminate yy_set_bol YY_AT_BOL yyexpects yyinclude`)

const IN_SCANNER: Replacements = { ...EVERYWHERE, yyerror: 'yyreporter(yyinput)' }

/** The edits for flex's names in an action of the parser. */
export function parserEdits(code: Code, plan: Plan): Edit[] {
  const uses = flexUsesIn(code, plan.ownNames)
  for (const use of uses.filter(({ name }) => SCANNER_ONLY.has(name))) {
    const message = `${use.name} can only be called from the scanner's code`
    plan.diagnostics.error(spanIn(code, use), message)
  }
  for (const use of uses.filter(setsNumbering)) {
    const message = `${use.name} can only be assigned in the scanner's code`
    plan.diagnostics.error(spanIn(code, use), message)
  }
  return uses.flatMap((use) => editsFor(use, code, IN_PARSER, plan))
}

/** The edits in a scanner's code that depend neither on its form nor on the rest of the action. */
export function scannerEdits(code: Code, uses: readonly Use[], plan: Plan): Edit[] {
  const edits = uses.flatMap((use) =>
    use.name === 'yylloc' ? [locationEdit(use, plan)] : editsFor(use, code, IN_SCANNER, plan),
  )
  return [...edits, ...importEdits(code, plan)]
}

/** The edits for `yytext`, `yyless` and the other names that concern the match. */
export function matchEdits(code: Code, uses: readonly Use[], match: MatchAccess, plan: Plan): Edit[] {
  const yyexpects = plan.looksUpLiterals
    ? `yyisLiteralExpected(yyinput, yyfindLiteral, ${match.names.yytext})`
    : 'yyisExpected(yyinput)'
  const names = { ...match.names, yyexpects }
  return uses.flatMap((use) => editsFor(use, code, names, plan))
}

/** The relative imports of a `.l` file, made relative to the grammar, where the module stands. */
export function importEdits(code: Code, { grammar }: Pick<Plan, 'grammar'>): Edit[] {
  const folder = folderSpecifier(grammar.file.name, code.span.file.name)
  if (folder === './') return []
  return importSpecifiers(code)
    .filter(({ value }) => /^\.\.?(?:\/|$)/.test(value))
    .map(({ start, end, value }) => ({ start, end, text: quote(resolvePath(folder, value)) }))
}

function setsNumbering({ name, node }: Use): boolean {
  return NUMBERING.has(name) && isAssigned(node)
}

function editsFor(use: Use, code: Code, replacements: Replacements, plan: Plan): Edit[] {
  const { name, node } = use
  const text = replacements[setsNumbering(use) ? `${name} =` : name]
  if (text === undefined) return []
  const edits = FUNCTIONS.has(name) ? redirect(callOf(node)!, text) : [replaceVariable(use, text)]
  return [...edits, ...conditionEdits(use, code, plan)]
}

/** `yylloc` as a whole, which can be assigned. */
export function wholeLocation({ customLocations }: Plan): string {
  if (customLocations) return 'yycustomLocationSlot<YYLTYPE>(yyinput).location'
  return 'yylocationSlot(yyinput).location'
}

function locationEdit(use: Use, plan: Plan): Edit {
  const { node } = use
  const isWhole = plan.customLocations || !memberOf(wrapped(node))
  const location = isWhole ? wholeLocation(plan) : 'yymatchLocation(yyinput)'
  const member = plan.grammar.settings.locationType ? undefined : locationMemberOf(node)
  if (member) return replace(member.node, `${location}.${member.path}`)
  return replaceVariable(use, location)
}
