import { formatDiagnostic, formatReport, generate } from '@gaur/core'
import { transformSync } from 'oxc-transform'
import { describe, expect, test } from 'vitest'
import { read } from './read.js'

const messagesOf = (source: string, options = {}) =>
  generate(source, options).diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { caret: false }))
const nest = (open: string, middle: string, close: string, depth: number) =>
  open.repeat(depth) + middle + close.repeat(depth)
const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, n) => make(n)).join(' ')

describe('host code', () => {
  const TALL: Record<string, (count: number) => string> = {
    brackets: (count) => `$$ = ${nest('[', '', ']', count)}`,
    functions: (count) => `$$ = ${nest('function () { return ', '1', '}', count)}`,
    templates: (count) => `$$ = ${nest('`${', '1', '}`', count)}`,
    sums: (count) => `$$ = 1${' + 1'.repeat(count)}`,
    'sums in sums': (count) => `$$ = ${nest('(', '1', `${' + 1'.repeat(count / 100)})`, 100)}`,
    calls: (count) => `f${'()'.repeat(count)}`,
    arrows: (count) => `$$ = ${'a => '.repeat(count)}1`,
    'else if': (count) => `${'if (a) b, c; else '.repeat(count)}{}`,
    loops: (count) => `${'for (;;) '.repeat(count)}{}`,
    labels: (count) => `${times(count, (n) => `a${n}:`)} {}`,
    'type arguments': (count) => `let a: ${nest('A<B, ', 'C', '>', count)}`,
  }
  test.each(Object.keys(TALL))('%s are refused by name when very deep, and compile when not', (kind) => {
    const grammar = (count: number) => `%%\ns: 'a' { ${TALL[kind](count)} }`
    expect(messagesOf(grammar(8000))).toEqual([expect.stringMatching(/^grammar.y:2\.\d+.*limit\.nesting/)])
    expect(transformSync('g.ts', generate(grammar(200)).code!).errors).toEqual([])
  })

  const deep = nest('[', '', ']', 300)
  test.each([
    ['a prologue', `%{ ${deep} %} %% s: 'a'`, 'bison'],
    ['the epilogue', `%% s: 'a' %% ${deep}`, 'bison'],
    ['a tag', `%type <${deep}> s %% s: 'a'`, 'bison'],
    ["a group's tag", `%% s: <${deep}>('a')`, 'bison'],
    ['a parameter', `%param {a: ${deep}} %% s: 'a'`, 'bison'],
    ['the value type', `%define api.value.type {${deep}} %% s: 'a'`, 'bison'],
    ['a scanner', `%lex\n%%\na { ${deep}; return 'a' }\n/lex\n%% s: 'a'`, 'bison'],
    ["Jison's action", `%%\ns: 'a' { $$ = ${deep} };`, 'jison'],
  ])('the limit holds in %s, and can be raised', (_, source, dialect) => {
    expect(messagesOf(source, { dialect })).toEqual([expect.stringContaining('limit.nesting')])
    expect(messagesOf(source, { dialect, define: ['limit.nesting=400'] })).toEqual([])
  })

  test('long flat code is not deep', () => {
    const pieces = [
      `const list = [${times(6000, (n) => `{ a: [-${n}], b: f<T>(x) },`)}]`,
      `const table = {${times(6000, (n) => `k${n}: () => ${n},`)}}`,
      `class C {${times(6000, (n) => `m${n}() {}`)}}`,
      `switch (x) {${times(6000, (n) => `case k${n}:`)}}`,
      times(6000, () => 'f(x)\n'),
      times(6000, () => 'if (x) f(); else { g() }'),
      `const text = ''${" + 'line'".repeat(4000)}`,
    ]
    expect(messagesOf(`%% s: 'a' %% ${pieces.join('\n')}`)).toEqual([])
  })
})

