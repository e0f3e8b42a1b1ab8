// Random grammars in Bison's dialect, across the options.
import { randomScanner, randomText } from '../scanner/random-scanner.js'
import { printGrammar, randomGrammar, randomSentence, type RandomGrammar } from '../support/random-grammar.js'
import type { Random } from '../support/random.js'
import { times, withSlips, type Case } from './case.js'
import { ASSIGNMENTS, MACROS, MODULE_CODE, PER_PARSE_CODE, TOKEN_ACTIONS } from './host-code.js'
import { observeParser, observeScanner } from './observe.js'

const INPUTS = 8

/** Each line has its chance, and gives one of its declarations. */
const OPTIONS: [chance: number, ...declarations: string[]][] = [
  [0.3, '%define lr.type ielr', '%define lr.type canonical-lr'],
  [0.2, '%define lr.default-reduction consistent', '%define lr.default-reduction accepting'],
  [0.25, '%define api.push-pull push', '%define api.push-pull both'],
  [0.2, '%define parse.error simple', '%define parse.error verbose'],
  [0.1, '%define parse.lac full'],
  [0.1, '%debug', '%debug %printer { return JSON.stringify($$) } <>'],
  [0.1, "%destructor { log.push(['destroyed', $$]) } <>"],
  [0.08, '%define api.actions tree', '%define api.actions none'],
  [0.1, "%initial-action { log.push('begun') }"],
  [0.1, '%token-table', '%define api.token.constructor', '%define parse.assert'],
  [0.1, '%code { function yyerror(message: string) { log.push(message) } }'],
  [0.2, '%type <unknown[]> n0', '%define api.value.type {unknown}'],
]

/** The program empties `log` and refills `fuel` before each parse. */
const PROLOGUE = `%{
export const log: unknown[] = [], fuel = { left: 0 }
const both = (one: unknown, other: unknown) => log.push('merge') && { merged: [one, other] }
%}
%rule %inline wrapped(X): X { $$ = ['wrapped', $X] } | '(' X ')' { const inner = $2; $$ = inner };
%rule again(X): X | again(X) ',' X { $$ = [$1, $3] };`

const SUGAR: ((symbol: string, other: string) => string)[] = [
  (x) => `${x}?`,
  (x) => `${x}*`,
  (x) => `${x}+`,
  (x, y) => `(${x} | ${y} ${x})`,
  (x, y) => `(${x} ${y}? { $$ = [$2, $1] })`,
  (x) => `separated_list(',', ${x})`,
  (x) => `separated_nonempty_list(',', ${x})`,
  (x, y) => `terminated(${x}, ${y}?)`,
  (x) => `wrapped(${x})`,
  (x) => `again(${x})`,
]

const GAPS = ['', ' ', ' ', ' ', '\n', '\r\n', '\r', '\t', '/* 😀\n*/']
const NOISE = ['?', '!', ',', '(', ')', '😀', '/*']

interface Spelling {
  /** In the grammar's rules. */
  symbol: string
  text: string
  declaration?: string
  scannerRule?: string
}

/** A token is a character, a keyword, or a name that a rule of the scanner returns. */
function spell(random: Random, letter: string): Spelling {
  const name = `T${letter.toUpperCase()}`
  const action = random.pick(TOKEN_ACTIONS)
  const named = { symbol: name, text: `${letter}12`, declaration: `%token ${name}` }
  return random.pick<Spelling>([
    { symbol: `'${letter}'`, text: letter },
    { symbol: `'${letter}'`, text: letter, scannerRule: `${letter} ${action(`'${letter}'`)}` },
    { symbol: `"${letter}_"`, text: `${letter}_`, declaration: `%token ${name} "${letter}_"` },
    { ...named, scannerRule: `${letter}[0-9]+ ${action(name)}` },
    { ...named, scannerRule: `${letter}[0-9]+ ${action(`'${name}'`)}` },
  ])
}

function scannerFor(random: Random, spellings: Spelling[]): string {
  const rules = [
    random.pick(['[ \\t\\r\\n]+ ;', '[ \\t\\r\\n] ;', '[ \\t]+ ;\n\\r\\n?|\\n log.push(yylineno)']),
    random.pick(['"/*"[^*]*"*/" ;', '"/*" BEGIN(COMMENT)\n<COMMENT>"*/" BEGIN(INITIAL)\n<COMMENT>.|\\n ;']),
    random.pick(['', '"!" return YYerror', '"!" yyterminate()', `"!" yyerror('no shouting')`]),
    ...spellings.flatMap(({ scannerRule }) => scannerRule ?? []),
    '<<LITERALS>>',
    random.pick(['', '', '. return yytext', '\\p{Han}+ ;']),
  ].join('\n')
  const needed = Object.entries(PER_PARSE_CODE).filter(([word]) => rules.includes(word))
  const perParse = needed.length > 0 ? `%{\n${needed.map(([, code]) => code).join('\n')}\n%}\n` : ''
  return `%lex\n%x COMMENT\n%%\n${perParse}${rules}\n/lex`
}

