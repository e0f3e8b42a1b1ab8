import { describe, expect, test } from 'vitest'
import { templatesOf } from '../../../../scripts/runtime/templates.js'
import { createRandom } from '../../../../tests/support/random.js'
import { SourceFile } from '../../src/diagnostics/source-file.js'
import { RUNTIME } from '../../src/emit/runtime.generated.js'
import { fold, type Part } from '../../src/emit/template.js'
import { namesIn, syntheticCode, treeOf } from '../../src/syntax/code/index.js'

/** The body of a function, folded with these features on. Lines are given and returned without the function's indent. */
function folded(lines: string[], ...on: string[]) {
  const text = `const YY_TWO = 2\nexport function yyf() {\n${lines.map((line) => line && `  ${line}`).join('\n')}\n}\n`
  const { parts } = templatesOf({ 'f.ts': text }).get('yyf')
  const features = Object.fromEntries(on.map((name) => [name, true]))
  const { texts, names } = fold(parts, { features, userNames: new Set(['Map']) })
  const body = texts[0].split('\n').slice(1, -1)
  return { lines: body.map((line) => line.slice(2)), names: [...names].filter((name) => name !== 'yyf') }
}

describe('folding', () => {
  test('a block loses its braces and its indent, or goes with its comments', () => {
    const lines = [
      'one()',
      '',
      '// Why.',
      'if (yyuses.a) {',
      '  // How.',
      '  if (x) {',
      '    yytwo()',
      '  }',
      '}',
      '',
      'end()',
    ]
    expect(folded(lines, 'a')).toEqual({
      lines: ['one()', '', '// Why.', '// How.', 'if (x) {', '  yytwo()', '}', '', 'end()'],
      names: ['yytwo'],
    })
    expect(folded(lines)).toEqual({ lines: ['one()', '', 'end()'], names: [] })
  })

  test('a block that declares something stays a block', () => {
    const lines = ['if (yyuses.a) {', '  const x = one()', '}']
    expect(folded(lines, 'a').lines).toEqual(['{', '  const x = one()', '}'])
  })

  test('a chain keeps the branches that can be taken', () => {
    const lines = ['if (x) one()', 'else if (yyuses.a && y) two()', 'else if (!yyuses.b) three()']
    expect(folded(lines, 'a').lines).toEqual(['if (x) one()', 'else if (y) two()', 'else three()'])
    expect(folded(lines, 'b').lines).toEqual(['if (x) one()'])
  })

  test.each([
    ['yyuses.a ? yyone : yytwo', 'yyone', 'yytwo'],
    ['(yyuses.a && one()) || two()', 'one() || two()', 'two()'],
    ['(yyuses.a ? x + 1 : x) * 2', '(x + 1) * 2', 'x * 2'],
    ['(yyuses.b || !yyuses.a) && x', 'false', 'x'],
  ])('%s is %s with the feature, and %s without', (expression, on, off) => {
    expect(folded([`return ${expression}`], 'a').lines).toEqual([`return ${on}`])
    expect(folded([`return ${expression}`])).toEqual({ lines: [`return ${off}`], names: off.match(/yy\w+/g) ?? [] })
  })

  test('members are spread into their object', () => {
    const lines = ['return {', '  x,', '  // Why.', '  ...(yyuses.a && { y: 1, z }),', '}']
    expect(folded(lines, 'a').lines).toEqual(['return {', '  x,', '  // Why.', '  y: 1,', '  z,', '}'])
    expect(folded(lines).lines).toEqual(['return {', '  x,', '}'])
  })

  test('a variable goes with its last use, unless its initialiser does something', () => {
    const lines = ['const a = yyone', '// Why.', 'const b = a + 1', 'const c = two()', 'if (yyuses.a) use(b, c)']
    expect(folded(lines, 'a').lines).toEqual([...lines.slice(0, -1), 'use(b, c)'])
    expect(folded(lines)).toEqual({ lines: ['const c = two()'], names: [] })
  })

  test('no statement runs on into the next', () => {
    const lines = ['one()', 'if (yyuses.a) (x as T).two()', ';[x, y] = [y, x]']
    expect(folded(lines, 'a').lines).toEqual(['one()', ';(x as T).two()', ';[x, y] = [y, x]'])
    expect(folded(lines).lines).toEqual(['one()', ';[x, y] = [y, x]'])
  })

  test('numbers are written out, and a hidden global is reached another way', () => {
    expect(folded(["return new Map(x.Map, 'Map', YY_TWO)"]).lines).toEqual([
      "return new globalThis.Map(x.Map, 'Map', 2 /* YY_TWO */)",
    ])
  })

  test.each([
    [['if (x && yyuses.a) one()'], 'f.ts:3: test features first'],
    [['if (yyuses.a) return 1', 'return 2'], 'f.ts:3: this would leave dead code'],
    [['one()', 'const { a } = yyuses'], 'f.ts:4: yyuses can only be used as in yyuses.feature'],
    [['while (x) if (yyuses.a) one()'], 'f.ts:3: put this `if` on a line of its own'],
  ])('%j is refused', (lines, message) => {
    expect(() => folded(lines)).toThrow(message)
  })
})

function featuresOf(parts: readonly Part[]): string[] {
  return parts.flatMap((part: any) => {
    if (part.feature) return [part.feature, ...featuresOf([...part.on, ...part.off])]
    return part.local ? featuresOf(part.parts) : []
  })
}

/** What a user's compiler would object to in a folded declaration. */
function faultsIn(text: string, mentioned: ReadonlySet<string>): string[] {
  const code = syntheticCode(text, new SourceFile('f.ts', text).span(0))
  const { bindings, uses, free } = namesIn(code)
  const isVariable = ({ name, scope }) =>
    !name.startsWith('_') && scope.type !== 'Program' && !scope.type.startsWith('TS')
  const unused = bindings.filter((binding) => isVariable(binding) && !uses.some((use) => use.binding === binding))
  const unknown = free.filter(({ name }) => !mentioned.has(name) && !(name in globalThis))
  const strays = free.filter(({ name }) => !/^yy/i.test(name) && !(name in globalThis))
  return [
    ...treeOf(code).faults.map((fault) => JSON.stringify(fault)),
    ...unused.map(({ name }) => `${name} is not used`),
    ...[...unknown, ...strays].map(({ name }) => `${name} is not declared`),
  ]
}

/** All of them, or of a long list a sample in which few, half and most are on. */
function combinationsOf(names: string[]) {
  const random = createRandom(1)
  const isAll = names.length <= 8
  return Array.from({ length: names.length === 0 ? 0 : Math.min(2 ** names.length, 300) }, (_, bits) => {
    const isOn = (index: number) => (isAll ? (bits >> index) % 2 === 1 : random.fraction() < [0.2, 0.5, 0.8][bits % 3])
    return Object.fromEntries(names.map((name, index) => [name, isOn(index)]))
  })
}

test('whatever the features, no declaration of the runtime has a variable too many or too few', () => {
  for (const { parts } of RUNTIME.values()) {
    const names = [...new Set(featuresOf(parts))]
    const texts = new Map<string, ReadonlySet<string>>()
    for (const features of combinationsOf(names)) {
      const result = fold(parts, { features, userNames: new Set() })
      texts.set(result.texts.join('\n'), result.names)
    }
    for (const [text, mentioned] of texts) expect.soft(faultsIn(text, mentioned), text).toEqual([])
  }
})