describe('limits on reading', () => {
  const groups = (depth: number) => `%% s: ${nest('(', "'a'", ')', depth)}`

  test('a definition counts wherever it stands, but not in a comment', () => {
    expect(messagesOf(`// %define limit.nesting 1\n// %define limit.file-size 1\n${groups(2)}`)).toEqual([])
    expect(messagesOf(`// %define limit.nesting 300\n${groups(201)}`)[0]).toContain('more than 200 deep')
    expect(messagesOf(`%rule r: ${nest('(', "'a'", ')', 201)}; %define limit.nesting 300 %% s: r`)).toEqual([])
    expect(messagesOf(`%define limit.file-size 20 ${groups(1)}`)[0]).toContain('limit.file-size')
  })

  test('far too many words are refused while the file is read', () => {
    const source = `${';'.repeat(500_000)} %% s: 'a'`
    expect(messagesOf(source)).toEqual([expect.stringMatching(/^grammar.y:1.500002-500003: error: .*limit.lr-states/)])
    expect(messagesOf(`%define limit.lr-states 200000 ${source}`)).toEqual([])
  })

  test('so is far too much code', () => {
    expect(read(`%% s: 'a' %% ${';'.repeat(2 ** 20 + 1)}`).messages).toEqual([
      expect.stringContaining('limit.file-size'),
    ])
  })

  test('the list of diagnostics has an end', () => {
    const { diagnostics } = generate(`%% s: "${'\\q'.repeat(30_000)}"`)
    expect(diagnostics).toHaveLength(25_001)
    expect(diagnostics.at(-1)!.message).toContain('the rest are not shown')
  })

  test('no limit.nesting lets the call stack overflow', () => {
    const options = { define: ['limit.nesting=1000000'] }
    const inlined = (depth: number) => `%% s: i0; ${times(depth, (n) => `%inline i${n}: i${n + 1};`)} i${depth}: 'a'`
    for (const grammar of [groups, inlined, (depth: number) => `%% s: ${nest('option(', "'a'", ')', depth)}`]) {
      if (grammar !== inlined) expect(read(grammar(800), options).messages).toEqual([])
      expect(messagesOf(grammar(2000), options)[0]).toContain('limit.nesting can allow no more')
    }
  })
})

test('the search for counterexamples stops, and says so, on a long chain of conflicts', () => {
  const source = `%% ${times(5000, (n) => `a${n}: a${n + 1} | 'x';`)} a5000: 'x';`
  const { analysis, diagnostics } = generate(source, { warnings: 'cex,no-other' })
  const shown = diagnostics.filter(({ message }) => message.includes('conflict on token')).length
  expect(shown).toBeGreaterThan(100)
  const notice = `the search stopped after ${shown} of 5000 counterexamples; %define limit.cex-steps raises the limit`
  expect(diagnostics.at(-1)!.message).toBe(notice)
  for (const format of ['text', 'html'] as const) {
    expect(formatReport(analysis, { format, include: ['counterexamples'] }).includes(notice)).toBe(true)
  }
})

test('a conflict at the end of a long chain is explained and reported', () => {
  const source = `%% ${times(12_000, (n) => `a${n}: a${n + 1};`)} a12000: e; e: e e | 'x';`
  const { analysis, diagnostics } = generate(source, { warnings: 'cex' })
  expect(diagnostics.map(({ category }) => category)).toEqual(['conflicts-sr', 'counterexamples'])
  expect(formatReport(analysis, { format: 'text', include: ['counterexamples'] })).toContain("Example: e e • 'x'")
})

test.each([
  ['%token\u00A0A %% s: A', 'no-break space'],
  ['%% s: \u2018a\u2019', 'curly quote'],
  ["%% s: 'a' { $$ = \u201Ca\u201D }", 'curly quote'],
  ["%type <\u2018a\u2019> s %% s: 'a'", 'curly quote'],
  ["%param {a: \u201Ca\u201D} %% s: 'a'", 'curly quote'],
  ['%% s: t[a\u00A0]; t: error', 'no-break space'],
])('a pasted character in %j is named', (source, name) => {
  expect(messagesOf(source)[0]).toContain(name)
})
