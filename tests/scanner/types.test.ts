import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { generateFrom } from '../support/load.js'
import { createRandom } from '../support/random.js'
import { scratchFolder } from '../support/tools.js'
import { randomScanner } from './random-scanner.js'

const TSC = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')

const compilerOptions = {
  target: 'es2022',
  module: 'preserve',
  types: [],
  noEmit: true,
  strict: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noFallthroughCasesInSwitch: true,
  noImplicitReturns: true,
}

/** For each grammar, the lines in it that tsc finds fault with; or the message, for a fault in generated code. */
function faultyLines(sources: string[]) {
  const modules = sources.map((source) => generateFrom(source))
  const files = Object.fromEntries(modules.map(({ code }, index) => [`g${index}.ts`, code]))
  const cwd = scratchFolder({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) })
  const { stdout, stderr } = spawnSync(process.execPath, [TSC, '--pretty', 'false'], { cwd, encoding: 'utf8' })
  expect(stderr).toBe('')
  const faults = sources.map(() => [])
  for (const [message, index, line, column] of stdout.matchAll(/^g(\d+)\.ts\((\d+),(\d+)\).*/gm)) {
    const place = originalPositionFor(new TraceMap(modules[index].map), { line: +line, column: column - 1 })
    faults[index].push(place.line ?? message)
  }
  return faults
}

const VARIANTS = [
  ['', ''],
  ['', '\\p{Han} ;'],
  ['', '"@" yymore();'],
  ['%define api.push-pull both', ''],
]

const grammarWith = (rules: string, declarations: string) => `%lex\n%x S UNUSED\n%%\n${rules}\n/lex
${declarations}
%token A
%%
all: A;`

test('scanners of every shape pass a strict compiler', () => {
  const random = createRandom(11)
  const scanners = [
    'a return A',
    'a ;',
    'a { var one = 1; if (one) return A }\nb { var two = A; return two }\nc { var three = 3; yylval = three; return A }',
    '<<EOF>> return A',
    'a+/b { if (yyleng > 1) REJECT; return A }\na { var one = 1; if (one) REJECT; yyless(0) }\nab REJECT',
    'a { yylineno = 3; yyfilename = yyfilename + yytext; yylval = yylloc.start.filename; return A }',
    'a { yyinclude(yytext, "f"); if (yyleng) REJECT }\n<<EOF>> return A\n<S><<EOF>> yyinclude("", yyfilename ?? "")',
    'a return A\na { BEGIN(S); return yytext }',
    '<S>a { if (YY_START === INITIAL) return; BEGIN(INITIAL); return yyleng > 1 ? A : undefined }\nb BEGIN S',
    'a+/a*b+ { yylval = [yylloc, yylloc.first_line, yylineno]; yyerror(yytext); yyterminate() }',
    '%{\nlet count = 0\nconst next = () => yytext + count++\n%}\na { yylval = next(); return A }',
    '%{\nlet count = 0\n%}\na { if (count++ > +yytext) REJECT; return A }\na ;\n<S><<EOF>> { count = yyleng; BEGIN(0) }',
    'x(b(cb)*|c(bc)*b)x return A',
    '^a { yy_set_bol(YY_AT_BOL()); yy_push_state(yy_top_state()); yy_pop_state() }\n<S><<EOF>> { yyerror("x"); return 0 }',
  ]
  const sources = [
    ...VARIANTS.flatMap(([head, rule]) => scanners.map((rules) => grammarWith(`${rules}\n${rule}`, head))),
    ...VARIANTS.flatMap(([head, rule]) => [1, 2, 3].map(() => randomScanner(random).gaur(head, rule)))
      .map((source) => source.replace('%}', 'void [depth, fuel, turn]\n%}'))
      .filter((source) => !(source.includes('push-pull') && source.includes('input()'))),
    grammarWith('a { yylloc.file = "x"; return A }', '%locations\n%define api.location.type {{ file: string }}'),
    grammarWith('a { yylloc = yyplace.start.offset; return A }', '%locations\n%define api.location.type {number}'),
    grammarWith('a { (yylloc as any).file = "x"; yyless(yylloc.last_column); return A }', '%locations'),
    grammarWith('a { yylval = 1; return A }', '%define api.actions tree'),
    grammarWith('(?i:<<LITERALS>>) if (yyexpects(yytext)) return yytext', '').replace('all: A', 'all: A "if"'),
    grammarWith('a return A', '').replace('%x', '%option debug\n%x'),
  ]
  expect(faultyLines(sources)).toEqual(sources.map(() => []))
})

test('a yylval of the wrong type for the token is an error in its action', () => {
  const rules = [
    'a { yylval = 1; return NUM }',
    'b { yylval = yytext; return NUM } // wrong',
    'c return NUM // wrong',
    "d { yylval = { kind: 'leaf' }; return NODE }",
    "e { yylval = { kind: 'root' }; return NODE } // wrong",
    'f { if (yyleng) { yylval = 1; return NUM } else { yylval = yytext; return TEXT } }',
    'g { if (yyleng) { yylval = 1; return TEXT } else { yylval = yytext; return TEXT } } // wrong',
    'h { if (yyleng) yylval = 1; else return TEXT; return NUM }',
    'i { yylval = null; return yyleng ? NUM : ANY }',
    'j { yylval = null; return ANY }',
    'k return TEXT',
  ]
  const unionRules = [
    'a { yylval.n = 1; return NUM }',
    'b { yylval = 1; return NUM }',
    'c { yylval.s = yytext; return NUM } // wrong',
    'd { yylval.n = yytext } // wrong',
  ]
  const uses = '%%\nall: NUM TEXT NODE ANY { $$ = [$1, $2, $3, $4] };'
  const tagged = `%token <number> NUM\n%token <string> TEXT\n%token <{ kind: 'leaf' }> NODE\n%token ANY\n${uses}`
  const union = `%union { n: number; s: string }\n%token <n> NUM\n%token <s> TEXT NODE ANY\n${uses}`
  const sources = VARIANTS.flatMap(([head, rule]) => [
    `%lex\n%%\n${rules.join('\n')}\n${rule}\n/lex\n${head}\n${tagged}`,
    `%lex\n%%\n${unionRules.join('\n')}\n${rule}\n/lex\n${head}\n${union}`,
  ])
  const marked = (source) => source.split('\n').flatMap((line, index) => (line.endsWith('// wrong') ? index + 1 : []))
  expect(faultyLines(sources).map((lines) => lines.sort((one, other) => one - other))).toEqual(sources.map(marked))
})
