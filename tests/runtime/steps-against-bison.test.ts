// One grammar, with actions that read the same in C and in TypeScript, logs each step under both generators.
import { analyze } from '@gaur/core'
import { describe, expect, test } from 'vitest'
import { load } from '../support/load.js'
import { printGrammar, randomGrammar, type RandomGrammar } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { lacks } from '../support/tools.js'
import { randomInputs, runBison, seeds } from './c-parsers.js'

/** Some of these grammars recover for ever; both parsers are stopped after so many events. */
const EVENTS = 100

const MACROS = [
  'YYERROR',
  'YYERROR',
  'yyerrok',
  'yyerrok',
  'yyclearin',
  'YYABORT',
  'YYNOMEM',
  "YYBACKUP('a', 77)",
  'ACCEPT',
]

function printWithActions(grammar: RandomGrammar, seed: number, declarations: string, epilogue: string) {
  const random = createRandom(seed)
  const usesMacros = seed % 3 > 0
  // Bison's GLR parser has no YYBACKUP. The other pops the rule again if it fails before the next reduction.
  const canBackUp = (symbols: string[]) => !declarations.includes('%glr-parser') && symbols.length === 0
  // With LAC, Bison counts an error twice if %nonassoc made it.
  const isMiscounted =
    declarations.includes('lac full') && grammar.precedence.some(({ directive }) => directive === '%nonassoc')
  const action = (label: number, symbols: string[]) => {
    const sum = symbols.map((_, at) => `${at + 2} * $${at + 1}`).join(' + ') || '0'
    const state = usesMacros ? `yychar, ${isMiscounted ? 0 : 'yynerrs'}, YYRECOVERING() ? 1 : 0` : '0, 0, 0'
    const note = `$$ = reduced(${label}, ${sum}, @$.first_column, @$.last_column, ${state});`
    if (!usesMacros) return note
    if (symbols.includes('error') && random.chance(0.5)) return `${note} yyerrok;`
    const macro = random
      .pick(MACROS.filter((name) => !name.startsWith('YYBACKUP') || canBackUp(symbols)))
      .replace('ACCEPT', '{ accepting(); YYACCEPT; }')
    return random.chance(0.3) ? `${note} if ($$ % 3 == 0) ${macro};` : note
  }
  return printGrammar(grammar, {
    declarations: `%locations %define parse.error detailed %initial-action { $$ = 5; } ${declarations}`,
    action: ({ rhs }, index) =>
      rhs.length > 0 && rhs[0] !== '{}' && !rhs.includes('error') && random.chance(0.25)
        ? undefined
        : action(index, rhs),
    midRuleAction: ({ rhs }, index, position) => action(100 * index + position, rhs.slice(0, position)),
    epilogue,
  })
}

// Both have as many lines, since traces give the lines of rules.
const C_DECLARATIONS = `%define api.value.type {int}
  %define parse.trace
  %destructor { destroyed($$); } <>
  %printer { fprintf(yyo, "%d", $$); } <>
  %code top { int yylex(void), reduced(int, int, int, int, int, int, int); }
  %code top { void destroyed(int), accepting(void), yyerror(const char *); }`
const TS_DECLARATIONS = `%define api.push-pull both %define parse.trace
  %destructor { note('destroy ' + $$) } <> %printer { return $$ } <>
%lex
%%
. ;
/lex`

const C_EPILOGUE = String.raw`
#include <setjmp.h>
static jmp_buf stop; static const char *text; static int events, made, at;
static void count(void) { if (++events > ${EVENTS}) longjmp(stop, 1); }
int reduced(int rule, int sum, int from, int to, int ahead, int errors, int recovering) {
  count(); printf("> reduce %d %d %d-%d %d %d %d\n", rule, sum, from, to, ahead, errors, recovering); return ++made; }
void destroyed(int value) { count(); printf("> destroy %d\n", value); }
void accepting(void) { printf("> accept\n"); }
void yyerror(const char *message) { count(); printf("> error %d %s\n", yylloc.first_column, message); }
int yylex(void) {
  count(); printf("> read %d\n", at);
  yylloc.first_column = 2 * at + 1; yylloc.last_column = 2 * at + 2; yylval = 1000 + at;
  if (!text[at]) return 0;
  return text[at++] == '!' ? YYerror : text[at - 1] == '?' ? YYUNDEF : text[at - 1];
}
int main(int count, char **inputs) {
  stderr = stdout; yydebug = 1;
  for (volatile int input = 1; input < count; input++) {
    text = inputs[input]; events = made = at = yynerrs = 0; yylloc = (YYLTYPE) { 1, 1, 1, 1 };
    if (setjmp(stop)) printf("\n> stopped\n"); else printf(yyparse() ? "> failed\n" : "> parsed\n");
    printf("--\n");
  }
}`

const TS_EPILOGUE = `
export const run = { log: [] as string[], events: 0, made: 0 }
export function note(line: string) { if (++run.events > ${EVENTS}) throw 'stopped'; run.log.push('> ' + line) }
function reduced(rule, sum, from, to, ...state) { note(['reduce', rule, sum, from + '-' + to, ...state].join(' ')); return ++run.made }
function accepting() { run.log.push('> accept') }`

