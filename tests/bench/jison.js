// Gaur against Jison 0.4.18 on Jison's own ground: `node tests/bench/jison.js`, after a build.
// Each measurement has a process to itself, the contenders take turns, and the figure is the median CPU time.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const ROUNDS = 3
const STATEMENT_KINDS = 70
const OPERATORS = 45
const FUNCTIONS = 35

const read = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')
const shipped = (grammar, lexer) => `%lex\n${read(lexer)}\n/lex\n${read(grammar)}`
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

const WORKLOADS = {
  handlebars: {
    grammar: () => shipped('@handlebars/parser/src/handlebars.yy', '@handlebars/parser/src/handlebars.l'),
    input: () => times(60, templatePart).join(''),
    async prepare(parser) {
      const handlebars = await import('@handlebars/parser')
      handlebars.parse('')
      parser.yy = handlebars.parser.yy
    },
  },
  jsonlint: {
    grammar: () => shipped('jsonlint/src/jsonlint.y', 'jsonlint/src/jsonlint.l'),
    input: () => JSON.stringify(times(60, record), null, 2),
  },
  // Jison takes so long over the last two that they are generated only once.
  'sql-like': {
    slow: true,
    grammar: largeGrammar,
    input: () =>
      times(STATEMENT_KINDS, (kind) => `verb${kind} x with${kind} 1 op0 fun1(2, y) op9 3, as${kind} z;`).join('\n'),
  },
  ...(process.env.GAUR_CORPUS && { php: { slow: true, grammar: () => corpusGrammar('php.y') } }),
}

function templatePart(index) {
  return `<section class="item-${index}">
  {{! one entry }}
  {{#each users as |user i|}}
    <a href="{{url user.id absolute=true}}">{{user.name}}</a>
    {{#if (gt user.posts.length ${index})}}{{> badge kind="busy"}}{{else}}{{{user.bio}}} {{@index}}{{/if}}
  {{/each}}
  <p>Some ordinary text, as most of a template is.</p>
</section>\n`
}

function record(id) {
  const address = { street: `${id} North River Road`, zip: 10_000 + id * 37, geo: [id / 7, -id * 1.5] }
  return {
    id,
    name: `user "${id}"`,
    active: id % 2 === 0,
    parent: null,
    address,
    tags: ['alpha', 'beta'],
    scores: [1, 22, 333],
  }
}

/**
 * A language in the manner of SQL: many kinds of statement, around expressions that have many operators, functions with
 * keywords for names, and nested statements. Jison's time grows with the number of places where an expression may start.
 */
function largeGrammar() {
  const operators = times(OPERATORS, (index) => `OP${index}`)
  const functions = times(FUNCTIONS, (index) => `FUN${index}`)
  const keywords = times(STATEMENT_KINDS, (kind) => [`VERB${kind}`, `WITH${kind}`, `AS${kind}`]).flat()
  const statement = (kind) => `
statement${kind}: VERB${kind} ID clauses${kind} { $$ = { kind: ${kind}, name: $2, clauses: $3 } };
clauses${kind}: clause${kind} { $$ = [$1] } | clauses${kind} ',' clause${kind} { $1.push($3) };
clause${kind}: WITH${kind} e { $$ = $2 } | AS${kind} ID { $$ = $2 } | '(' statement ')' { $$ = $2 };`
  return `%lex
%options case-insensitive
%%
\\s+ /* skip */
${[...keywords, ...operators, ...functions].map((word) => `"${word}" return '${word}'`).join('\n')}
[a-z]+ return 'ID'
[0-9]+ return 'NUMBER'
<<EOF>> return 'EOF'
. return yytext
/lex
${operators.map((operator) => `%left ${operator}`).join('\n')}
%%
program: statements EOF { return $1 };
statements: { $$ = [] } | statements statement ';' { $1.push($2) };
statement: ${times(STATEMENT_KINDS, (kind) => `statement${kind}`).join(' | ')};
e: ${operators.map((operator) => `e ${operator} e { $$ = [$2, $1, $3] }`).join(' | ')}
 | ${functions.map((name) => `${name} '(' list ')' { $$ = [$1, $3] }`).join(' | ')}
 | NUMBER | ID | '(' e ')' { $$ = $2 } | '(' statement ')' { $$ = $2 };
list: e { $$ = [$1] } | list ',' e { $1.push($3) };
${times(STATEMENT_KINDS, statement).join('')}`
}

