// The grammars that are made from others, or are too long to write out.
import { readFileSync } from 'node:fs'
import { BIG_KINDS } from './workloads.js'

export const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8')

/** expr.y with a location in every node. */
export const locatedExpr = () => read('expr.y').replace(/(\$\$ = \{ type: .*?) \} \}/g, '$1, location: @$$ } }')

/** Six rules for each kind of statement, over the expressions of expr.y: 3,017 in all with every kind. */
export function bigGrammar(kinds = BIG_KINDS) {
  const expressionRules = read('expr.y').slice(read('expr.y').indexOf('\ncall\n'))
  const declarations = read('expr.y').slice(0, read('expr.y').indexOf('\nstmts\n'))
  const statements = kinds.map(({ opening, clauses }, kind) => {
    const [verb, noun, first, second, third] = [...opening, ...clauses].map((word) => `"${word}"`)
    return `
stmt: s${kind} ';' ;
s${kind}
  : ${verb} ${noun} ID c${kind}  { $$ = { type: 'S${kind}', name: $3, clauses: [$4] } }
  | ${verb} ${noun} c${kind} ',' c${kind}  { $$ = { type: 'S${kind}', name: null, clauses: [$3, $5] } }
  ;
c${kind}
  : ${first} e  { $$ = { type: 'Value', value: $2 } }
  | ${second} ID  { $$ = { type: 'Name', name: $2 } }
  | ${third} NUM  { $$ = { type: 'Count', count: $2 } }
  ;`
  })
  return `${declarations}\nstmts: %empty { $$ = [] } | stmts stmt { $1.push($2) } ;${statements.join('')}${expressionRules}`
}

/** expr.y under GLR, with a conflict that the workload never meets, so that the GLR parser is really the one to run. */
export const glrExpr = () =>
  `%glr-parser\n${read('expr.y')}\nstmt: '@' one '!' ';' | '@' other '!' '!' ;\none: ID ;\nother: ID ;`

export const AMBIGUOUS = `%glr-parser
%lex
%%
<<LITERALS>>
/lex
%%
e: e '+' e %merge <add> { $$ = $1 * $3 } | '1' { $$ = 1 } ;
%%
const add = (a: number, b: number) => a + b`

/** expr.y as a push parser that keeps nothing but a count of its statements. */
export const streamingExpr = () =>
  `%define api.push-pull push\n%start count\n${read('expr.y')}\ncount: %empty { $$ = 0 } | count stmt { $$ = $1 + 1 } ;`

/** Replaces a text that must be there, so that no benchmark quietly measures the wrong grammar. */
export function edited(source, ...changes) {
  return changes.reduce((text, [before, after]) => {
    if (!text.includes(before)) throw new Error(`the grammar has no ${before}`)
    return text.replace(before, () => after)
  }, source)
}

const PER_PARSE_CODE = `%%
%{
let delimiter = ''
let opening: YYLTYPE['start']

function open(condition: number): void {
  opening = yylloc.start
  BEGIN(condition)
}

function close(): void {
  yylloc.start = opening
  BEGIN(INITIAL)
}

function word(): number {
  return keywords.get(yytext.toLowerCase()) ?? IDENT
}
%}
`

/** sql.l as a port of a flex scanner would have it: with yylloc, yyless, yymore, unput and per-parse helpers. */
export const featuredSqlScanner = () =>
  edited(
    read('sql.l'),
    ['%x COMMENT DOLLAR', '%x COMMENT DOLLAR TEXT'],
    ["let delimiter = ''\n", ''],
    ['%%\n', PER_PARSE_CODE],
    ['"/*""*"* yy_push_state(COMMENT)', '"/*""*"* { yyless(2); yy_push_state(COMMENT) }'],
    ['BEGIN(DOLLAR)', 'open(DOLLAR)'],
    ['BEGIN(INITIAL); return SCONST } }', 'close(); return SCONST } yyless(yyleng - 1) }'],
    [
      '{STRING}                  return SCONST',
      `'  { yymore(); open(TEXT) }\n<TEXT>[^']+|''|{JOINT}  yymore()\n<TEXT>'  { close(); return SCONST }`,
    ],
    ["n/'                       return NCHAR", `n'  { unput("'"); return NCHAR }`],
    ['*  return keywords.get(yytext.toLowerCase()) ?? IDENT', '*  return word()'],
  )
