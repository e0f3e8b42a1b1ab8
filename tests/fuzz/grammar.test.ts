// Whatever the text of a grammar, the generator gives a located error or a module, and can print what it found.
import {
  analyze,
  formatDiagnostic,
  formatReport,
  generate,
  type Analysis,
  type Diagnostic,
  type Generated,
} from '@gaur/core'
import fc from 'fast-check'
import { transformSync } from 'oxc-transform'
import { expect, test } from 'vitest'
import { hasOwnScanner, mutated, soup, structured } from './grammar-texts.js'
import { check, timeout } from './support.js'

const FORMATS = ['text', 'xml', 'graph', 'html'] as const
const WARNINGS = fc.constantFrom('other', 'none', 'all,yacc,dangling-alias', 'cex')

function checkPlaces(source: string, diagnostic: Diagnostic) {
  for (const { file, location, lineText } of [diagnostic, ...diagnostic.notes.filter((note) => note.location)]) {
    const { start, end } = location!
    const before = source
      .slice(0, start.offset)
      .replace(/^\uFEFF/, '')
      .split(/\r\n?|\n/)
    const isRight =
      file === 'g.y' &&
      start.offset >= 0 &&
      start.offset <= end.offset &&
      end.offset <= source.length &&
      start.line === before.length &&
      start.column === before.at(-1)!.length + 1 &&
      lineText!.startsWith(before.at(-1)!)
    if (!isRight) expect.fail(`misplaced: ${JSON.stringify(diagnostic)}`)
  }
  expect(formatDiagnostic(diagnostic, { fixit: true })).toMatch(/^g\.y:(?:[\d.-]+:)? (?:error|warning): \S/)
}

function syntaxErrors(code: string, filename = 'g.ts') {
  const { errors } = transformSync(filename, code, { typescript: { onlyRemoveTypeImports: true } })
  return errors.filter(({ severity }) => String(severity) === 'Error').map(({ codeframe }) => codeframe)
}

/** The user's code without the generator's: each piece where it could stand in a module of its own. */
function usersCode({ code, rules, symbols }: NonNullable<Analysis['grammar']>) {
  const actions = [
    ...code.initialActions,
    ...rules.flatMap(({ action }) => action ?? []),
    ...symbols.flatMap(({ destructor, printer }) => [destructor ?? [], printer ?? []].flat()),
  ]
  const withoutReferences = ({ code, references }: (typeof actions)[number]) =>
    references.reduceRight((text, { token }) => `${text.slice(0, token.start)}$x ${text.slice(token.end)}`, code.text)
  const types = [
    code.valueType,
    ...[...symbols, ...code.parameters].map(({ type }) => type),
    ...actions.flatMap(({ references }) => references.map(({ cast }) => cast)),
  ]
  return [
    ...[...code.prologue, code.epilogue].map((piece) => piece?.text ?? ''),
    [...code.prologue, code.epilogue].map((piece) => piece?.text).join('\n'),
    ...(code.union?.bodies ?? []).map(({ text }) => `type U = {${text}}`),
    ...actions.map((action) => `function f() {${withoutReferences(action)}}`),
    ...rules.flatMap((rule) => (rule.isPredicate ? `if ((${withoutReferences(rule.action!)})) {}` : [])),
    ...rules.flatMap(({ merge }) => (merge ? `x = [${merge.text}(1)]` : [])),
    ...types.flatMap((type) => (type ? [`type T = (${type.text}\n)`, `let x: ${type.text}\n= y`] : [])),
  ]
}

/** A fix must not break a grammar that had only warnings. */
function checkFix(source: string, diagnostics: readonly Diagnostic[]) {
  const fix = diagnostics.findLast((diagnostic) => diagnostic.fix)?.fix
  if (!fix) return
  const fixed = source.slice(0, fix.location.start.offset) + fix.replacement + source.slice(fix.location.end.offset)
  expect(analyze(fixed, { warnings: 'none' }).diagnostics).toEqual([])
}

function checkModule(source: string, { code, declarations, analysis }: Generated, hasValidCode: boolean) {
  const errors = [...syntaxErrors(code!), ...syntaxErrors(declarations!, 'g.d.ts')]
  if (errors.length === 0) return
  const mayBeUsers =
    !hasValidCode &&
    (hasOwnScanner(source) || usersCode(analysis.grammar!).some((piece) => syntaxErrors(piece).length > 0))
  if (!mayBeUsers) expect(errors).toEqual([])
}

/** Also checks that the texts are no waste of time: at least the `share` of them must get as far as a module. */
function checkTexts(cases: number, texts: fc.Arbitrary<string>, share: number, hasValidCode = false) {
  const counts = { all: 0, modules: 0 }
  const property = fc.property(texts, WARNINGS, fc.constantFrom(...FORMATS), (source, warnings, format) => {
    const generated = generate(source, { filename: 'g.y', warnings, forceDefine: { 'limit.cex-steps': 100 } })
    const { code, diagnostics, analysis } = generated
    counts.all++
    for (const diagnostic of diagnostics) checkPlaces(source, diagnostic)
    expect(code === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'))
    if (analysis.automaton) {
      const report = formatReport(analysis, { format, include: ['itemsets', 'lookaheads', 'solved'] })
      expect(report.includes('$accept') && !report.includes('[object Object]')).toBe(true)
    }
    if (code === undefined) return
    counts.modules++
    checkModule(source, generated, hasValidCode)
    checkFix(source, diagnostics)
  })
  check(cases, property)
  expect(counts.modules / counts.all).toBeGreaterThan(share)
}

test('words in any order', { timeout }, () => checkTexts(3000, soup, 0.005))

test('real grammars with slips in them', { timeout }, () => checkTexts(250, mutated, 0.1))

test('random grammars with sugar, directives and actions', { timeout }, () => checkTexts(80, structured, 0.4, true))
