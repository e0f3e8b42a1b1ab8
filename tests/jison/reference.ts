import { createRequire } from 'node:module'
import { expect } from 'vitest'
import { generateFrom, load, type TestOptions } from '../support/load.js'

const require = createRequire(import.meta.url)
const jison = require('jison')
jison.Jison.print = () => {}
const readerPath = createRequire(require.resolve('jison')).resolve('ebnf-parser')

/** Jison's readers remember %ebnf and %options from one grammar to the next, so each grammar gets new ones. */
export function jisonSyntax(grammar: string) {
  for (const path of Object.keys(require.cache)) if (/(?:ebnf|lex)-parser/.test(path)) delete require.cache[path]
  return createRequire(import.meta.url)(readerPath).parse(grammar)
}

/** What Jison's CommonJS module exports, and how many conflicts Jison saw. */
export function jisonBuild(syntax: object) {
  const generator = new jison.Generator(syntax)
  const module = { exports: {} as any }
  // oxlint-disable-next-line typescript/no-implied-eval -- Jison's output is a script, given as text.
  new Function('exports', 'require', 'module', generator.generate())(module.exports, require, module)
  return { exports: module.exports, conflicts: generator.conflicts as number }
}

export const jisonParser = (grammar: string) => jisonBuild(jisonSyntax(grammar)).exports.parser

export const gaurModule = (grammar: string, options: TestOptions = {}) =>
  load(grammar, { filename: 'g.jison', ...options })
export const gaurParser = (grammar: string, options?: TestOptions) => gaurModule(grammar, options).default

/** Each diagnostic as `line:column severity: message`. */
export function problems(grammar: string, options: TestOptions = {}) {
  return generateFrom(grammar, { filename: 'g.jison', ...options }).diagnostics.map(
    ({ location: { start }, severity, message }) => `${start.line}:${start.column} ${severity}: ${message}`,
  )
}

export function outcome(run: () => unknown) {
  try {
    return { value: run() }
  } catch (error: any) {
    return { message: error.message, hash: error.hash }
  }
}

/** Builds the grammar with both, checks that `use` gives the same with each on every input, and returns that. */
export function agree(grammar: string, inputs: string[], use = (parser: any, input: string) => parser.parse(input)) {
  const [theirs, ours] = [jisonParser(grammar), gaurParser(grammar)]
  return inputs.map((input) => {
    const result = outcome(() => use(ours, input))
    expect(result, `${grammar}\non ${JSON.stringify(input)}`).toEqual(outcome(() => use(theirs, input)))
    return 'value' in result ? result.value : result.message
  })
}

/** Numbers are N, words are ID, and any other character is itself. */
export const WORDS = `%lex
%%
\\s+      /* skip */
[0-9]+    return 'N'
[a-z]+    return 'ID'
<<EOF>>   return 'EOF'
.         return yytext
/lex
`
