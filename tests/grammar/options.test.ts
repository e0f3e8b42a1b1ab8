import { analyze, formatDiagnostic, generate } from '@gaur/core'
import { expect, test } from 'vitest'

const TINY = "%%\ns: 'a';"
const untyped: (...given: unknown[]) => ReturnType<typeof generate> = generate as any

test('the options and the file name may be left out', () => {
  expect(generate(TINY).map!.sources).toEqual(['grammar.y'])
  expect(generate(TINY, { filename: undefined }).code).toBe(generate(TINY).code)
  expect(analyze('%%\ns: t;', {}).diagnostics).toMatchObject([{ file: 'grammar.y' }])
  expect(untyped(TINY, { define: { 'lr.type': undefined }, readFile: () => null }).diagnostics).toEqual([])
})

test.each([
  [undefined, {}, 'the grammar must be'],
  [new Uint8Array(1), {}, 'the grammar must be'],
  [TINY, null, 'the options must be'],
  [TINY, 'g.y', 'the options must be'],
  [TINY, { filename: new URL('file:///g.y') }, 'filename must be'],
  [TINY, { readFile: 'g.l' }, 'readFile must be'],
  [TINY, { readFile: () => new Uint8Array(1) }, 'readFile must return'],
  [TINY, { readFile: async () => '' }, 'readFile must return'],
  [TINY, { define: 'lr.type=ielr' }, 'define must be'],
  [TINY, { define: new Map([['lr.type', 'ielr']]) }, 'define must be'],
  [TINY, { forceDefine: [1] }, 'forceDefine must be'],
  [TINY, { warnings: true }, 'warnings must be'],
  [TINY, { dialect: 'yacc' }, 'dialect must be'],
  [TINY, { directives: '%debug' }, 'directives must be'],
])('ill-typed arguments give a diagnostic (%#)', (source, options, part) => {
  const { code, diagnostics } = untyped(source, options)
  expect(code).toBeUndefined()
  expect(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic))).toEqual([expect.stringContaining(part)])
})

test('conflicts come before the rules and precedence that are useless, as in Bison', () => {
  const { diagnostics } = analyze("%left 'z' %% s: a | b; a: 'x'; b: 'x';", { warnings: 'all' })
  expect(diagnostics.map(({ category }) => category)).toEqual(['conflicts-rr', 'other', 'precedence'])
})

test.each([
  ['%% s: ;', '%% s: %empty ;'],
  ['%% s:;', '%% s: %empty;'],
  ["%% s: 'a' |{ }", "%% s: 'a' | %empty { }"],
  ["%% s: { } | 'a'", "%% s: %empty { } | 'a'"],
  ["%% s:| 'a'", "%% s: %empty | 'a'"],
  ["%start s\n%start s\n%% s: 'a'", "%start s\n\n%% s: 'a'"],
  ["%start s s %% s: 'a'", "%start s  %% s: 'a'"],
])('the fix of %j', (source, fixed) => {
  const { location, replacement } = analyze(source, { warnings: 'all' }).diagnostics[0].fix!
  expect(source.slice(0, location.start.offset) + replacement + source.slice(location.end.offset)).toBe(fixed)
})
