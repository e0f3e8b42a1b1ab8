// Random grammars in Jison's dialect, with the sloppy JavaScript that such grammars hold.
import { randomGrammar, randomSentence } from '../support/random-grammar.js'
import type { Random } from '../support/random.js'
import { outcome, times, withSlips, type Case } from './case.js'

const ACTIONS: ((value: string) => string)[] = [
  (value) => `-> ${value}\n`,
  (value) => `{ $$ = ${value} }`,
  (value) => `{{ this.$ = ${value}; }}`,
  (value) => `{ undeclared = ${value}; $$ = [undeclared, 017, '\\101'] }`,
  (value) => `{ var made = ${value}; function get() { return made } $$ = get() }`,
  (value) => `{ $$ = [${value}, '$1', /\\$1/.source] /* @1 */ }`,
  (value) => `{ $$ = [${value}, yytext, yyleng, yylineno, @$] }`,
  (value) => `{ for (key in { a: 1 }) $$ = wrap(key, ${value}) }`,
  (value) => `{ yy.log.push(${value}) }`,
  (value) => `{ $$ = ${value}; if (yy.log.length === 3) return $$ }`,
  (value) => `{ $$ = ${value}; if (yy.log.length === 2) YYABORT }`,
]

const TOKEN_ACTIONS: ((token: string) => string)[] = [
  (token) => `return '${token}'`,
  (token) => `{ yytext = yytext.toUpperCase(); return '${token}' }`,
  (token) => `%{ yy.log.push(yyleng, yylineno, yylloc, YY_START); return "${token}" %}`,
  (token) => `{ last = this.matched; yy.log.push(last); return '${token}' }`,
]

const LEXER_RULES = [
  `"(" this.begin('IN')\n<IN>")" this.popState()\n<IN>[^)] yy.log.push(this.topState())`,
  `"+" this.more()`,
  `"!" this.unput('a ')`,
  `"?"{D}* { this.less(1); yy.log.push(yytext) }`,
  `"#" yy.log.push(this.input())`,
]

const LEXER_OPTIONS = ['flex', 'case-insensitive', 'ranges', 'backtrack_lexer']

function lexerFor(random: Random, letters: string[]): string {
  const options = LEXER_OPTIONS.filter(() => random.chance(0.2))
  return [
    '%lex',
    ...options.map((option) => `%options ${option}`),
    '%x IN\nD [0-9]\n%%\n\\s+ /* skip */',
    ...letters.map((it) => `"${it}"${random.pick(['', '{D}*'])} ${random.pick(TOKEN_ACTIONS)(it)}`),
    ...LEXER_RULES.filter(() => random.chance(0.6)),
    // Without such a rule, `flex` prints what it cannot match.
    options.includes('flex') || random.chance(0.5) ? "<*>. return 'INVALID'" : '',
    "<<EOF>> return 'EOF'\n/lex",
  ].join('\n')
}

export function jisonCase(random: Random): Case {
  const grammar = randomGrammar(random, { errorRules: random.chance(0.4) })
  const letters = grammar.tokens.map((token) => token[1])
  const ebnf = random.chance(0.3)
  // Aliases change the numbers of tokens, which are compared in the grammars that have none.
  const aliased = random.chance(0.3)
  const alias = (at: number) => `s${'xyzuvw'[at] ?? at}`
  const rules = grammar.rules.map(({ lhs, rhs, prec }, index) => {
    const repeat = (it: string) => (ebnf && it !== 'error' && random.chance(0.2) ? random.pick('?*+') : '')
    const symbols = rhs.map((symbol, at) => `${symbol}${repeat(symbol)}${aliased ? `[${alias(at)}]` : ''}`)
    const values = rhs.map((_, at) => random.pick([`$${at + 1}`, `$${aliased ? alias(at) : at + 1}`, `@${at + 1}`]))
    const action = random.chance(0.8) ? random.pick(ACTIONS)(`[${[index, ...values].join(', ')}]`) : ''
    return `${lhs}: ${symbols.join(' ')} ${prec ? `%prec ${prec}` : ''} ${action};`
  })
  const source = [
    lexerFor(random, letters),
    '%{ var root = typeof this; function wrap(key, value) { return [root, key, value] } %}',
    ebnf ? '%ebnf' : '',
    '%parse-param given',
    ...grammar.precedence.map(
      ({ directive, tokens }) => `${directive.replace('%precedence', '%left')} ${tokens.join(' ')}`,
    ),
    '%%\nstart: n0 EOF { return [$n0, given] };',
    ...rules,
    random.pick(['', '%%\nexport const version = 2\nexport function help(topic) { return topic }']),
  ].join('\n')
  const inputs = times(12, () => {
    const words = Array.from(randomSentence(random, grammar, 8)).slice(0, 60)
    return withSlips(random, words, [...letters, '(x)', '+', '!', '?1', '#x', 'A'])
      .map((word) => word + random.pick([' ', ' ', '\n', '\r\n']))
      .join('')
  })
  return { filename: 'g.jison', source, inputs, observe }
}

const observe: Case['observe'] = (module, text) => {
  const logged = (parser: any, reports: boolean) => {
    const log: unknown[] = []
    const parseError = (message: string, hash: object) => {
      if (log.push(message, structuredClone(hash)) > 200) throw new Error('too many errors')
    }
    parser.yy = reports ? { log, parseError } : { log }
    return { ...outcome(() => parser.parse(text, 'an argument')), log }
  }
  const { symbols_, terminals_, productions_ } = module.parser
  return {
    parse: logged(module.default, false),
    parseError: logged(new module.Parser(), true),
    tables: { symbols_, terminals_, productions_ },
  }
}
