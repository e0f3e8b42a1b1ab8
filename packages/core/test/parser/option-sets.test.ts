import { expect, test } from 'vitest'
import { parserFor } from './support.js'

// With `splits`, a conflict that precedence does not settle makes the GLR parser really follow two stacks.
const rules = (splits: boolean) => `
  lines: %empty { $$ = [] } | lines line { $1.push($2) };
  line: e ';' | error ';' { yyerrok; $$ = 'error' } ${splits ? "| one '!' '?' | other '!' ';'" : "| one '!' ';'"};
  one: ID; ${splits ? 'other: ID;' : ''}
  e: N
   | e '<' e { $$ = Number($1 < $3) }
   | e '+' e { $$ = $1 + $3 }
   | e '-' e { $$ = $1 - $3 }
   | e '/' e { if ($3 === 0) { yyerror('division by zero'); YYERROR } $$ = $1 / $3 }
   | e '^' e { $$ = $1 ** $3 }
   | '-' e %prec '/' { $$ = -$2 }
   | '(' e ')' { $$ = $2 };`

const CASES: [text: string, value: unknown, errors: string[]][] = [
  ['1 + 8 / 2 - 3; 2 ^ 3 ^ 2; -2 ^ 2; (1 < 2) + 1; a!;', [2, 512, -4, 2, 'a'], []],
  ['', [], []],
  ['1 +\n+ 2; 3;', ['error', 3], ["syntax error, unexpected '+', expecting '-' or N or '('"]],
  ['1 < 2 < 3;', ['error'], ["syntax error, unexpected '<'"]],
  ['4 / 0; 5; 6 ) ;', ['error', 5, 'error'], ['division by zero', "syntax error, unexpected ')'"]],
  ['(1', undefined, ['syntax error, unexpected end of file']],
]

const CHOICES = [
  ['lalr', 'ielr', 'canonical-lr'].map((type) => `%define lr.type ${type}`),
  ['', '%define api.push-pull push', '%glr-parser', '%glr-parser %define api.push-pull push'],
  ['', '%locations'],
  ['', '%define parse.lac full'],
  ['', '%define parse.trace'],
]
const optionSets = CHOICES.reduce((sets, choices) =>
  sets.flatMap((set) => choices.map((choice) => `${set} ${choice}`.trim())),
)

test.each(optionSets)('the calculator works with %s', (options) => {
  const module = parserFor(
    rules(options.includes('glr')),
    `${options}\n%nonassoc '<' %left '+' '-' %left '/' %right '^'`,
  )
  for (const [text, value, reasons] of CASES) {
    const errors: string[] = []
    const trace: string[] = []
    const settings = { onError: ({ reason }: any) => errors.push(reason), trace: (line: string) => trace.push(line) }
    const run = () => {
      if (!options.includes('push')) return module.parse(text, settings)
      const parser = module.createPushParser(settings)
      for (const character of text) parser.write(character)
      return parser.end()
    }
    if (value) expect(run()).toEqual(value)
    else expect(run).toThrow(module.ParseError)
    expect(errors).toEqual(reasons)
    expect(trace.length > 0).toBe(options.includes('trace'))
  }
})
