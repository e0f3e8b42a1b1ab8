// What it costs to ask whether a token can come next, with %fallback or yyexpects.
import { pathToFileURL } from 'node:url'
import { gaur } from './contenders.js'
import { read } from './grammars.js'
import { median, race } from './race.js'
import { heading, row } from './report.js'
import { QUERY_KEYWORDS } from './workloads.js'

const KEYWORDS = QUERY_KEYWORDS.map((word) => `"${word}"`)

const queries = (declaration, name, rule = '') => `%lex
%%
[ \\n]+  ;
<<LITERALS>>
[a-z]+  return NAME
/lex
%token NAME
${declaration}
%%
document: definition+ ;
definition: ("query" | "type" | "input" | "enum" | "schema") ${name} fields { $$ = { kind: $1, name: $2, fields: $3 } } ;
fields: '{' separated_nonempty_list(',', field) '}' { $$ = $2 } ;
field
  : ${name}
  | ${name} ':' ${name}  { $$ = { alias: $1, name: $3 } }
  | ${name} fields  { $$ = { name: $1, fields: $2 } }
  | "..." "on" ${name}  { $$ = { on: $3 } }
  ;
${rule}`

/** expr.y, with a slash that would start a regular expression where one can stand. */
const askingExpr = () =>
  `%token REGEX\n${read('expr.y')}\ne: REGEX ;`.replace(
    '<<LITERALS>>',
    `"/"  { if (yyexpects(REGEX)) return REGEX; return '/' }\n<<LITERALS>>`,
  )

/** Each question is about a token that would reduce the whole stack before it proved not to fit. */
const rightRecursive = (declaration, action) => `%lex
%%
"k"  ${action}
<<LITERALS>>
/lex
%token KEYWORD NAME
${declaration}
%%
s: list | '(' list KEYWORD ;
list: NAME | NAME list ;`

export async function asking() {
  heading('asking whether a token can come next')
  const entry = (module, language) => ({ module, language, size: 20_000, count: 20 })
  const { listed, fallback, plain, asked } = await race({
    listed: entry(gaur('listed', queries('', 'name', `name: NAME | ${KEYWORDS.join(' | ')} ;`)), 'queries'),
    fallback: entry(gaur('fallback', queries(`%fallback NAME ${KEYWORDS.join(' ')}`, 'NAME')), 'queries'),
    plain: entry(gaur('expr'), 'expr'),
    asked: entry(gaur('asked', askingExpr()), 'expr'),
  })
  row('time with %fallback, over a name: rule', listed.speed / fallback.speed, '×', { atMost: 1.3 })
  row('time with yyexpects at each /', plain.speed / asked.speed, '×', { atMost: 1.15 })

  const lists = {
    '%fallback': rightRecursive('%fallback NAME KEYWORD', 'return KEYWORD'),
    yyexpects: rightRecursive('', 'return yyexpects(KEYWORD) ? KEYWORD : NAME'),
  }
  for (const [index, [name, source]] of Object.entries(lists).entries()) {
    const { parse } = await import(pathToFileURL(gaur(`list${index}`, source)).href)
    const [short, long] = [20_000, 200_000].map((length) => secondsFor(() => parse('k'.repeat(length))))
    row(`${name}, ten times a right-recursive list`, long / short, '×')
  }
}

function secondsFor(work) {
  const once = () => {
    const start = process.cpuUsage()
    work()
    const { user, system } = process.cpuUsage(start)
    return (user + system) / 1e6
  }
  return median(Array.from({ length: 11 }, once))
}
