// What becomes of flex's variables and functions. No replacement starts with a bracket, which would join it to the
// line before in code without semicolons.
import { flexUsesIn, stringValue, type FlexUse } from '../../scanner/vocabulary.js'
import { importSpecifiers, spanIn, type Code, type CodeToken } from '../../syntax/code/index.js'
import { BISON_LOCATION_MEMBERS } from '../../syntax/code/location-members.js'
import { folderSpecifier, resolvePath } from '../../syntax/paths.js'
import { quote, type Edit } from '../writer.js'
import { conditionEdits } from './conditions.js'
import type { MatchAccess, Replacements } from './forms/form.js'
import type { Plan } from './plan.js'

const EVERYWHERE: Replacements = {
  BEGIN: 'yybegin(yyinput, ',
  yy_push_state: 'yypushCondition(yyinput, ',
  yy_pop_state: 'yypopCondition(yyinput',
  yy_top_state: 'yytopCondition(yyinput',
  YY_START: 'yycondition(yyinput)',
  YYSTATE: 'yycondition(yyinput)',
  yylineno: 'yycurrentLine(yyinput)',
}

const IN_PARSER: Replacements = { ...EVERYWHERE, yytext: 'yylastText(yyinput)', yyleng: 'yylastText(yyinput).length' }

const SCANNER_ONLY = new Set(['yyless', 'yymore', 'unput', 'yyterminate', 'yy_set_bol', 'YY_AT_BOL'])

const IN_SCANNER: Replacements = { ...EVERYWHERE, yyerror: 'yyreporter(yyinput)' }

export function parserEdits(code: Code, plan: Plan): Edit[] {
  const uses = flexUsesIn(code, plan.ownNames)
  for (const { name, token } of uses.filter((use) => SCANNER_ONLY.has(use.name))) {
    plan.diagnostics.error(spanIn(code, token), `${name} can only be called from the scanner's code`)
  }
  return uses.flatMap((use) => editsFor(use, code, IN_PARSER, plan))
}

/** Those that are the same in every form of scanner, and whatever the rest of the action is. */
export function scannerEdits(code: Code, uses: readonly FlexUse[], plan: Plan): Edit[] {
  const edits = uses.flatMap((use) =>
    use.name === 'yylloc' ? [locationEdit(use, code, plan)] : editsFor(use, code, IN_SCANNER, plan),
  )
  return [...edits, ...importEdits(code, plan)]
}

/** Those for `yytext`, `yyless` and the other names that concern the match. */
export function matchEdits(code: Code, uses: readonly FlexUse[], match: MatchAccess, plan: Plan): Edit[] {
  return uses.flatMap((use) => editsFor(use, code, match.names, plan))
}

/** The relative imports of a `.l` file, made relative to the grammar, where the module stands. */
export function importEdits(code: Code, { grammar }: Pick<Plan, 'grammar'>): Edit[] {
  const folder = folderSpecifier(grammar.file.name, code.span.file.name)
  if (folder === './') return []
  return importSpecifiers(code).flatMap((token) => {
    const specifier = stringValue(token)!
    return /^\.\.?(?:\/|$)/.test(specifier) ? [replace(token, quote(resolvePath(folder, specifier)))] : []
  })
}

/** Replaces the tokens from `first` to `last`. */
export function replace(first: CodeToken, text: string, last: CodeToken = first): Edit {
  return { start: first.start, end: last.end, text: first.role === 'shorthand' ? `${first.text}: ${text}` : text }
}

function editsFor(use: FlexUse, code: Code, replacements: Replacements, plan: Plan): Edit[] {
  const { name, token, index } = use
  const text = replacements[name]
  if (text === undefined) return []
  const operands = conditionEdits(use, code, plan)
  const isCall = text.includes('(') && !text.includes(')')
  if (!isCall) return [replace(token, text), ...operands]
  if (code.tokens[index + 1].text === '(') return [replace(token, text, code.tokens[index + 1]), ...operands]
  const { end } = lastOfStatement(code, index)
  return [replace(token, text), ...operands, { start: end, end, text: ')' }]
}

function lastOfStatement({ tokens }: Code, index: number): CodeToken {
  const { depth } = tokens[index]
  const goesOn = (token?: CodeToken) =>
    token && (token.depth > depth || (token.depth === depth && token.slot !== 'statement' && token.text !== ';'))
  let last = index + 1
  while (goesOn(tokens[last + 1])) last++
  return tokens[last]
}

function locationEdit({ token, index }: FlexUse, { tokens }: Code, { customLocations }: Plan): Edit {
  if (customLocations) return replace(token, 'yycustomLocationSlot<YYLTYPE>(yyinput).location')
  if (tokens[index + 1]?.text !== '.') return replace(token, 'yylocationSlot(yyinput).location')
  const field = BISON_LOCATION_MEMBERS.get(tokens[index + 2]?.text)
  return field
    ? replace(token, `yymatchLocation(yyinput).${field}`, tokens[index + 2])
    : replace(token, 'yymatchLocation(yyinput)')
}
