// A feature of one rule must neither slow the others down nor change what they do.
import { expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { grammarFor, SHAPES, splitter } from './helpers.js'

const codeOf = (scanner: string) => generateFrom(grammarFor(scanner)).code!

test('a loop with two entries is still code, and matches what its pattern does', () => {
  const scanner = '%%\nx(b(cb)*|c(bc)*b)x return A\n[bcx] return B'
  expect(codeOf(scanner)).toContain('yyresume')
  expect(codeOf(scanner)).not.toContain('yydfa')
  const split = splitter(scanner)
  for (let bits = 1; bits < 128; bits++) {
    const text = `x${bits.toString(2).slice(1).replaceAll('0', 'b').replaceAll('1', 'c')}x`
    expect(split(text) === `A:${text}`, text).toBe(/^x(b(cb)*|c(bc)*b)x$/.test(text))
  }
})

test('only the actions that mention per-parse code are made for each parse', () => {
  const code = codeOf(
    '%%\n%{\nlet count = 0\ntype Own = 1\n%}\na count++\nb void (1 as Own)\nc { let count = 7; count-- }',
  )
  const perParse = /^function yyopenText[^]*?^\}/m.exec(code)![0]
  expect(['count++', 'as Own', 'count--'].map((text) => perParse.includes(text))).toEqual([true, true, false])
})

test.each(SHAPES)(
  '$shape: an action beside per-parse code can reject, skip and end the input',
  ({ rule, declaration }) => {
    const rules = [
      '%x REST\n%%\n%{\nlet count = 0\n%}',
      '[0-9]+ { var isOdd = ++count % 2; if (isOdd) REJECT; if (+yytext > 0) return A }',
      '[0-9] return B',
      '" " ;',
      '<INITIAL><<EOF>> { if (count > 3) BEGIN(REST) }',
      '<REST><<EOF>> { if (count-- > 4) return C }',
    ]
    const split = splitter(rules.join('\n') + rule, declaration)
    expect(split('12')).toBe('A:1 B:2')
    expect(split('1 0 3 4 5')).toBe('B:1 B:3 A:4 B:5 C:')
  },
)

test.each(SHAPES)(
  '$shape: blanks and single characters go on a match that yymore has begun',
  ({ rule, declaration }) => {
    const split = splitter(`%%\na yymore()\n" " ;\n<<LITERALS>>${rule}`, declaration, "| '+'")
    expect(split('+aa+ a +')).toBe("'+':+ '+':aa+ '+':+")
  },
)

test.each(SHAPES)('$shape: a run of blanks hides the start of a line from ^', ({ rule, declaration }) => {
  const split = splitter(`%%\n^" "*a return A\na return B\n[ \\n]+ ;${rule}`, declaration)
  expect(split(' a\n a\na')).toBe('A: a B:a A:a')
})

test.each(SHAPES)(
  '$shape: a value that a skipped match has left is no value of the next token',
  ({ rule, declaration }) => {
    const { tokenize } = load(
      `%lex\n%%\na yylval = 1\n<<LITERALS>>${rule}\n/lex\n${declaration}\n%%\ns: '+' "if" { $$ = 0 };`,
    )
    expect(Array.from(tokenize('a+aif'), ({ value }) => value)).toEqual(['+', 'if'])
  },
)
