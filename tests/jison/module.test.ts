import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, test } from 'vitest'
import { toJavaScript } from '../../packages/unplugin/dist/shared.js'
import { looksLikeJison } from '../../packages/core/src/jison/index.js'
import { generateFrom } from '../support/load.js'
import { agree, gaurModule, gaurParser, problems, WORDS } from './reference.js'

const withAction = (action: string, prologue = '') => `${WORDS}%{ ${prologue} %}\n%%\ns: N EOF { ${action} };`

describe('the parser object', () => {
  test('is exported in each of the usual ways', () => {
    const module = gaurModule(withAction('return yy.tag + $1', 'export const extra = 1'))
    expect(module.parser).toBe(module.default)
    expect(module.default.parser).toBe(module.default)
    expect(module.Parser).toBe(module.default.Parser)
    module.parser.yy = { tag: 'a' }
    const other = new module.Parser()
    other.yy.tag = 'b'
    const { parse, extra } = module
    expect([parse('1'), other.parse('1'), extra]).toEqual(['a1', 'b1', 1])
  })

  test('gives each parse a copy of yy, and can be entered again from an action', () => {
    const grammar = `${WORDS}%%\ns: N EOF { yy.n = $1; return ($1 > 0 ? yy.parser.parse(String($1 - 1)) : '') + yy.n + yy.lexer.matched };`
    expect(agree(grammar, ['2'], (parser, input) => [parser.parse(input), parser.yy])).toEqual([['001122', {}]])
  })

  test('parseError can be replaced on the parser, and on yy, which wins while it is there', () => {
    const parser = gaurParser(withAction(''))
    const thrower = (name: string) => (_: string, hash: any) => {
      throw new Error(`${name} ${hash.token}`)
    }
    parser.parseError = thrower('own')
    parser.yy.parseError = thrower('yy')
    expect(() => parser.parse('a')).toThrow('yy ID')
    delete parser.yy.parseError
    expect(() => parser.parse('a')).toThrow('own ID')
  })

  test('tells where each error is, apart from what Jison tells', () => {
    const lexer = "%lex\n%%\n\\s+ ;\n\\d return 'N'\n\";\" return ';'\n/lex\n"
    const parser = gaurParser(`${lexer}%%\nlist: | list N ';' | list error ';';`)
    const places = (input: string) => {
      const found: unknown[] = []
      parser.yy.parseError = (_: string, { at }: any) => found.push(`${at.line}:${at.column}`)
      expect(() => parser.parse(input)).toThrow()
      return found
    }
    expect(places('1 1;\n2;\n3')).toEqual(['1:3', '3:2'])
    expect(places('1;\n  ?')).toEqual(['2:3'])
  })

  test("takes a lexer of the user's own", () => {
    const lexer = {
      setInput(this: any, text: string) {
        this.words = text.split(' ')
      },
      lex(this: any) {
        this.yylineno = 0
        return (this.yytext = this.words.shift())
      },
    }
    const grammar = '%%\ns: a b { return $1 + $2 };'
    const results = agree(grammar, ['a b', 'a a', 'a'], (parser, input) =>
      Object.assign(parser, { lexer }).parse(input),
    )
    expect(results).toEqual([
      'ab',
      "Parse error on line 1: Unexpected 'a'",
      'Parse error on line 1: Unexpected end of input',
    ])
    expect(() => gaurParser(grammar).parse('a')).toThrow('set parser.lexer')
  })

  test('says so when its lexer has been replaced by something else', () => {
    const parser = gaurParser("%lex\n%%\n. return 'A'\n%%\nlexer = 1\n/lex\n%%\ns: A;")
    expect(() => parser.parse('a')).toThrow('a lexer that has the methods setInput and lex')
  })

  test('can be patched by the epilogue', () => {
    const epilogue = `var parse = parser.parse, perform = parser.performAction, seen = []
      parser.parse = function (input) { return [parse.call(this, input.trim()), seen] }
      parser.performAction = function (text, length, line, yy, rule, values) {
        seen.push([rule, values.length, this._$.last_column])
        return perform.apply(this, arguments)
      }`
    const [[, seen]] = agree(`${WORDS}%%\ns: e EOF; e: N;\n%%\n${epilogue}`, [' 12 '])
    expect(seen).toEqual([
      [2, 2, 2],
      [1, 3, 2],
    ])
  })

  test('names cannot break the module', () => {
    const parser = gaurParser(
      `%lex\n%%\n"</script>"|[</script>]|\\w+ return yytext\n/lex\n%%\ns: __proto__ '</script>' | '*/\u2028\`\${' | YYEOF;`,
    )
    expect([parser.parse('__proto__</script>'), parser.parse('YYEOF')]).toEqual([true, true])
    expect(() => parser.parse('valueOf')).toThrow("got 'valueOf'")
  })
})

