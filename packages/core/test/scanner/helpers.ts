import { generateFrom, load, type TestOptions } from '../../../../tests/support/load.js'

/** A grammar that takes any run of the tokens A, B, C and the given literals, around a scanner. */
export function grammarFor(scanner: string, declarations = '', literals = ''): string {
  return `%lex\n${scanner}\n/lex\n${declarations}\n%token A B C\n%%
all: %empty { $$ = [] } | all one { $1.push($2) };
one: A | B | C ${literals};\n`
}

/** A function from a text to its tokens, each as `NAME:text`. */
export function splitter(scanner: string, declarations = '', literals = '') {
  const { tokenize } = load(grammarFor(scanner, declarations, literals))
  return (text: string) => Array.from(tokenize(text), (token: any) => `${token.name}:${token.text}`).join(' ')
}

/** Each as `line.column severity: message`. */
export function problems(source: string, options: TestOptions = {}): string[] {
  return generateFrom(source, options).diagnostics.map(
    ({ location: { start }, severity, message }) => `${start.line}.${start.column} ${severity}: ${message}`,
  )
}

/** The scanner starts on line 2. Warnings about the tokens that it leaves out are dropped. */
export function scannerProblems(scanner: string, declarations = ''): string[] {
  return problems(grammarFor(scanner, declarations)).filter((problem) => !problem.includes('can return the token'))
}

/** What to add to a scanner's rules and to its grammar's declarations to get each shape of generated code. */
export const SHAPES = [
  { shape: 'direct', rule: '', declaration: '' },
  { shape: 'table', rule: '\n\\p{Han} ;', declaration: '' },
  { shape: 'buffered', rule: '', declaration: '%define api.push-pull both' },
]
