// Each way to bind a name, against each name that means something to Jison or to Gaur, in each place that holds code.
import { Script } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { agree, gaurModule, jisonParser, outcome } from './reference.js'

/** Statements that bind X, and leave what they read from it in `got`. */
const BINDINGS = [
  `var X = 'mine'; got = X`,
  `got = X; if (1) { var X }; got = typeof got`,
  `{ let X = 'mine'; got = X }`,
  `{ const { a: X = 'mine' } = {}; got = X }`,
  `{ const { X } = { KEY: 'mine' }; got = Object.values({ X }) }`,
  `{ const [, ...X] = 'mine'; got = X }`,
  `got = (function (X) { return X })('mine')`,
  `got = (function (X, X) { return X })(0, 'mine')`,
  `got = ((X) => () => X)('mine')()`,
  `got = ((a, X = a) => X)('mine')`,
  `got = (function* (X) { for (;;) return X })('mine').next().value`,
  `got = { method(X) { X += '!'; return X } }.method('mine')`,
  `{ const o = { set a(X) { got = X } }; o.a = 'mine' }`,
  `got = (function X() { return typeof X })()`,
  `got = typeof X; function X() {}`,
  `{ function X() { return 'mine' } } got = X()`,
  `if (1) function X() { return 'mine' } got = X()`,
  `{ class X { static a = 'mine' } got = X.a }`,
  `try { throw 'mine' } catch (X) { got = X }`,
  `for (const X of ['mine']) got = X`,
  `for (var X in { mine: 1 }); got = X`,
  `switch (1) { case 1: let X = 'mine'; got = X }`,
  `{ let X = 'mine'; got = [delete X, \`\${X}\`] }`,
  // These only look like bindings.
  `got = Object.values({ X: 'mine' })`,
  `{ const o = {}; o.X = 'mine'; got = o.X }`,
  `X: for (;;) { got = 'mine'; break X }`,
]

const JISONS_NAMES = 'yytext yyleng yylloc yy $1 $$ $A YYACCEPT YY_START parser lexer Parser require exports module'
const GAURS_NAMES = 'yyresult yytop yyvalues yyrule package static eval arguments'
const NAMES = `${JISONS_NAMES} ${GAURS_NAMES} __dirname`.split(' ')

/** Jison replaces these in the text, bound or not, so its module is no guide to them. */
const REPLACED: Record<string, RegExp> = { parser: /^(?:\$|YYACCEPT)/, lexer: /^yy(?:text|leng|lloc)/, module: /^$/ }

/** Reads the name where it is not bound, in a way that Jison's replacing can take. */
const UNBOUND: Record<string, string> = {
  parser: `[$1, $A, yytext, yyleng, typeof yy.lexer, typeof parser.parse, typeof lexer.lex, typeof Parser]`,
  lexer: `[yytext, yyleng, yylloc.last_column, YY_START, typeof yy, typeof parser.parse, typeof lexer.lex]`,
  module: `[typeof parser.parse, typeof Parser, typeof yytext, typeof $1, typeof yy]`,
}
const COMMONJS = `[require('node:path').sep, exports === module.exports]`

const grammarWith = (place: string, code: string) => {
  const at = (where: string) => (where === place ? code : '')
  return `%{ var seen = []; %}\n%lex\n%%\n[a] %{ ${at('lexer')}\n return 'A' %}\n/lex
%%\ns: A %{ ${at('parser')}\n return seen %};\n%%\n${at('module')}`
}

/** The forms that a script allows for the name, each in a function of its own, and what JavaScript makes of them. */
function formsFor(name: string) {
  return BINDINGS.flatMap((binding) => {
    const statements = binding.replace(/\bX\b/g, () => name).replace('KEY', () => JSON.stringify(name))
    const code = `(function () { var got; ${statements}; return got })()`
    const { value } = outcome(() => new Script(code).runInThisContext())
    // `var arguments` is refused.
    return value === undefined || (name === 'arguments' && /var X|function X\(\) \{[ r}]/.test(binding))
      ? []
      : [{ code, value }]
  })
}

describe.each(['parser', 'lexer', 'module'])('in %s code', (place) => {
  test.each(NAMES)('a binding of %s wins, and only in its scope', (name) => {
    const forms = formsFor(name)
    expect(forms.length).toBeGreaterThan(15)
    const grammarOf = (some: typeof forms) => {
      const parts = [...some.map(({ code }) => code), UNBOUND[place], COMMONJS]
      return grammarWith(place, parts.map((part) => `seen.push(${part});`).join('\n'))
    }
    const seen = gaurModule(grammarOf(forms)).parse('a')
    const unbound = seen.splice(-2)
    expect(seen).toEqual(forms.map(({ value }) => value))

    // Jison refuses a lexer whose code would not compile in strict mode, though it then runs it outside.
    const fits = ({ code }: { code: string }) =>
      place !== 'lexer' || outcome(() => new Script(`'use strict'; ${code}`)).value
    const forJison = REPLACED[place].test(name) ? [] : forms.filter(fits)
    expect(jisonParser(grammarOf(forJison)).parse('a')).toEqual([...forJison.map(({ value }) => value), ...unbound])
  })
})

describe('a name that is declared for a whole place', () => {
  const DECLARATIONS = [`var X = 'mine'`, `function X() {}`, `if (1) { function X() {} }`]
  const SHARED = 'yyresult yytop yyvalues yyrule yylhs yyactionOf yyshorts require exports module'

  test.each(SHARED.split(' '))('%s, in module code', (name) => {
    const read = `seen.push(typeof ${name});`
    // To assign to CommonJS's own names is no declaration.
    for (const declaration of [...DECLARATIONS, ...(name.startsWith('yy') ? ["X = 'mine'"] : [])]) {
      const grammar = `%{ var seen = []; ${declaration.replace('X', name)}; ${read} %}
%lex\n%%\n[a] ${read} return 'A'\n/lex\n%%\ns: A { ${read} $$ = $1; return [seen, $$] };`
      agree(grammar, ['a'])
      Reflect.deleteProperty(globalThis, name)
    }
  })

  test.each(['yyresult', 'yytop', 'yyrule', 'require', 'helper'])('%s, in another action', (name) => {
    for (const declaration of DECLARATIONS.map((each) => each.replace('X', name))) {
      const grammar = `%{ var seen = [], ${name} = 1 %}
%lex\n%%\n[b] ${declaration}\n[a] seen.push(typeof ${name}); return 'A'\n/lex
%%\ns: B { ${declaration} } | A { $$ = $1; return [seen, typeof ${name}, $$] };`
      agree(grammar, ['a'])
    }
  })

  test.each(['package', 'yield', 'let', 'await', 'eval'])('%s, which a module reserves', (name) => {
    const grammar = `%{ var ${name} = 1, ${name}_ = 2 %}\n%lex\n%%\n[a] return 'A'\n/lex
%%\ns: A { return [{ ${name} }, ${name}_] };`
    expect(agree(grammar, ['a'])).toEqual([[{ [name]: 1 }, 2]])
  })
})