describe('code written for a sloppy-mode script', () => {
  test.each([
    ['total = 0; for (i in [5, 6]) total += +i; for (j = 0; j < 2; j++) total++; return total', '', 3],
    ['return next() + next()', 'counter = 0; function next() { return ++counter }', 3],
    ['return [010, 089, "\\033\\0\\8\\\\1"]', '', [8, 89, '\x1b\x008\\1']],
    ['return f()', 'function f() { return 1 } function f() { return 2 }', 2],
    ['var a = 1, b = 2; return [a < b, b > (a), a < b, b >\n a]', '', [true, true, true, true]],
    ['return typeof nowhere + Object', 'var Object = 1, String = 2', 'undefined1'],
    ['return { public: 1, static: 2, with: 3 }.public + [{ package() { return 1 } }][0].package()', '', 2],
    [
      'return [a, b, c()]',
      'var a = this.Math.PI, b = (function (root) { return root.NaN })(this), c = () => { return this.Infinity }',
      [Math.PI, NaN, Infinity],
    ],
    [
      'return [new A().x, new B().x, o.if(), o.x]',
      'function A() { if (1) { this.x = 1 } } class B extends (A) { x = this.x + 1 } var o = { x: 3, m() { return this.x }, if() { return this.m() } }',
      [1, 2, 3, 3],
    ],
    ['sum = globalThis + 1; return sum', 'var globalThis = 1', 2],
    ['return [f(), g]', 'var f; function f() { return 1 } function g() {} var g = 2', [1, 2]],
    ['{ function f() { return 1 } function f() { return 2 } } return f()', '', 2],
    ['{ function f() {} } return typeof f', 'let f = 1', 'function'],
    ['{ let f = 1; { function f() {} } return f }', '', 1],
    ['return f(2) } | ID { function f(n) { return g(n) + $0 } function g(n) { return n }', '', '21'],
    [
      'made = 1; var kept = 1; return [delete made, typeof made, delete kept, delete $2]',
      '',
      [true, 'undefined', false, true],
    ],
    [
      'return (function () { return this.NaN })() + (function () { "use strict"; return typeof this })()',
      '',
      'NaNundefined',
    ],
    ['var a = 1 <!-- a remark\n--> another\nreturn a', '', 1],
    ['var $ = [5], a = 0; return [$[a], $<a>-1]', '', [5, true]],
    ['var a = 1, b = 2; return [a < b > `0`, a < b > /0/.source, a << b > (a)]', '', [true, true, true]],
    ['return typeof parser.parse + typeof lexer.lex', 'var parser, lexer = 1', 'functionfunction'],
    ['var __dirname = 1; return __dirname', '', 1],
    ['return require("node:path").extname("a.b")', '', '.b'],
    ['return [{ name: 1 }].map(function (module) { return module.name })', '', [1]],
  ])('%s', (action, prologue, expected) => {
    const grammar = withAction(action, prologue)
    if (!prologue.includes('Object')) agree(grammar, ['1'])
    expect(gaurParser(grammar).parse('1')).toEqual(expected)
  })

  test('require finds CommonJS and ES modules and JSON, with or without an ending', () => {
    const files = {
      'a.cjs': 'module.exports = () => 1',
      'b.js': 'export const b = 2; export default 0',
      'c.json': '[3]',
    }
    const grammar = withAction('return [a(), b, require("./c")[0]]', 'var a = require("./a.cjs"), b = require("./b").b')
    expect(gaurParser(grammar, { files }).parse('1')).toEqual([1, 2, 3])
  })

  test('a syntax error that only a module has is located', () => {
    const { diagnostics } = toJavaScript(generateFrom('%%\ns: A;\n%%\nf()\n  return', { filename: 'g.jison' }))
    expect(diagnostics).toMatchObject([{ severity: 'error', location: { start: { line: 5, column: 3 } } }])
  })

  test('what follows a comment and a line separator is code', () => {
    expect(gaurParser(withAction('// a remark\u2028return $1')).parse('7')).toBe('7')
  })

  test('what only a TypeScript module has is read as that', () => {
    const grammar = withAction('return [($1 as string).length, url]', 'const url: string = typeof import.meta.url')
    expect(gaurParser(grammar).parse('12')).toEqual([2, 'string'])
  })

  test('actions share their variables and functions, however many there are', () => {
    const others = Array.from({ length: 130 }, (_, index) => `k${index}`).join(' | ')
    const rules = `s: ID { var v; function f() { return 1 } } | ${others} | N { return [v, f()] };`
    expect(agree(`${WORDS}%%\n${rules}`, ['1'])).toEqual([[undefined, 1]])
  })

  test('what the code puts in exports is exported, and declared', () => {
    const prologue = 'exports.version = 2; module.exports.if = 3; if (require.main === module) throw 1'
    const grammar = withAction('return exports.parser === yy.parser', prologue)
    const module = gaurModule(grammar)
    expect([module.version, module.if, module.default.version, ...agree(grammar, ['1'])]).toEqual([2, 3, 2, true])
    expect(generateFrom(grammar, { filename: 'g.jison' }).declarations).toContain('as version')
  })

  test('what it puts in module.exports is the default export', () => {
    const module = gaurModule(withAction('return $1', 'module.exports = (text) => exports.parse(text) + "!"'))
    expect([module.default('1'), module.parse('1')]).toEqual(['1!', '1'])
  })

  test('with another moduleType, CommonJS stays as it stands', () => {
    const prologue = 'exports = module.exports = require(__dirname + require("a"))'
    const { code } = generateFrom(withAction('', prologue), { filename: 'g.jison', moduleType: 'commonjs' })
    expect(code).toContain(prologue)
    expect(code).not.toMatch(/^(?:import|var exports)/m)
  })

  test('a guard does not cover CommonJS that runs in any case', () => {
    const prologue = "var sep = require('node:path').sep; if (typeof module === 'object') require('no-such-package')"
    expect(gaurParser(withAction('return sep.length', prologue)).parse('1')).toBe(1)
  })

  test('guarded CommonJS is left alone', () => {
    const prologue = "if (typeof module !== 'undefined') { module.exports.fs = require('no-such-package') }"
    expect(gaurParser(withAction('', prologue)).parse('1')).toBe(true)
  })

  test.each([
    ['with (yy) f()', "2:8 error: 'with' is not allowed"],
    ['var arguments', "2:12 error: 'arguments' cannot name a variable"],
    ['eval = 1', "2:8 error: 'eval' cannot name a variable"],
    ['arguments.callee', "2:8 error: 'arguments.callee' fails"],
    ['f(__dirname)', "2:10 error: an ES module has no '__dirname'"],
    ["eval('$$')", "2:8 warning: eval runs its text as strict code here, and sees none of Jison's variables"],
    [`eval("'\\\\101'")`, '2:8 warning: eval runs its text as strict code'],
    ['$$ = $1 +', '2:18 error: syntax error: unexpected end of the code'],
    ['$$ = [@1 @1]', `2:17 error: syntax error: unexpected '@1', expected ","`],
    ['BEGIN S', '2:13 error: syntax error: missing semicolon'],
    ['continue', '2:8 error: syntax error: this continue has no loop to go to'],
    ['$1 || YYABORT', '2:14 error: YYABORT has to be a statement'],
    ['export var a', '2:8 error: import and export belong in module-level code'],
    ['f(/[/]/g, /+/)', '2:18 error: invalid regular expression: nothing to repeat'],
    ['require(name)', "2:8 error: in an ES module, 'require' works only on a plain string"],
  ])('%s is reported', (action, expected) => {
    expect(problems(`%%\ns: A { ${action} };`)).toEqual([expect.stringContaining(expected)])
  })
})

