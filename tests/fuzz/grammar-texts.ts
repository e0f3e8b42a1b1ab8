// Three sources of grammar files: real ones with slips in them, words in any order, and well-formed random ones.
import { readFileSync, readdirSync } from 'node:fs'
import fc from 'fast-check'

const words = (list: string) => list.trim().split(/\s+/)

const WORD = fc.constantFrom(
  ...words(String.raw`
    %% %% : : ; ; | | ( ) ? * + , = [ ] [x] { } {} %{ %} < > <T> <*> <> %?{ /* */ // ' " _( \ $ @ . - 0 1 256 0x10
    a b s A B error YYEOF a.b a-b __proto__ 'x' '\n' '\u{1F600}' "x" "" _("y") list( option( separated_list( delimited(
    %token %nterm %type %left %right %nonassoc %precedence %start %prec %empty %dprec %merge %expect %expect-rr %union
    %code %define %destructor %printer %missing %initial-action %param %locations %glr-parser %debug %rule %inline %lex /lex
    %require %skeleton %language %header %name-prefix %error-verbose #line <<LITERALS>> api.value.type api.actions tree
    lr.type ielr limit.nesting api.token.raw $$ $1 $0 $-1 @$ @2 $a $[a.b] $<T>1 {$$=$1} return YYERROR`),
  ...Array.from('`\n\r\t\0\u00A0\u201C\u2028\uFEFF😀\ud83d'),
  '${',
)

export const soup = fc
  .tuple(
    fc.oneof(fc.constant([]), fc.array(WORD, { maxLength: 5 })),
    fc.constantFrom('', '%%', '\n%%\ns:', "\n%%\na: 'x'; s: a"),
    fc.array(WORD, { maxLength: 10 }),
    fc.constantFrom(' ', ' ', '\n', ''),
  )
  .map(([before, middle, after, gap]) => [...before, middle, ...after].join(gap))

const examples = new URL('../../playground/examples/', import.meta.url)
const REAL = readdirSync(examples, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.y'))
  .sort()
  .map((name) => readFileSync(new URL(name, examples), 'utf8').match(/\s+|[%$@]?\w+|[^]/g)!)

const lexBlockOf = (source: string) => /%lex\b[^]*\/lex/.exec(source)?.[0]
const REAL_SCANNERS = new Set([undefined, ...REAL.map((pieces) => lexBlockOf(pieces.join('')))])

/** Whether a text has a `%lex` block other than those of the real grammars, whose code is known to be valid. */
export const hasOwnScanner = (source: string) => !REAL_SCANNERS.has(lexBlockOf(source))

const edit = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.nat(4),
  added: fc.oneof(WORD, fc.constant(''), fc.nat()),
})

/** An edit that adds a number copies that piece of the file. */
export const mutated = fc
  .tuple(fc.constantFrom(...REAL), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([original, edits]) => {
    const pieces = [...original]
    for (const { at, removed, added } of edits) {
      pieces.splice(at % pieces.length, removed, typeof added === 'string' ? added : pieces[added % pieces.length])
    }
    return pieces.join('')
  })

const DECLARATIONS = String.raw`%left '+' A
%right B
%nonassoc "*/"
%start s a
%locations
%glr-parser
%debug
%token-table
%no-default-prec
%token END 0 _("the end")
%token 'x' "\u2028"
%type <number> a
%type <() => void> b
%type <string // a comment${'\r'}> s
%destructor { void $$ } <*> A
%printer { return String($$) } <>
%initial-action { void @$ }
%param {__proto__: number}
%code { export const shared = 1 // a comment${'\r'}}
%define lr.type ielr
%define lr.keep-unreachable-state
%define api.push-pull both
%define api.token.constructor
%define api.token.prefix {T_}
%define api.value.type {unknown}
%define api.location.type {{ at: number }}
%define api.actions tree
%define parse.error verbose
%define parse.lac full
%define parse.assert`.split('\n')

const COMMON = `%token <number> A <string> B "\\"\`\${b}</script>" __proto__ a.b-c
%rule pair(X, Y) <[X, Y]>: X Y { $$ = [$X, $Y] };
%inline maybe(X) <X | null>: %empty { $$ = null } | X { if (!$1) return; $$ = $1 };
%inline op: '+' | '-' { $$ = @$ } 'x';`

const SYMBOL = fc.constantFrom(...words(`s a b A B A B '+' 'x' '\\'' "*/" __proto__ a.b-c error op`))

/** Each is valid TypeScript once its references are replaced. */
const ACTION = fc.constantFrom(
  '{}',
  '{ $$ = 1 }',
  '{ $$ = $0 // a comment\n}',
  '{ $$ = `${@$.first_line}}` }',
  '{ $<number>$ = /[}]/.test($<string>0) }',
  '{ var v = { a: @0 }; return }',
  '{ if ($$) YYERROR; else yyerrok }',
  '{ YYACCEPT }',
  "{ yyerror('no')\n;($$ as any)++ }",
)

const { alternatives } = fc.letrec<{ operand: string; alternatives: string }>((tie) => {
  const operand = tie('operand')
  const element = fc.oneof({ arbitrary: operand, weight: 6 }, ACTION)
  const ending = fc.oneof(fc.constantFrom('', '', '', '', '%prec A'), ACTION)
  return {
    operand: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: SYMBOL, weight: 10 },
      fc.tuple(operand, fc.constantFrom('?', '*', '+')).map((parts) => parts.join('')),
      tie('alternatives').map((body) => `(${body})`),
      fc.tuple(fc.constantFrom('maybe', 'list'), operand).map(([name, x]) => `${name}(${x})`),
      fc
        .tuple(fc.constantFrom('pair', 'separated_list', 'preceded', 'terminated'), operand, operand)
        .map(([name, x, y]) => `${name}(${x}, ${y})`),
    ),
    alternatives: fc
      .array(fc.tuple(fc.array(element, { maxLength: 3 }), ending), { minLength: 1, maxLength: 2 })
      .map((list) => list.map((parts) => parts.flat().join(' ')).join(' | ')),
  }
})

export const structured = fc
  .tuple(fc.subarray(DECLARATIONS, { maxLength: 6 }), fc.boolean(), alternatives, alternatives, alternatives)
  .map(([declarations, hasScanner, s, a, b]) =>
    [
      COMMON,
      ...declarations,
      hasScanner ? '%lex\n%%\n[0-9]+ return A\n<<LITERALS>>\n/lex' : '',
      `%%\ns: ${s} | B a;\na: ${a} | A b { $$ = $A + @b.start };\nb: ${b} | 'x';`,
    ].join('\n'),
  )
