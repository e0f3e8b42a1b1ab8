// Gaur against Jison 0.4.18 on Jison's own ground: `node tests/bench/jison.js`, after a build.
// Each measurement has a process to itself, the contenders take turns, and the figure is the median CPU time.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const ROUNDS = 3
const STATEMENT_KINDS = 80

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
  large: {
    grammar: largeGrammar,
    input: () => times(STATEMENT_KINDS, (kind) => `verb${kind} x with${kind} 1 + f(2, y) * 3, as${kind} z;`).join('\n'),
  },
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

/** A language in the manner of SQL: many keywords and kinds of statement, around one kind of expression. */
function largeGrammar() {
  const keywords = times(STATEMENT_KINDS, (kind) => [`verb${kind}`, `with${kind}`, `as${kind}`]).flat()
  const statement = (kind) => `
statement${kind}: VERB${kind} ID clauses${kind} { $$ = { kind: ${kind}, name: $2, clauses: $3 } };
clauses${kind}: clause${kind} { $$ = [$1] } | clauses${kind} ',' clause${kind} { $1.push($3) };
clause${kind}: WITH${kind} e { $$ = $2 } | AS${kind} ID { $$ = $2 } | '(' statement ')' { $$ = $2 };`
  return `%lex
%%
\\s+ /* skip */
${keywords.map((word) => `"${word}" return '${word.toUpperCase()}'`).join('\n')}
[a-z]+ return 'ID'
[0-9]+ return 'NUMBER'
<<EOF>> return 'EOF'
. return yytext
/lex
%left '+' '-'
%left '*' '/'
%%
program: statements EOF { return $1 };
statements: { $$ = [] } | statements statement ';' { $1.push($2) };
statement: ${times(STATEMENT_KINDS, (kind) => `statement${kind}`).join(' | ')};
e: ${['+', '-', '*', '/'].map((operator) => `e '${operator}' e { $$ = [$2, $1, $3] }`).join(' | ')}
 | NUMBER | ID | '(' e ')' { $$ = $2 } | ID '(' list ')' { $$ = [$1, $3] };
list: e { $$ = [$1] } | list ',' e { $1.push($3) };
${times(STATEMENT_KINDS, statement).join('')}`
}

/** Each loads a generator, and returns a function from a grammar to a JavaScript module. */
const GENERATORS = {
  async gaur() {
    const { generate } = await import('@gaur/core')
    const { transformSync } = await import('oxc-transform')
    return (grammar) => transformSync('g.ts', generate(grammar, { filename: 'g.jison' }).code).code
  },
  async jison() {
    const { Generator } = createRequire(import.meta.url)('jison')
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
  async generate(workload, path, contender) {
    const generate = await GENERATORS[contender]()
    const grammar = workload.grammar()
    return { milliseconds: cpuMilliseconds(() => writeFileSync(path, generate(grammar))) }
  },
  async parse(workload, path) {
    const { default: parser } = await import(pathToFileURL(path).href)
    await workload.prepare?.(parser)
    const input = workload.input()
    const batch = () => cpuMilliseconds(() => times(20, () => void parser.parse(input))) / 20
    const digest = createHash('sha256')
      .update(JSON.stringify(parser.parse(input)))
      .digest('hex')
    return { milliseconds: median(times(15, batch).slice(4)), digest, rules: parser.productions_.length - 1 }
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

function compare() {
  const folder = mkdtempSync(join(tmpdir(), 'gaur-bench-'))
  const describe = ({ gaur, jison }) =>
    `Gaur ${gaur.toFixed(2)} ms, Jison ${jison.toFixed(2)} ms: ${(jison / gaur).toFixed(1)}×`
  try {
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      const generating = measure('generate', name, folder, ROUNDS)
      const parsing = measure('parse', name, folder, ROUNDS)
      console.log(`${name}, ${parsing.rules} rules`)
      console.log(`  generate     ${describe(generating)}`)
      console.log(`  parse ${String(Math.round(workload.input().length / 1000)).padStart(2)} kB  ${describe(parsing)}`)
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const [task, name, ...rest] = process.argv.slice(2)
if (task) console.log(JSON.stringify(await TASKS[task](WORKLOADS[name], ...rest)))
else compare()