describe('files and options', () => {
  const grammar = '%%\ns: A { return $1 };'
  const lexer = (text: string) => `%%\n. yytext = '${text}'; return 'A'\n`

  test('the lexer is the named file, else the %lex block, else a .jisonlex, else a .l', () => {
    const files = { 'g.l': lexer('l'), 'g.jisonlex': lexer('jisonlex'), 'other.lex': lexer('named') }
    const withBlock = `%lex\n${lexer('block')}/lex\n${grammar}`
    const parsers = [
      gaurParser(withBlock, { files, define: { 'api.scanner': 'other.lex' } }),
      gaurParser(withBlock, { files }),
      gaurParser(grammar, { files }),
      gaurParser(grammar, { files: { 'g.l': files['g.l'] }, filename: 'g.y', dialect: 'jison' }),
    ]
    expect(parsers.map((parser) => parser.parse('x'))).toEqual(['named', 'block', 'jisonlex', 'l'])
    expect(problems(grammar, { define: ['api.scanner=no.l'] })).toEqual(['1:1 error: cannot read the lexer file no.l'])
  })

  test('lr.type applies, and what does not is named', () => {
    const rules = `%%\ns: a x c | a y d | b y c | b x d; x: e; y: e;`
    expect(problems(rules).join()).toContain('reduce/reduce')
    expect(problems(rules, { define: ['lr.type=ielr'] })).toEqual([])
    expect(problems(grammar, { define: ['parse.lac=full'] })).toEqual([
      '1:1 warning: parse.lac does not apply to a Jison grammar',
    ])
  })

  test('a byte-order mark and any line ending give the same module', () => {
    const source = withAction('\nreturn $1 // note\n')
    const code = (text: string) => generateFrom(text, { filename: 'g.jison' }).code
    expect(code(source)).toBeDefined()
    for (const end of ['\r\n', '\r']) expect(code(`\uFEFF${source.replaceAll('\n', end)}`)).toBe(code(source))
  })

  test("of the run-time code for Bison's dialect, only the tables' is pasted in", () => {
    const { code } = generateFrom(withAction('return @1'), { filename: 'g.jison' })
    const names = [...code!.matchAll(/^(?:function|class) (?!yyjison)(\w+)/gim)].map(([, name]) => name)
    expect(names).toEqual(['yyshorts', 'yyactionOf', 'yygotoOf'])
  })

  test('the module starts with the actions, each under its rule and with its number in the report', () => {
    const source = `${WORDS}%%\ns: t EOF { return $1 }; t: { $$ = 0 } | t '+' N -> $1 + 1\n;`
    const { code, analysis } = generateFrom(source, { filename: 'g.jison' })
    const rule = analysis.grammar!.rules.find(({ rhs }) => rhs.length === 3)!
    const top = code!.split('\n').slice(0, 40).join('\n')
    expect(top).toMatch(new RegExp(`// t: t '\\+' N\n +case ${rule.id}: `))
    expect(top).toMatch(/\/\/ \[0-9\]\+\n +case 1: .*'N'/)
  })

  test('the source map is exact after rewritten references', () => {
    const files = { 'g.l': '%%\n. yytext = yytext + inLexer; return "A"' }
    const { code, map } = generateFrom('%%\ns: A -> [$1, @A, inParser]\n;', { filename: 'g.jison', files })
    const origin = (word: string) => {
      const lines = code!.slice(0, code!.indexOf(word)).split('\n')
      return originalPositionFor(new TraceMap(map as any), { line: lines.length, column: lines.at(-1)!.length })
    }
    expect(origin('inLexer')).toMatchObject({ source: 'g.l', line: 2, column: 20 })
    expect(origin('inParser')).toMatchObject({ source: 'g.jison', line: 2, column: 17 })
  })

  test('the whole statement that an arrow action becomes leads to that action', () => {
    const { code, map } = generateFrom('%%\ns: A\n  -> missing()\n;', { filename: 'g.jison' })
    const lines = code!.split('\n')
    const line = lines.findIndex((text) => text.includes('missing()'))
    const statement = { line: line + 1, column: lines[line].indexOf('yyresult') }
    expect(originalPositionFor(new TraceMap(map as any), statement)).toMatchObject({ line: 3 })
  })

  test('a .y that is a Jison grammar is told so', () => {
    const { diagnostics } = generateFrom(withAction('return $1'))
    expect(JSON.stringify(diagnostics)).toMatch(/Jison/)
    expect(looksLikeJison('%token N\n%%\ns: N { $$ = $1->next; } | s N { return; };')).toBe(false)
  })
})
