import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { grammarFor, SHAPES, splitter } from './helpers.js'

describe.each(SHAPES)('<<LITERALS>> with an action: $shape', ({ rule, declaration }) => {
  const split = (scanner: string, declarations: string, literals: string) =>
    splitter(scanner + rule, `${declaration}\n${declarations}`, literals)

  test('is an ordinary rule for those texts', () => {
    const rules = `%%\n<<LITERALS>> { if (yytext === '-') return; return yytext === 'do' ? B : yytext }\n[a-z]+ return A`
    expect(split(rules, '', `| "if" | "do" | '+' | '-'`)('if-iffy+do')).toBe(`if:if A:iffy '+':+ B:do`)
  })

  test('may skip, or share its action', () => {
    expect(split('%%\n<<LITERALS>> ;\na return A', '', "| '+'")('+a')).toBe('A:a')
    expect(split('%%\n<<LITERALS>> |\na return A', '', "| '+'")('+a')).toBe('A:+ A:a')
  })

  test.each(['return yytext', 'return same(yytext)'])('%s gives the token, whatever else the text names', (action) => {
    const rules = `%%\n%{\nconst same = (type: string) => type\n%}\n(?i:<<LITERALS>>) ${action}\n"#" return same('NAME')`
    const run = split(rules, '%token PLUS "+" NAME', '| "name" | "Été" | PLUS | NAME')
    expect(run('NAME+éTÉ#')).toBe('name:NAME +:+ Été:éTÉ NAME:#')
  })
})

test('of two literals that differ only in case, the one that is spelt as the text is wins', () => {
  expect(splitter('%%\n(?i:<<LITERALS>>) { void 0; return yytext }', '', '| "on" | "ON"')('ONonOn')).toBe(
    'ON:ON on:on on:On',
  )
})

test('expectedAfter knows the literals of an action', () => {
  const { expectedAfter } = load(grammarFor('%%\n<<LITERALS>> { void 0; return yytext }', '%token IF "if"', '| IF'))
  expect(expectedAfter('').flatMap(({ literal }) => literal ?? [])).toEqual(['if'])
})

test('literals that are their own types need no look-up', () => {
  const { code } = generateFrom(grammarFor('%%\n<<LITERALS>> { void 0; return yytext }', '', `| "if" | '+'`))
  expect(code).not.toMatch(/yyfindLiteral|YYLexeme/)
})

test('yyexpects knows the literal too', () => {
  const { parse } = load(`%lex\n%option caseless\n%%\n" " ;\n<<LITERALS>> return yyexpects(yytext) ? yytext : NAME\n/lex
%token NAME\n%%\nall: "let" NAME { $$ = $2 };`)
  expect(parse('LET Let')).toBe('Let')
})
