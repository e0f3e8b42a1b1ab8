// A scanner has three levels of code: the module's, each parse's, and each action's. Here are the
// names that are used at a level from which they cannot be seen, and would fail only when the code
// runs.
import { words } from '../common/words.js'
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import type { Span } from '../diagnostics/source-file.js'
import { actionsIn, tokenNames, type Grammar } from '../grammar/grammar.js'
import { freeNames, spanIn, topLevelBindings, type Code } from '../syntax/code/index.js'
import { GLOBAL_VALUES } from '../syntax/reserved-names.js'
import { scanningCodeOf, type ScannerFile } from '../syntax/scanner/tree.js'
import { flexUsesIn, FUNCTIONS, ownNamesOf, VARIABLES } from './vocabulary.js'

/** Globals of browsers and of Node that a variable may well be named like. */
const HOST_GLOBALS = words(`
  close console crypto document event fetch history length location name navigator open origin parent performance
  process self status top window`)

export function checkNames(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): void {
  const ownNames = ownNamesOf(syntax, grammar)
  for (const code of grammar.code.moduleLevel) checkModuleCode(code, ownNames, diagnostics)
  checkParameters(syntax, grammar, diagnostics)
  checkPerParseNames(syntax, grammar, diagnostics)
  checkHiddenVariables(syntax, grammar, diagnostics)
}

/** `input` is left alone: it may be a global. */
function checkModuleCode(code: Code, ownNames: ReadonlySet<string>, diagnostics: Diagnostics): void {
  for (const use of flexUsesIn(code, ownNames)) {
    const { name } = use
    if (name === 'input' || name === 'yyerror' || ownNames.has(name)) continue
    const verb = FUNCTIONS.has(name) ? 'call' : 'see'
    const message = `${name} belongs to a parse, so module-level code cannot ${verb} it`
    const advice = "pass what it needs as an argument, or move it between the scanner's %% and its first rule"
    diagnostics.error(spanIn(code, use), message, { notes: [{ message: advice }] })
  }
}

/**
 * Warns where a scanner uses a `%parse-param`. It is no error, since the name may be a global's
 * too.
 */
function checkParameters(syntax: ScannerFile, { code }: Grammar, diagnostics: Diagnostics): void {
  const perParse = syntax.parseCode.flatMap(topLevelBindings).map(({ name }) => name)
  const declared = new Set([...code.declaredNames, ...perParse])
  const hidden = code.parameters.filter(({ name, forScanner }) => !forScanner && !declared.has(name))
  for (const piece of scanningCodeOf(syntax)) {
    for (const { name } of hidden) {
      const use = freeNames(piece).find((each) => each.name === name)
      if (!use) continue
      const message = `the scanner cannot see the %parse-param ${name}; use %param`
      diagnostics.warn('other', spanIn(piece, use), message)
    }
  }
}

/** What per-parse code declares is for the scanner's actions alone. */
function checkPerParseNames(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): void {
  const { declaredNames, parameters, moduleLevel } = grammar.code
  const parameterNames = parameters.map(({ name }) => name)
  const seenEverywhere = new Set([...declaredNames, ...parameterNames, ...tokenNames(grammar)])
  const isHidden = (name: string): boolean =>
    !seenEverywhere.has(name) && !GLOBAL_VALUES.has(name) && !/^(?:yy|YY|\$)/.test(name)
  const declarations = new Map<string, Span>()
  for (const code of syntax.parseCode) {
    for (const binding of topLevelBindings(code)) declarations.set(binding.name, spanIn(code, binding))
  }
  if (declarations.size === 0) return
  for (const code of [...moduleLevel, ...actionsIn(grammar).map((action) => action.code)]) {
    for (const use of freeNames(code)) {
      if (!declarations.has(use.name) || !isHidden(use.name)) continue
      const message = `${use.name} belongs to the scanner's per-parse code, which only the scanner's actions can see`
      const advice = 'declare it at module level, or keep what both need in an object given by %param'
      const details = { notes: [{ message: advice, span: declarations.get(use.name) }] }
      if (HOST_GLOBALS.has(use.name)) diagnostics.warn('other', spanIn(code, use), message, details)
      else diagnostics.error(spanIn(code, use), message, details)
    }
  }
}

/**
 * flex's variables are nearer to an action than the module's, so a `let yylineno` out there is not
 * what it sees.
 */
function checkHiddenVariables(syntax: ScannerFile, grammar: Grammar, diagnostics: Diagnostics): void {
  const actions = new Set(syntax.rules.flatMap(({ action }) => action ?? []))
  const used = new Set([...actions].flatMap(freeNames).map(({ name }) => name))
  for (const code of [...grammar.code.moduleLevel, ...syntax.parseCode]) {
    for (const binding of topLevelBindings(code)) {
      const { name, kind } = binding
      if (!VARIABLES.has(name) || !used.has(name) || name === 'yyerror' || kind === 'type') continue
      const message = `in the scanner's actions ${name} is the match's, not this one`
      diagnostics.warn('other', spanIn(code, binding), message)
    }
  }
}