const position = (column: number) => ({ offset: column - 1, line: 1, column })

/** What Gaur's parser logs. As Bison's does, it reads the end again and again. */
function runGaur(module: any, text: string, { push = false, destroys = false }) {
  const { run, note } = module
  Object.assign(run, { log: [], events: 0, made: 0 })
  let at = 0
  const next = () => {
    note(`read ${at}`)
    const token = { value: 1000 + at, location: { start: position(2 * at + 1), end: position(2 * at + 2) } }
    const character = at === text.length ? '\0' : text[at++]
    return {
      ...token,
      type: { '!': module.Token.YYerror, '?': module.Token.YYUNDEF }[character] ?? character.charCodeAt(0),
    }
  }
  const options = {
    onError: (error: any) =>
      note(`error ${error.location?.start.column ?? 1} ${error.reason.replace(/ \(maxDepth.*/, '')}`),
    trace: (line: string) => run.log.push(line),
  }
  try {
    const tokens = { [Symbol.iterator]: () => ({ next: () => ({ value: next() }) }) }
    const result = push ? pushAll(module.createPushParser(options), next, run) : module.parse(tokens, options)
    // Bison destroys the start symbol too; Gaur hands it to the caller.
    if (destroys && !run.log.includes('> accept')) note(`destroy ${result}`)
    return [...run.log, '> parsed']
  } catch (error) {
    if (error !== 'stopped' && !(error instanceof module.ParseError)) throw error
    return [...run.log, error === 'stopped' ? '> stopped' : '> failed']
  }
}

/** Pushes a token whenever the trace shows that the parser waits for one. */
function pushAll(parser: any, next: () => unknown, run: { log: string[] }) {
  parser.write('')
  while (run.log.at(-1) === 'Reading a token') parser.push(next())
  return parser.end()
}

/** Without LAC, Bison lists tokens that cannot come, or misses some that can; Gaur's list is always exact. */
function comparable(log: string[], lac: boolean, keep: (line: string) => boolean) {
  const lines = log
    .filter((line) => line !== '' && keep(line))
    .map((line) => (lac ? line : line.replace(/, expecting.*/, '')))
  return log.at(-1) === '> stopped' ? lines.slice(0, 30) : lines
}

const isEvent = (line: string) => line.startsWith('>')
const isStep = (line: string) => isEvent(line) && !line.startsWith('> destroy')
const isTraced = (line: string) => !/^(LAC|Constructing syntax error|No expected tokens|Stack size)/.test(line)

describe.skipIf(lacks('bison', 'gcc'))("a random grammar's parser takes the steps of Bison's", () => {
  test.each(seeds(210))('seed %i', (seed) => {
    const random = createRandom(seed)
    const grammar = randomGrammar(random, { midRuleActions: true, errorRules: true })
    const inputs = randomInputs(random, grammar, 24, '!?')
    const lac = seed % 2 === 1
    const settings = `%define lr.type ${['lalr', 'ielr', 'canonical-lr'][(seed % 7) % 3]} %define parse.lac ${lac ? 'full' : 'none'}`
    const expected = runBison(printWithActions(grammar, seed, `${settings} ${C_DECLARATIONS}`, C_EPILOGUE), inputs)

    const build = (more: string) => load(printWithActions(grammar, seed, `${settings} ${more}`, TS_EPILOGUE))
    const plain = build('')
    const watched = build(TS_DECLARATIONS)
    for (const [index, text] of inputs.entries()) {
      const bison = expected[index]
      // Its lookahead correction can run out of memory where Gaur's sees that the token leads nowhere.
      if (bison.some((line) => line.includes('max size exceeded'))) continue
      const agree = (log: string[], keep: (line: string) => boolean) =>
        expect(comparable(log, lac, keep), JSON.stringify(text)).toEqual(comparable(bison, lac, keep))
      agree(runGaur(watched, text, { destroys: true }), isTraced)
      agree(runGaur(watched, text, { destroys: true, push: true }), isTraced)
      if (bison.at(-1) !== '> stopped') agree(runGaur(plain, text, {}), isStep)
    }
  })
})

describe.skipIf(lacks('bison', 'gcc'))("under %glr-parser, recovery takes the steps of Bison's GLR parser", () => {
  test.each(seeds(24))('seed %i', (seed) => {
    const random = createRandom(seed)
    let grammar: RandomGrammar
    do grammar = randomGrammar(random, { errorRules: true })
    while (
      !grammar.rules.some(({ rhs }) => rhs.includes('error')) ||
      analyze(printGrammar(grammar), { filename: 'g.y' }).conflicts.length > 0
    )
    const inputs = randomInputs(random, grammar, 24, '?')
    const expected = runBison(printWithActions(grammar, seed, `%glr-parser ${C_DECLARATIONS}`, C_EPILOGUE), inputs)
    const module = load(printWithActions(grammar, seed, '%glr-parser', TS_EPILOGUE))
    for (const [index, text] of inputs.entries()) {
      if (expected[index].at(-1) === '> stopped') continue
      expect(comparable(runGaur(module, text, {}), false, isStep), text).toEqual(
        comparable(expected[index], false, isStep),
      )
    }
  })
})