function actionFor(random: Random, name: string, count: number, uses: Set<string>): string {
  const parts = [`'${name}'`, ...times(count, (at) => `$${at + 1}`).filter(() => random.chance(0.8))]
  if (uses.has('locations')) {
    const symbol = count > 0 ? `@${1 + random.below(count)}` : '@$'
    parts.push(random.pick(['@$', symbol, `${symbol}.last_column`, `${symbol}.start.offset`]))
  }
  if (uses.has('parameters')) parts.push('given')
  const assign = uses.has('typescript') ? random.pick(ASSIGNMENTS) : ASSIGNMENTS[0]
  const statements = [`log.push('${name}')`, assign(`[${parts.join(', ')}]`)]
  if (uses.has('macros') && random.chance(0.3)) statements.push(`if (fuel.left-- > 0) ${random.pick(MACROS)}`)
  return statements.join(';\n')
}

function withSugar(random: Random, grammar: RandomGrammar): RandomGrammar {
  const sweeten = (symbol: string) => {
    if (symbol === '{}' || symbol === 'error' || !random.chance(0.2)) return symbol
    return random.pick(SUGAR)(symbol, random.pick(grammar.tokens))
  }
  return { ...grammar, rules: grammar.rules.map((rule) => ({ ...rule, rhs: rule.rhs.map(sweeten) })) }
}

/** Ends the rules of each nonterminal with `%merge`, with `%dprec`, or with neither. */
function withChoices(random: Random, source: string, nonterminals: string[], merges: boolean): string {
  return nonterminals.reduce((text, name) => {
    const choice = random.pick([() => (merges ? '%merge <both>' : ''), () => `%dprec ${1 + random.below(9)}`])
    return text.replace(new RegExp(`^${name}:`, 'gm'), (head) => `${head} ${choice()}`)
  }, source)
}

const FEATURES = ['locations', 'recovery', 'macros', 'sugar', 'typescript', 'parameters', 'mid-rule']

export function grammarCase(random: Random, { glr = false, large = false } = {}): Case {
  const uses = new Set(FEATURES.filter(() => random.chance(0.4)))
  const merges = glr && random.chance(0.5)
  // The order of merges has been corrected, so what these grammars do must not depend on it.
  if (merges) for (const feature of ['macros', 'typescript']) uses.delete(feature)
  const plain = randomGrammar(random, {
    errorRules: uses.has('recovery'),
    midRuleActions: uses.has('mid-rule'),
    ...(large && { tokens: 20, nonterminals: 80 }),
  })
  const spellings = new Map(plain.tokens.map((token) => [token[1], spell(random, token[1])]))
  const declarations = [
    PROLOGUE,
    glr ? '%glr-parser %define limit.glr-stacks 200' : '',
    uses.has('parameters') ? `${random.pick(['%param', '%parse-param'])} {given: string}` : '',
    random.chance(0.1) && plain.nonterminals.length > 1 ? '%start n0 n1' : '',
    ...OPTIONS.filter(([chance, first]) => random.chance(chance) && !(merges && first === '%debug')).map(([, ...it]) =>
      random.pick(it),
    ),
    ...[...spellings.values()].flatMap(({ declaration }) => declaration ?? []),
  ]
  const respell = (symbol: string) => symbol.replace(/'([a-z])'/g, (_, it) => spellings.get(it)!.symbol)
  const sweet = uses.has('sugar') ? withSugar(random, plain) : plain
  const grammar = {
    ...sweet,
    tokens: ["','", "'('", "')'"],
    precedence: sweet.precedence.map((level) => ({ ...level, tokens: level.tokens.map(respell) })),
    rules: sweet.rules.map(({ lhs, rhs, prec }) => ({ lhs, rhs: rhs.map(respell), prec: prec && respell(prec) })),
  }
  const source = printGrammar(grammar, {
    declarations: [...declarations.filter(Boolean), scannerFor(random, [...spellings.values()])].join('\n'),
    action: ({ rhs }, index) => (random.chance(0.8) ? actionFor(random, `r${index}`, rhs.length, uses) : undefined),
    midRuleAction: (_, index, position) => actionFor(random, `m${index}`, position, uses),
    epilogue: MODULE_CODE.filter(() => uses.has('typescript') && random.chance(0.3)).join('\n'),
  })

  const texts = [...spellings.values()].map(({ text }) => text)
  const inputs = times(INPUTS, () => {
    const words = Array.from(randomSentence(random, plain, glr ? 5 : 10), (it) => spellings.get(it)!.text)
    return withSlips(random, words.slice(0, 60), [...texts, ...texts, ...NOISE])
      .map((word) => word + random.pick(GAPS))
      .join('')
  })
  return {
    filename: 'g.y',
    source: glr ? withChoices(random, source, plain.nonterminals, merges) : source,
    inputs,
    observe: observeParser({
      parameters: uses.has('parameters') ? ['an argument'] : [],
      starts: source.includes('%start n0 n1') ? ['n0', 'n1'] : [undefined],
    }),
  }
}

/** The scanners that are compared with flex's: start conditions, `yyless`, `yymore`, `unput` and the rest. */
export function scannerCase(random: Random): Case {
  const scanner = randomScanner(random)
  const pushes = scanner.canStream && random.chance(0.3)
  const source = scanner
    .gaur(pushes ? '%define api.push-pull push' : '', random.pick(['', '', '\\p{Han} ;']))
    .replace('all T', `all T { log.push(${random.pick(['$2', '$2, @2', '@$, yytext, yylineno'])}) }`)
    .replaceAll(', yytext);', () => random.pick([', yytext);', ');', ', yyleng, yylineno);', ', yylloc);']))
  return { filename: 'g.y', source, inputs: times(INPUTS, () => randomText(random)), observe: observeScanner }
}