/** The rules and precedences of a real Bison grammar, in Jison's syntax, with an action on every rule. */
async function corpusGrammar(name) {
  const { analyze } = await import('@gaur/core')
  const source = readFileSync(join(process.env.GAUR_CORPUS, name), 'utf8')
  const { symbols, rules, starts } = analyze(source, { filename: name, define: ['api.actions=none'] }).grammar
  const levels = []
  for (const { id, precedence } of symbols.filter((symbol) => symbol.precedence)) {
    levels[precedence.level] ??= `%${precedence.associativity.replace('precedence', 'nonassoc')}`
    levels[precedence.level] += ` s${id}`
  }
  const lines = rules.slice(1).map(({ lhs, rhs, precedenceToken }) => {
    const prec = symbols[precedenceToken]?.precedence ? `%prec s${precedenceToken}` : ''
    return `s${lhs}: ${rhs.map((id) => `s${id}`).join(' ')} ${prec} { $$ = [${times(rhs.length, (at) => `$${at + 1}`).join()}] };`
  })
  return [...levels, `%start s${starts[0].symbol}`, '%%', ...lines].join('\n')
}

/** Each loads a generator, and returns a function from a grammar to a JavaScript module. */
const GENERATORS = {
  async gaur() {
    const { generate } = await import('@gaur/core')
    const { transformSync } = await import('oxc-transform')
    return (grammar) => transformSync('g.ts', generate(grammar, { filename: 'g.jison' }).code).code
  },
  async jison() {
    const { Generator, Jison } = createRequire(import.meta.url)('jison')
    Jison.print = () => {}
    return (grammar) => `${new Generator(grammar, { moduleType: 'js' }).generate()}\nexport default parser`
  },
}

function cpuMilliseconds(run) {
  const before = process.cpuUsage()
  run()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

const TASKS = {
  /** The first run in a process, as a build has it. */
  async generate(_, path, contender) {
    const generate = await GENERATORS[contender]()
    const grammar = readFileSync(join(dirname(path), 'grammar.jison'), 'utf8')
    const milliseconds = cpuMilliseconds(() => writeFileSync(path, generate(grammar)))
    const { default: parser } = await import(pathToFileURL(path).href)
    return { milliseconds, rules: parser.productions_.length - 1 }
  },
  async parse(workload, path) {
    const { default: parser } = await import(pathToFileURL(path).href)
    await workload.prepare?.(parser)
    const input = workload.input()
    const batch = () => cpuMilliseconds(() => times(20, () => void parser.parse(input))) / 20
    const digest = createHash('sha256')
      .update(JSON.stringify(parser.parse(input)))
      .digest('hex')
    return { milliseconds: median(times(15, batch).slice(4)), digest }
  },
}

function measure(task, name, folder, rounds) {
  const run = (contender) => {
    const command = [fileURLToPath(import.meta.url), task, name, join(folder, `${name}-${contender}.mjs`), contender]
    return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }))
  }
  const results = times(rounds, () => [run('gaur'), run('jison')])
  if (new Set(results.flat().map(({ digest }) => digest)).size > 1) throw new Error(`${name}: the values differ`)
  const [gaur, jison] = [0, 1].map((side) => median(results.map((pair) => pair[side].milliseconds)))
  return { gaur, jison, rules: results[0][0].rules }
}

async function compare() {
  const folder = mkdtempSync(join(tmpdir(), 'gaur-bench-'))
  const describe = ({ gaur, jison }) =>
    `Gaur ${gaur.toFixed(2)} ms, Jison ${jison.toFixed(2)} ms: ${(jison / gaur).toFixed(1)}×`
  try {
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      writeFileSync(join(folder, 'grammar.jison'), await workload.grammar())
      const generating = measure('generate', name, folder, workload.slow ? 1 : ROUNDS)
      console.log(`${name}, ${generating.rules} rules\n  generate: ${describe(generating)}`)
      if (!workload.input) continue
      const kilobytes = Math.round(workload.input().length / 1000)
      console.log(`  parse ${kilobytes} kB: ${describe(measure('parse', name, folder, ROUNDS))}`)
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const [task, name, ...rest] = process.argv.slice(2)
if (task) console.log(JSON.stringify(await TASKS[task](WORKLOADS[name], ...rest)))
else await compare()
