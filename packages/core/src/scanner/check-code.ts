import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Grammar } from '../grammar/grammar.js'
import { declaredNames, isAssigned, spanIn, variablesIn, type Code } from '../syntax/code/index.js'
import { codeOf, scanningCodeOf, type ScannerFile } from '../syntax/scanner/tree.js'
import { isLocal } from './locals.js'
import { flexUsesIn, FUNCTIONS, ownNamesOf, type FlexUse } from './vocabulary.js'

const ONE_INPUT = 'a parse reads the one input that it is given'

/** The parts of flex that have no counterpart. */
const REFUSED = new Map([
  ['REJECT', 'the longest match always wins; use yyless or a start condition'],
  ['ECHO', 'a scanner has no output'],
  ['yyout', 'a scanner has no output'],
  ['yyextra', 'declare a %lex-param'],
  ['yyscanner', 'a scanner is always reentrant, and has no handle'],
  ['YY_BREAK', 'write break'],
  ['EOF', "input() returns '' at the end"],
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
  const meaningful = new Set([
    ...ownNames,
    ...grammar.symbols.map(({ identifier }) => grammar.settings.tokenPrefix + identifier),
    ...syntax.conditions.map(({ name }) => name),
  ])
  const hidden = hiddenParameters(syntax, grammar)
  const parseCode = new Set(syntax.parseCode)
  for (const code of scanningCodeOf(syntax)) {
    const uses = flexUsesIn(code, ownNames)
    checkUncalled(code, uses, meaningful, diagnostics)
    checkParameters(code, hidden, diagnostics)
    for (const use of uses) {
      const problem = problemWith(use, code, parseCode.has(code), grammar)
      if (problem) diagnostics.error(spanIn(code, use.token), problem)
    }
  }
  const { prologue, epilogue } = grammar.code
  for (const code of [...prologue, ...syntax.moduleCode, ...(epilogue ? [epilogue] : [])]) {
    checkModuleCode(code, ownNames, diagnostics)
  }
  for (const code of codeOf(syntax)) {
    for (const token of variablesIn(code)) {
      const isRefused = REFUSED.has(token.text) && !meaningful.has(token.text) && !isLocal(code, token)
      const reason = isRefused ? REFUSED.get(token.text) : HOOKS.get(token.text)
      if (reason) diagnostics.error(spanIn(code, token), `${token.text} is not supported: ${reason}`)
    }
  }
}

/** flex's functions are rewritten where they are called, so they are no values. */
function checkUncalled(
  code: Code,
  uses: readonly FlexUse[],
  meaningful: ReadonlySet<string>,
  diagnostics: Diagnostics,
): void {
  const called = new Set(uses.map(({ token }) => token))
  for (const [index, token] of code.tokens.entries()) {
    const { kind, role, text } = token
    if (kind !== 'name' || role === 'property' || called.has(token) || meaningful.has(text)) continue
    if (text === 'yyinput' && code.tokens[index + 1]?.text === '(') {
      diagnostics.error(spanIn(code, token), 'yyinput() is not supported: call input()')
    } else if (FUNCTIONS.has(text) && /^(?:yy|YY)/.test(text) && !isLocal(code, token)) {
      diagnostics.error(spanIn(code, token), `${text} can only be called: write ${text}(…)`)
    }
  }
}

function problemWith(
  { name, token, index }: FlexUse,
  code: Code,
  isParseCode: boolean,
  grammar: Grammar,
): string | undefined {
  if (READ_ONLY.has(name) && isAssigned(code, token)) return `${name} cannot be assigned: ${READ_ONLY.get(name)}`
  if (name === 'input' && grammar.settings.pushPull !== 'pull') {
    return 'input() cannot be used with %define api.push-pull: it cannot wait for text that has not come yet'
  }
  if (name !== 'yyterminate') return undefined
  const before = code.tokens[index - 1]
  const startsStatement = !(before?.text === 'return' && token.slot !== 'statement' ? before : token).nested
  const isPlain = startsStatement && code.tokens[index + 2]?.text === ')' && !isParseCode
  return isPlain ? undefined : 'yyterminate() must be a statement of the action itself'
}

/** Only a warning, since the name may be that of a global too. */
function checkParameters(code: Code, hidden: ReadonlySet<string>, diagnostics: Diagnostics): void {
  const tokens = variablesIn(code).filter((token) => hidden.has(token.text) && !isLocal(code, token))
  for (const [name, token] of new Map(tokens.toReversed().map((one) => [one.text, one]))) {
    diagnostics.warn('other', spanIn(code, token), `the scanner cannot see the %parse-param ${name}; use %param`)
  }
}

/** The parameters that only the parser has, unless the scanner sees something else of that name. */
function hiddenParameters({ parseCode }: ScannerFile, { code }: Grammar): Set<string> {
  const declared = new Set([...code.declaredNames, ...parseCode.flatMap((piece) => [...declaredNames(piece)])])
  return new Set(code.parameters.flatMap(({ name, forScanner }) => (forScanner || declared.has(name) ? [] : name)))
}

/** `input` is left alone: it is too likely to be the name of a function's parameter. */
function checkModuleCode(code: Code, ownNames: ReadonlySet<string>, diagnostics: Diagnostics): void {
  for (const { name, token } of flexUsesIn(code, ownNames)) {
    if (name === 'input' || name === 'yyerror' || ownNames.has(name)) continue
    const verb = FUNCTIONS.has(name) ? 'call' : 'see'
    diagnostics.error(spanIn(code, token), `${name} belongs to a parse, so module-level code cannot ${verb} it`, {
      notes: [{ message: "pass what it needs as an argument, or move it between the scanner's %% and its first rule" }],
    })
  }
}
