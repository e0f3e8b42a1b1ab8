import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar } from '../grammar/grammar.js'
import { declaredNames, isAssigned, spanIn, variablesIn, type Code } from '../syntax/code/index.js'
import { scanningCodeOf, type ScannerFile } from '../syntax/scanner/tree.js'
import { flexUsesIn, ownNamesOf, type FlexUse } from './vocabulary.js'

const ONE_INPUT = 'a parse reads the one input that it is given'

/** The parts of flex that have no counterpart. */
const REFUSED = new Map([
  ['REJECT', 'the longest match always wins; use yyless or a start condition'],
  ['ECHO', 'a scanner has no output'],
  ['yyout', 'a scanner has no output'],
  ['yyextra', 'declare a %lex-param'],
  ['yy_flex_debug', 'use the trace option of a parse'],
  ['YY_FATAL_ERROR', 'call yyerror, or throw'],
  ...`yyin yyrestart yywrap yy_create_buffer yy_delete_buffer yy_flush_buffer yy_scan_buffer yy_scan_bytes yy_scan_string
  yy_switch_to_buffer yypush_buffer_state yypop_buffer_state YY_CURRENT_BUFFER YY_FLUSH_BUFFER YY_NEW_FILE`
    .split(/\s+/)
    .map((name) => [name, ONE_INPUT] as const),
])

/** Macros that flex would call, and so that must not be declared here in vain. */
const HOOKS = new Map([
  ['YY_USER_ACTION', 'yylloc is kept for you'],
  ['YY_USER_INIT', 'the code before the first rule runs once for each parse'],
  ['YY_INPUT', 'pass the text to parse or parseStream'],
])

const READ_ONLY = new Map([
  ['yylineno', 'lines are counted for you'],
  ['yyleng', 'call yyless'],
  ['YY_START', 'call BEGIN'],
  ['YYSTATE', 'call BEGIN'],
])

/** Refuses what flex allows in a scanner's code and a generated module cannot do. */
export function checkCode(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): void {
  const ownNames = ownNamesOf(syntax, grammar)
  const tokenNames = new Set(grammar.symbols.map(({ identifier }) => grammar.settings.tokenPrefix + identifier))
  for (const code of scanningCodeOf(syntax)) {
    for (const token of variablesIn(code)) {
      const { text } = token
      if (!REFUSED.has(text) || ownNames.has(text) || tokenNames.has(text) || declaredNames(code).has(text)) continue
      diagnostics.error(spanIn(code, token), `${text} is not supported: ${REFUSED.get(text)}`)
    }
    checkParameters(code, syntax, grammar, diagnostics)
    for (const use of flexUsesIn(code, ownNames)) {
      const problem = problemWith(use, code, syntax, grammar)
      if (problem) diagnostics.error(spanIn(code, use.token), problem)
    }
  }
  for (const code of syntax.moduleCode) checkModuleCode(code, ownNames, diagnostics)
  for (const code of [...syntax.moduleCode, ...syntax.parseCode]) {
    for (const token of variablesIn(code).filter(({ text }) => HOOKS.has(text))) {
      diagnostics.error(spanIn(code, token), `${token.text} is not supported: ${HOOKS.get(token.text)}`)
    }
  }
}

function problemWith(
  { name, token, index }: FlexUse,
  code: Code,
  syntax: ScannerFile,
  grammar: Grammar,
): string | undefined {
  if (READ_ONLY.has(name) && isAssigned(code, token)) return `${name} cannot be assigned: ${READ_ONLY.get(name)}`
  if (name === 'input' && grammar.settings.pushPull !== 'pull') {
    return 'input() cannot be used with %define api.push-pull: it cannot wait for text that has not come yet'
  }
  if (name !== 'yyterminate') return undefined
  const before = code.tokens[index - 1]
  const startsStatement = !(before?.text === 'return' && token.slot !== 'statement' ? before : token).nested
  const isPlain = startsStatement && code.tokens[index + 2]?.text === ')' && !syntax.parseCode.includes(code)
  return isPlain ? undefined : 'yyterminate() must be a statement of the action itself'
}

/** Only a warning, since the name may be that of a local variable that is declared further in. */
function checkParameters(code: Code, syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): void {
  for (const { name, forScanner } of grammar.code.parameters) {
    const token = forScanner ? undefined : variablesIn(code).find(({ text }) => text === name)
    if (!token || grammar.code.declaredNames.has(name)) continue
    if ([code, ...syntax.parseCode].some((piece) => declaredNames(piece).has(name))) continue
    diagnostics.warn('other', spanIn(code, token), `the scanner cannot see the %parse-param ${name}; use %param`)
  }
}

/** `input` is left alone: it is too likely to be the name of a function's parameter. */
function checkModuleCode(code: Code, ownNames: ReadonlySet<string>, diagnostics: Diagnostics): void {
  for (const { name, token, index } of flexUsesIn(code, ownNames)) {
    if (name === 'input' || name === 'yyerror' || code.tokens[index + 1]?.text !== '(') continue
    diagnostics.error(spanIn(code, token), `${name} belongs to a parse, so module-level code cannot call it`, {
      notes: [{ message: 'move this code into a %{ %} block between %% and the first rule' }],
    })
  }
}
