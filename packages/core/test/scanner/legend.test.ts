// The comments and labels by which a person follows a generated scanner.
import { transformSync } from 'oxc-transform'
import { describe, expect, test } from 'vitest'
import { generateFrom } from '../../../../tests/support/load.js'
import { grammarFor, SHAPES, splitter } from './helpers.js'

/** The JavaScript that a debugger shows, without indentation. The scanner starts on line 2. */
function javaScriptFor(scanner: string, declarations = '', literals = ''): string {
  const { code } = generateFrom(grammarFor(scanner, declarations, literals))
  return transformSync('g.ts', code!).code.replace(/^\s+/gm, '')
}

const NUMBERS = '%%\n[0-9]+("."[0-9]+)?([eE][0-9]+)? return A\n[a-zа-я_]+ return B\n"/*"[^*\\n]*"*/" return C'

test('each comparison stands under its characters', () => {
  const code = javaScriptFor(NUMBERS)
  expect(code).toContain('// [0-9]\nif (yycode >= 48 && yycode <= 57)')
  expect(code).toContain("// '.'\nif (yycode === 46)")
  expect(code).toContain('// [_a-zа-я]\nif (')
  expect(code).toContain('// [^\\n*]\nif (')
})

test('each case stands under its character', () => {
  expect(javaScriptFor('%%\nab return A\ncd return B\nef return C\n\\\\h ;')).toContain("// '\\\\'\ncase 92:")
})

test('each jump leads to a comment with its name, and a state has an example', () => {
  const [code] = /^function yyscan\([^]*?^\}/m.exec(generateFrom(grammarFor(NUMBERS)).code!)!
  const targets = new Set(Array.from(code.matchAll(/(?:break|continue) (yy\w+)/g), ([, name]) => name))
  expect(targets).toContain('yyruleAtLine3')
  expect(targets).toContain('yybackUpToLine3')
  for (const name of targets) expect(code).toMatch(new RegExp(`^ *// ${name}\\b`, 'm'))
  expect(code).toMatch(/\/\/ yystate\d+: as after '0e'/)
})

test('shortcuts are listed by their characters', () => {
  const code = javaScriptFor('%%\n[ \\t]+ ;\n<<LITERALS>>', '', "| '{' { $$ = 0 }")
  expect(code).toMatch(/"(?:\t|\\t) ": -2/)
  expect(code).toMatch(/\/\/ '\{'\n"\{": \d/)
})

test('a table names its columns and its states', () => {
  const code = javaScriptFor('%%\n"if" return A\n[0-9]+ return B', '%define api.push-pull both')
  expect(code).toMatch(/\/\/ +2: \[0-9\]\n\/\/ +3: 'f'\n\/\/ +4: 'i'/)
  expect(code).toMatch(/\/\/ +State \d: as after 'if'; label 3\n/)
})

describe.each(SHAPES)('$shape', ({ rule, declaration }) => {
  test('each action stands under its pattern, with its line and start conditions', () => {
    const scanner = `%x S\n%%\nab return A\n<S>c+ |\n<*>d+ BEGIN(S)\n"--".* ;\n<S><<EOF>> return B${rule}`
    const code = javaScriptFor(scanner, declaration)
    expect(code).toContain('// Line 4: ab\n')
    expect(code).toContain('// Line 5: <S>c+\n// Line 6: <*>d+\n')
    expect(code).toContain('// Line 7: "--".*\n')
    expect(code).toContain('// Line 8: <S><<EOF>>\ncase 1:')
  })

  test('no character can break out of a comment', () => {
    const scanner = `%%\n"</"\\u2028+"*/" return A\n[\\r\\u2029]x return B${rule}`
    expect(splitter(scanner, declaration)('</\u2028*/\rx')).toBe('A:</\u2028*/ B:\rx')
    expect(javaScriptFor(scanner, declaration)).not.toContain('</')
  })
})
