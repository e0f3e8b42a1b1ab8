// What a feature costs the rest of a parser. Each is added to expr.y where the workload seldom or never meets it.
import { gaur, write } from './contenders.js'
import { edited, read } from './grammars.js'
import { race } from './race.js'
import { heading, row } from './report.js'

const ROUNDS = 15

const declared = (declaration) => `${declaration}\n${read('expr.y')}`
const scanning = (rules) => edited(read('expr.y'), ['%lex\n%%\n', `%lex\n%%\n${rules}\n`])

const GRAMMARS = {
  yylloc: scanning('"#"  { yylloc.start = yylloc.end }'),
  'per-parse code that reads yytext': scanning(
    `%{\nlet notes = ''\nconst note = () => (notes += yytext)\n%}\n"#".*  note()`,
  ),
  'yyless and yymore': scanning('"#"+  { yyless(1); yymore() }'),
  unput: scanning('"#"  unput(" ")'),
  yyinclude: scanning('"#"  yyinclude("", "empty")'),
  'a repetition with two entries': scanning('"$"(b(cb)*|c(bc)*b)"$"  ;'),
  '\\p{L}': scanning('"#"\\p{L}+  ;'),
  '%destructor': declared('%destructor { void $$ } args'),
  'parse.lac': declared('%define parse.lac full'),
  'parse.trace, not switched on': declared('%define parse.trace'),
  'api.push-pull, through parse': declared('%define api.push-pull both'),
}

export async function options() {
  heading('speed with a feature, over plain expr, on 20 kB documents')
  const entry = (module) => ({ module, language: 'expr', size: 20_000, count: 20 })
  const modules = Object.entries(GRAMMARS).map(([name, source], index) => [name, gaur(`option${index}`, source)])
  const inPieces = `import { createPushParser } from ${JSON.stringify(modules.at(-1)[1])}
    export const prepare = (text) => text.match(/[^]{1,4096}/g).map((piece) => Buffer.from(piece).toString())
    export function parse(pieces) {
      const parser = createPushParser()
      for (const piece of pieces) parser.write(piece)
      return parser.end()
    }`
  modules.push(['api.push-pull, in pieces of 4 kB', write('pieces.mjs', inPieces)])

  const entries = [['plain', gaur('expr')], ...modules].map(([name, module]) => [name, entry(module)])
  const { plain, ...others } = await race(Object.fromEntries(entries), ROUNDS)
  for (const [name, { speed }] of Object.entries(others)) row(name, speed / plain.speed, '×')
}
