import { beforeAll, expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { createRandom } from '../support/random.js'
import { project, tsc, tsconfig, VERSIONS } from './typescript.js'

/** What a feature adds to a small calculator. Features of the same `group` exclude each other. */
interface Feature {
  declarations?: string
  rules?: string
  scanner?: string
  group?: string
}

const FEATURES: Record<string, Feature> = {
  locations: { declarations: '%locations' },
  locationReferences: {
    rules: "e: '@' e { $$ = @2.start.line + @$.end.offset + @1.first_column };",
    group: 'location',
  },
  locationType: {
    declarations: `%locations\n%define api.location.type {{ from: number }}
      %code { function YYLLOC_DEFAULT(..._: any[]): { from: number } { return { from: 0 } } }`,
    group: 'scanner location',
  },
  parseParameter: { declarations: '%parse-param {scale: number}', rules: "e: '*' e { $$ = $2 * scale };" },
  unusedParameters: { declarations: '%param {spare: string}\n%parse-param {other: Set<string>}' },
  recovery: { rules: "e: '(' error ')' { yyerrok; yyclearin; $$ = yynerrs + Number(YYRECOVERING()) };" },
  macros: {
    rules: `e: '!' e { if ($2 > 1) YYERROR; if ($2 < 0) YYABORT; yyerror('no'); $$ = yychar }
      | '$' e { $$ = $2; YYACCEPT } | '%' e { $$ = 1; if ($2) return; yyerror(String($2)) };`,
  },
  endsInJump: { rules: "e: '~' { throw new Error() } | '^' { YYABORT } | '&' { $$ = 1; return };" },
  midrule: { rules: "e: '[' <string>{ $$ = 'a' } e[inner] { void $<number>0 } ']' { $$ = $2.length + $inner };" },
  emptyRule: {
    declarations: '%type <number[]> list',
    rules: "e: '{' list '}' { $$ = $2.length }; list: %empty { $$ = [] } | list NUM { $1.push($2) };",
  },
  sugar: {
    rules: "e: '<' NUM* (',' NUM)? ';' separated_list('|', (NUM NUM)) '>' { $$ = $2.length + ($3 ?? 0) + $5.length };",
  },
  yyerror: { declarations: '%code { function yyerror(message: string) { void message } }' },
  initialAction: { declarations: '%initial-action { void 0 }' },
  destructor: { declarations: '%destructor { void $$.toFixed() } <number>\n%destructor { } <>' },
  trace: { declarations: '%define parse.trace\n%printer { return String($$) } <*>', group: 'trace' },
  lac: { declarations: '%define parse.lac full', group: 'algorithm' },
  glr: { declarations: '%glr-parser', group: 'algorithm' },
  ambiguous: {
    declarations: '%glr-parser\n%code { export const larger = (a: number, b: number) => Math.max(a, b) }',
    rules:
      "e: '?' %merge <larger> { $$ = 1 } | '?' %merge <larger> { $$ = 2 } | '#' %?{ Math.PI > 3 } NUM { $$ = $3 };",
    group: 'algorithm',
  },
  repair: {
    declarations: '%define parse.repair\n%token <Date> DAY\n%missing { $$ = new Date(@$.start.offset) } DAY',
    rules: 'e: DAY { $$ = $1.getDay() };',
    group: 'algorithm push location scanner',
  },
  repairWithScanner: { declarations: '%define parse.repair', scanner: '', group: 'algorithm push scanner' },
  syntaxTree: { declarations: '%define api.syntax-tree', scanner: '', group: 'algorithm scanner' },
  push: { declarations: '%define api.push-pull push', group: 'push' },
  pushAndPull: { declarations: '%define api.push-pull both', group: 'push' },
  simpleErrors: { declarations: '%define parse.error simple', group: 'errors' },
  verboseErrors: { declarations: '%define parse.error verbose', group: 'errors' },
  customErrors: {
    declarations: '%define parse.error custom\n%code { function yyreport_syntax_error(error: Error) { void error } }',
    group: 'errors',
  },
  translated: { declarations: '%token OTHER _("other")', rules: 'e: OTHER { $$ = 0 };' },
  starts: { declarations: '%start e word\n%type <string> word', rules: "word: 'w' { $$ = 'w' };" },
  tokenConstructors: { declarations: '%define api.token.constructor' },
  tokenTable: { declarations: '%token-table' },
  assertions: { declarations: '%define parse.assert' },
  canonical: { declarations: '%define lr.type canonical-lr' },
  tree: { declarations: '%define api.actions tree', group: 'actions' },
  recogniser: { declarations: '%define api.actions none', group: 'actions' },
  ownNames: {
    declarations: '%code { export class Location {} export type Position = 1; export const text = 1, options = 2 }',
  },
  yylex: {
    declarations: '%code { function* yylex(text: string) { yield { type: NUM, value: +text } } }',
    group: 'scanner',
  },
  scanner: { scanner: '', group: 'scanner' },
  conditions: {
    scanner: `"/*" yy_push_state(C)\n<C>"*/" { yy_pop_state() }\n<C>.|\\n ;\n<C><<EOF>> { BEGIN(INITIAL); yyterminate() }
^"#"$ { void [YY_START, yy_top_state(), yylineno, yylloc.start, yyleng] }`,
    rules: "e: '`' { BEGIN(C); $$ = 0 };",
    group: 'scanner',
  },
  rescanning: {
    scanner: `ab/c yyless(1)\nx+/y+z yymore()\nu { unput('1') }\n\\p{L} |\n"_" { if (yyleng > 1) return '+'; yyerror('odd') }`,
    group: 'scanner',
  },
  readingAhead: { scanner: `"//" { while (input()) continue }`, group: 'scanner push' },
  scannerDebug: { scanner: '', declarations: '%debug', group: 'scanner trace' },
}

function grammarWith(names) {
  const features = names.map((name) => FEATURES[name])
  const all = (part) => features.map((feature) => feature[part] ?? '').join('\n')
  const scanner = `%lex\n${names.includes('conditions') ? '%x C\n' : ''}${names.includes('scannerDebug') ? '%option debug\n' : ''}%%
%{\nlet count = 0\n%}\n[0-9]+ { yylval = Number(yytext) + count++; return NUM }\n<<LITERALS>>\n${all('scanner')}\n/lex`
  return `${features.some((feature) => feature.scanner !== undefined) ? scanner : ''}
${all('declarations')}
%token <number> NUM\n%type <number> e\n%left '+'\n%precedence '@' '*' '!' '$' '%'
%%\ne: NUM | e '+' e { $$ = $1 + $3 };\n${all('rules')}`
}

/** Each feature alone, then seeded mixtures. */
function combinations() {
  const names = Object.keys(FEATURES)
  const random = createRandom(6)
  const mixtures = Array.from({ length: 12 }, () => {
    const taken = new Set()
    const shuffled = names.map((name) => [random.fraction(), name]).sort(([a], [b]) => a - b)
    return shuffled.slice(0, 4 + random.below(12)).flatMap(([, name]) => {
      const groups = FEATURES[name].group?.split(' ') ?? []
      if (groups.some((group) => taken.has(group))) return []
      for (const group of groups) taken.add(group)
      return name
    })
  })
  const withTrees = ['rescanning', 'starts', 'trace', 'repairWithScanner'].map((name) => [name, 'syntaxTree'])
  return [[], ...names.map((name) => [name]), ...withTrees, ...mixtures]
}

const files = { 'tsconfig.json': tsconfig({ erasableSyntaxOnly: true, isolatedModules: true }) }
const refusals = new Set()

beforeAll(() => {
  for (const names of combinations()) {
    const name = names.join('-') || 'plain'
    const { code, declarations, diagnostics, analysis } = generateFrom(grammarWith(names), {
      warnings: 'none',
    })
    for (const { message, lineText } of diagnostics) refusals.add(`${message}: ${lineText}`)
    if (analysis.grammar?.useless.rules.length) refusals.add(`${name} has useless rules`)
    if (code) Object.assign(files, { [`${name}.ts`]: code, [`${name}.d.y.ts`]: declarations })
  }
})

/** Each distinct error once, with the generated line and the first module that has it. */
function summarise(output) {
  const errors = new Map()
  for (const line of output.split('\n').filter((text) => /^\S/.test(text))) {
    const [, file, row, message] = /^(.*)\((\d+),\d+\): (.*)/.exec(line) ?? [line, '', 0, line]
    const key = `${message}\n${files[file]?.split('\n')[row - 1]}`
    if (!errors.has(key) || file.length < errors.get(key).length) errors.set(key, file)
  }
  return Array.from(errors, ([key, file]) => `${file}: ${key}`).join('\n')
}

test('every combination of features is generated', () => expect([...refusals]).toEqual([]))

test.each(VERSIONS)('modules and their declarations pass the strictest checks of TypeScript %s', (version) => {
  expect(summarise(tsc(project(version, files)))).toBe('')
})

test('they pass in a project that is only half strict, too', () => {
  const loose = tsconfig({ strictNullChecks: false, exactOptionalPropertyTypes: false })
  expect(summarise(tsc(project('7.1', { ...files, 'tsconfig.json': loose })))).toBe('')
})
