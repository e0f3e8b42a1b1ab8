// Every way to bind a name, against every name of Gaur's, in every kind of code. The user's name must win inside its
// scope, and must leave Gaur's names their meaning, both its namesake outside and all the others inside.
import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { withScanner } from './support.js'

/** Each binds NAME to the function `own`, and runs BODY in its scope. */
const FORMS = [
  '{ const NAME = own; BODY }',
  '{ let NAME; NAME = own; BODY }',
  '{ const other = 1, NAME: Own = own; BODY }',
  '{ const { NAME } = { NAME: own }; BODY }',
  '{ const { a: [, NAME = own] } = { a: [] }; BODY }',
  '{ const [{ ["a"]: NAME }] = [{ a: own }]; BODY }',
  '{ BODY; function NAME() { return own() } }',
  'for (const NAME of [own]) BODY',
  'for (let NAME = own, once = true; once; once = false) { BODY }',
  'switch (0) { case 0: const NAME = own; default: BODY }',
  'try { throw own } catch (NAME) { BODY }',
  'try { throw [own] } catch ([NAME]: any) { BODY }',
  'label: { const NAME = own; BODY; break label }',
  'run(function () { if (true) { var NAME = own } BODY })',
  'run(function () { for (var NAME of [own]); BODY })',
  'run(function NAME(first) { if (!first) return own(); BODY })',
  'run(NAME => { BODY })',
  'run((NAME: () => string): void => { BODY })',
  'run((() => (NAME: () => string): unknown => BODY)())',
  'run(true ? (NAME): unknown => BODY : undefined)',
  'run(<T,>(NAME: T) => BODY)',
  'run(async (NAME) => BODY)',
  'run(function same<T>(this: void, NAME: T): void { BODY })',
  'run((first, NAME = first, result = BODY) => result)',
  'run((...[NAME]) => BODY)',
  '{ function* each(NAME: () => string) { yield BODY } void [...each(own)] }',
  'run({ method(NAME?: Own) { BODY } }.method)',
  'void Object.assign({ set member(NAME: Own) { BODY } }, { member: own })',
  'new (class { constructor(private readonly NAME: Own) { BODY } })(own)',
  'new (class { #hidden<T>(NAME: T) { BODY } field = this.#hidden(own) })()',
  'void class { static { var NAME = own; BODY } }',
]

const MODULE = `
type Own = () => string
export const seen: unknown[] = []
const own: Own = () => 'own'
const run = (body: any) => body(own)
const see = (value: unknown, others: unknown) => seen.push([typeof value === 'function' ? value() : value, others])`

const inAllForms = (name: string, others: string) =>
  FORMS.map((form) => form.replace('BODY', () => `see(NAME(), ${others})`).replaceAll('NAME', () => name)).join(';\n')

const expectOwn = (seen: unknown[], others: unknown) => expect(seen).toEqual(FORMS.map(() => ['own', others]))

const REFERENCES = ['$$', '$1', '$2', '$9', '$A', '$named', '$unknown']
const MACROS = 'YYACCEPT YYABORT YYERROR YYNOMEM YYBACKUP yyerrok yyclearin YYRECOVERING yychar yynerrs yydebug'.split(
  ' ',
)
const FLEX = `yytext yyleng yylval yylloc yylineno yyerror YY_START BEGIN yy_push_state yy_pop_state yy_top_state yyless
  yymore unput input yyterminate YY_AT_BOL ECHO EOF yyin`.split(/\s+/)
const CONSTANTS = ['A', 'INITIAL', 'OTHER', 'YYEOF', 'YYEMPTY', 'YYNTOKENS', 'make_A', 'given', 'Number']

const DECLARATIONS = `%{ ${MODULE} %}\n%token A B\n%param {given: string}\n%define api.token.constructor`

/** Each has the parser or the scanner written in another form. */
const SHAPES = { plain: '', 'traced and pushed': '%define parse.trace\n%define api.push-pull both' }

describe.each(Object.entries(SHAPES))('%s', (_, shape) => {
  const grammar = ({ scanner = '', action = '', module = '' }) =>
    withScanner(
      `a { ${scanner}\n yylval = Number(yytext.length) + yyleng; return A }\nb return B`,
      `${DECLARATIONS}\n${shape}\n%code { ${module} }`,
      `s: A B[named] { ${action}\n $$ = [$1, $named, @2.start.column, yychar === YYEMPTY, given] };`,
      '%x OTHER',
    )
  const RESULT = [2, 'b', 2, true, 'g']

  // The names that the emitter uses around the user's code, whatever they are today.
  const sample = generateFrom(grammar({ action: 'yyerrok', scanner: '+yytext' })).code!
  const declared = sample.match(/(?<=\b(?:const|let|function) |[(,] ?|: )yy[a-z]\w*/g)!
  const byUse = [...new Set(declared)].sort((a, b) => sample.split(b).length - sample.split(a).length)
  const INTERNAL = [...byUse.filter((name) => !FLEX.includes(name)).slice(0, 14), 'yyloc2', 'yyparse']
  const NAMES = [...REFERENCES, ...MACROS, ...FLEX, ...CONSTANTS, ...INTERNAL]

  test.each(NAMES)('%s in a parser action, a scanner action and module code', (name) => {
    const first = name === '$1' ? '$A' : '$1'
    const inParser = `[${first}, @2.start.column, ${name === 'yynerrs' ? '0' : 'yynerrs'}]`
    const inScanner = name === 'yytext' || name === 'yylineno' ? '["a", yyleng]' : '[yytext, yylineno]'
    const pieces = { module: inAllForms(name, '0'), scanner: inAllForms(name, inScanner) }
    const { parse, seen } = load(grammar({ ...pieces, action: inAllForms(name, inParser) }))
    expectOwn(seen.splice(0), 0)
    expect(parse('ab', 'g')).toEqual(RESULT)
    expectOwn(seen.splice(0, FORMS.length), ['a', 1])
    expectOwn(seen, [2, 2, 0])
  })

  const AT_MODULE_LEVEL = [
    'const NAME = own',
    'function NAME() { return own() }',
    'for (var NAME of [own]);',
    'export const { NAME } = { NAME: own }',
  ]
  const OPEN = [...MACROS, 'input', 'unput', 'BEGIN', 'ECHO', 'YYNTOKENS', 'make_A', '$unknown', 'Symbol', ...INTERNAL]
  test.each(OPEN.filter((name) => name !== 'yychar'))('a module-level %s is what all code sees', (name) => {
    const form = AT_MODULE_LEVEL[OPEN.indexOf(name) % AT_MODULE_LEVEL.length]
    const use = `see(${name}(), 0);`
    const { parse, seen } = load(grammar({ module: form.replaceAll('NAME', () => name), scanner: use, action: use }))
    expect(parse('ab', 'g')).toEqual(RESULT)
    expect(seen).toEqual(Array(2).fill(['own', 0]))
  })
})
