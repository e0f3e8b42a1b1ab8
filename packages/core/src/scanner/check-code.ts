import type { Node } from '@babel/types'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { tokenNames, type Grammar } from '../grammar/grammar.js'
import {
  callOf,
  freeNames,
  isAssigned,
  isNested,
  parentOf,
  spanIn,
  statementOf,
  topLevelBindings,
  wrapped,
  type Use,
} from '../syntax/code/index.js'
import { codeOf, scanningCodeOf, type ScannerFile } from '../syntax/scanner/tree.js'
import { checkHabits } from './check-habits.js'
import { checkNames } from './check-names.js'
import { flexUsesIn, FUNCTIONS, ownNamesOf } from './vocabulary.js'

const NO_OUTPUT = 'a scanner has no output; add yytext to a variable of the per-parse code'
const NO_BUFFERS = 'call yyinclude(text, filename) to scan another text and come back'

/** The parts of flex that have no counterpart. */
const REFUSED = new Map([
  ['ECHO', NO_OUTPUT],
  ['yyout', NO_OUTPUT],
  ['yywrap', 'call yyinclude(text, filename) from an <<EOF>> rule to go on with another text'],
  ['yyextra', 'declare a %lex-param'],
  ['yyscanner', 'a scanner is always reentrant, and has no handle'],
  ['YY_BREAK', 'write break'],
  ['EOF', "input() returns '' at the end"],
  ['yy_flex_debug', 'use the trace option of a parse'],
  ['YY_FATAL_ERROR', 'call yyerror, or throw'],
  ...`yyin yyrestart yy_create_buffer yy_delete_buffer yy_flush_buffer yy_scan_buffer yy_scan_bytes yy_scan_string
  yy_switch_to_buffer yypush_buffer_state yypop_buffer_state YY_CURRENT_BUFFER YY_FLUSH_BUFFER YY_NEW_FILE`
    .split(/\s+/)
    .map((name) => [name, NO_BUFFERS] as const),
])

/** Macros that flex would call, and so that must not be declared here in vain. */
const HOOKS = new Map([
  ['YY_USER_ACTION', 'yylloc is kept for you; for other work, call a function of the per-parse code from the actions'],
  ['YY_USER_INIT', 'the code before the first rule runs once for each parse'],
  ['YY_INPUT', 'pass the text to parse or parseStream'],
])

const READ_ONLY = new Map([
  ['yyleng', 'call yyless'],
  ['yyplace', 'assign yylloc'],
  ['YY_START', 'call BEGIN'],
  ['YYSTATE', 'call BEGIN'],
])

/** Refuses what flex allows in a scanner's code and a generated module cannot do. */
export function checkCode(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): void {
  const ownNames = ownNamesOf(syntax, grammar)
  const conditionNames = syntax.conditions.map(({ name }) => name)
  const meaningful = new Set([...ownNames, ...tokenNames(grammar), ...conditionNames])
  const parseCode = new Set(syntax.parseCode)
  for (const code of scanningCodeOf(syntax)) {
    const uses = new Set(flexUsesIn(code, ownNames))
    const isParseCode = parseCode.has(code)
    for (const use of freeNames(code)) {
      const isFlexUse = uses.has(use)
      const problem = isFlexUse ? problemWith(use, isParseCode, grammar) : misuseOf(use, meaningful)
      if (problem) diagnostics.error(spanIn(code, use), problem)
    }
  }
  for (const code of codeOf(syntax)) {
    for (const use of freeNames(code).filter(({ name }) => !meaningful.has(name))) {
      const reason = REFUSED.get(use.name) ?? HOOKS.get(use.name)
      if (reason) diagnostics.error(spanIn(code, use), `${use.name} is not supported: ${reason}`)
    }
  }
  for (const code of [...grammar.code.moduleLevel, ...syntax.parseCode]) {
    for (const hook of topLevelBindings(code).filter(({ name }) => HOOKS.has(name))) {
      const message = `${hook.name} is not supported: ${HOOKS.get(hook.name)}`
      diagnostics.error(spanIn(code, hook), message)
    }
  }
  checkNames(syntax, grammar, diagnostics)
  checkHabits(syntax, ownNames, diagnostics)
}

/** flex's functions are rewritten where they are called, so they cannot be used as values. */
function misuseOf({ name, node }: Use, meaningful: ReadonlySet<string>): string | undefined {
  if (meaningful.has(name)) return undefined
  if (name === 'yyinput' && callOf(node)) return 'yyinput() is not supported: call input()'
  const isFunction = FUNCTIONS.has(name) && /^(?:yy|YY)/.test(name)
  return isFunction ? `${name} can only be called: write ${name}(…)` : undefined
}

function takesTwo(values: readonly Node[]): boolean {
  return values.length === 2 || values.some(({ type }) => type === 'SpreadElement')
}

function problemWith({ name, node }: Use, isParseCode: boolean, grammar: Grammar): string | undefined {
  if (READ_ONLY.has(name) && isAssigned(node)) {
    return `${name} cannot be assigned: ${READ_ONLY.get(name)}`
  }
  if (name === 'input' && grammar.settings.pushPull !== 'pull') {
    return 'input() cannot be used with %define api.push-pull: it cannot wait for text that has not come yet'
  }
  if (name === 'yyexpects' && callOf(node)!.arguments.length !== 1) return 'yyexpects takes one token'
  if (name === 'yyexpects' && isParseCode && !isNested(node)) {
    return 'yyexpects is for actions and the functions that they call: no token is being read yet'
  }
  if (name === 'yyinclude' && !takesTwo(callOf(node)!.arguments)) {
    return 'yyinclude takes a text and its file name'
  }
  if (name !== 'yyterminate') return undefined
  const call = callOf(node)!
  const isReturned = parentOf(wrapped(call))!.type === 'ReturnStatement' && !isNested(call)
  const isPlain = (isReturned || statementOf(node)) && call.arguments.length === 0 && !isParseCode
  return isPlain ? undefined : 'yyterminate() must be a statement of the action itself'
}
