import { expect, test } from 'vitest'
import { load } from '../../../../tests/support/load.js'

const texts = (rules: string, text: string) => {
  const { tokenize } = load(`%lex\n%%\n${rules}\n<<LITERALS>>\n/lex\n%token T\n%%\ns: T '+' '-' "--" ' ' { $$ = 0 };`)
  return [...tokenize(text)].map((token: any) => `${token.text}@${token.location.start.offset}`)
}

test.each([
  ['[ \\té]+ ;', ' é\t+ - --', ['+@3', '-@5', '--@7']],
  // A tab goes on with the blanks after it, but a blank alone is a token.
  ['\\t[ ]* ;', '\t  + ', ['+@3', ' @4']],
  ['\\t ;\n\\t"+" return T', '\t\t+\t-', ['\t+@1', '-@4']],
  ['\\t/"+" ;\n\\t return T', '\t+\t', ['+@1', '\t@2']],
])(
  'blanks and single characters are taken the short way only where that changes nothing: %j',
  (rules, text, tokens) => {
    expect(texts(rules, text)).toEqual(tokens)
  },
)

test('each start condition has shortcuts of its own', () => {
  const rules = `" " ;\n"'" BEGIN(RAW);\n"+" return '+'\n<RAW>" " return ' '\n<RAW>"+" ;\n<RAW>"'" BEGIN(INITIAL);`
  const { tokenize } = load(`%lex\n%x RAW\n%%\n${rules}\n/lex\n%%\ns: '+' ' ';`)
  const tokens = [...tokenize("+ '+ +' +")].map((token: any) => `${token.text}@${token.location.start.offset}`)
  expect(tokens).toEqual(['+@0', ' @4', '+@8'])
})

test('an <<EOF>> action that changes the start condition is followed by that of the new one', () => {
  const rules = `<*>"(" yy_push_state(OPEN);\n<*>" " ;\n<OPEN><<EOF>> yy_pop_state();`
  const { parse } = load(`%lex\n%x OPEN\n%%\n${rules}\n<INITIAL><<EOF>> return 'e'\n/lex\n%%\ns: 'e' { $$ = 1 };`)
  expect(parse('( ')).toBe(1)
})

test('a scanner with one start condition stays in it, whatever it begins', () => {
  expect(texts('"#" BEGIN([].pop()!);', '+#+')).toEqual(['+@0', '+@2'])
})
