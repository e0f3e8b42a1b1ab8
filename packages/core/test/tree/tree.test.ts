import { describe, expect, test } from 'vitest'
import { generateFrom, load } from '../../../../tests/support/load.js'
import { createRandom } from '../../../../tests/support/random.js'
import { dump, expectEditsToAgree, expectSound, nodesOf, show } from '../../../../tests/support/trees.js'

const TREE = '%define api.syntax-tree\n'
const LANGUAGE = String.raw`${TREE}%param {counter: { matches: number }}
%lex
%x NOTE
%%
[ \r\n]+     ;
"#".*        ;
"/*"         BEGIN(NOTE)
<NOTE>"*/"   BEGIN(INITIAL)
<NOTE>.|\n   ;
<<LITERALS>>
[a-z]+       { counter.matches++; return NAME }
[0-9]+       return NUMBER
/lex
%token NAME NUMBER "number"
%left '+'
%%
program: statements;
statements: %empty | statements statement;
statement: "let" NAME { throw new Error('no action runs') } type '=' e ';' | '{' statement* '}' | e ';';
type: %empty | ':' NAME;
e: atom | e '+' e;
atom: NUMBER | NAME | NAME '(' separated_list(',', e) ')';`

const language = load(LANGUAGE)
const parseTree = (text: string, options?: object) => language.parseTree(text, { matches: 0 }, options)
const namesOf = (tokens) => tokens.map(({ name }) => name).join(' ')

describe('the shape', () => {
  test.each([
    ['', 'program()'],
    ['a; b; 1;', 'program(statements(statement(e(atom(a)) ;) statement(e(atom(b)) ;) statement(e(atom(1)) ;)))'],
    ['let a = 1;', 'program(statements(statement(let a = e(atom(1)) ;)))'],
    ['{ f(a, b); }', 'program(statements(statement({ statement(e(atom(f ( e(atom(a)) , e(atom(b)) ))) ;) })))'],
    ['1+2+3;', 'program(statements(statement(e(e(e(atom(1)) + e(atom(2))) + e(atom(3))) ;)))'],
    ['# a\n# b\nx /* c\n */ ; /**/', 'program({# a} {# b} statements(statement(e(atom(x)) {/* c\n */} ;)) {/**/})'],
    ['f(a # c\n;', "program(statements(statement(e(atom(f ( e(atom(a)) <')'>)) {# c} ;)))"],
    ['a ? ;', 'program(statements(statement(e(atom(a)) [?] ;)))'],
    ['{ let a = ', "program(statements(statement({ statement(let a = e(atom(<number>)) <';'>) <'}'>)))"],
  ])('%j', (text, shape) => {
    const tree = parseTree(text)
    expect(show(tree.root)).toBe(shape)
    expectSound(tree, text, createRandom(1))
  })

  test('a node', () => {
    const tree = parseTree('\uFEFFa;\r\nlet b = 12;', { origin: { offset: 100, line: 5, column: 3 } })
    const node = tree.nodeAt(13)
    expect({ ...node }).toEqual({ kind: 'token', symbol: 'number', literal: undefined, from: 13, to: 15 })
    expect([node.text, node.parent.symbol, node.children, tree.nodeAt(5).literal]).toEqual(['12', 'atom', [], 'let'])
    expect(node.location.start).toEqual({ offset: 113, line: 6, column: 9 })
    expect(tree.nodeAt(1).location.start).toEqual({ offset: 101, line: 5, column: 3 })
    expect([tree.nodeAt(8).symbol, tree.nodeAt(16), tree.root.parent]).toEqual(['statement', tree.root, undefined])
  })

  test('each start symbol', () => {
    const { parseTree } = load(`${TREE}%lex\n%%\n<<LITERALS>>\n/lex\n%start a b\n%%\na: 'x' b;\nb: 'y' | b 'y';`)
    expect([parseTree('xyy'), parseTree('yy', { start: 'b' }).edit(0, 0, 'y')].map(({ root }) => show(root))).toEqual([
      'a(x b(y y))',
      'b(y y y)',
    ])
  })

  test('a rule that takes the end token', () => {
    const { parseTree } = load(
      `${TREE}%lex\n%%\n"#" ;\n<<LITERALS>>\n/lex\n%%\na: line+;\nline: 'x' 'y' (';' | YYEOF);`,
    )
    expect(show(parseTree('xy;x#').root)).toBe("a(line(x y ;) line(x <'y'>) {#})")
  })

  test('a text that cannot be ended', () => {
    const tree = load(
      `${TREE}%lex\n%%\n<<LITERALS>>\n/lex\n%%\ns: pair pair pair pair pair error | 'z';\npair: 'x' 'y';`,
    ).parseTree('xyxyxyxyxy')
    expect(show(tree.root)).toBe('s(pair(x y) pair(x y) pair(x y) pair(x y) x y)')
    expect(tree.errors.map(({ message }) => message)).toEqual(['1:11: syntax error, unexpected end of file'])
  })
})

describe('errors', () => {
  test('are those of a parse, with their edits', () => {
    const [error] = parseTree('a;\n  f(b;', {
      filename: 'in',
      translate: (text) => (text === 'missing' ? 'no' : undefined),
    }).errors
    expect(error).toBeInstanceOf(language.ParseError)
    expect(error).toMatchObject({
      message: "in:2:6: syntax error, no ')'",
      frame: '  f(b;\n     ^',
      token: "';'",
      text: ';',
      expected: ["'+'", "'('", "','", "')'"].toSorted((a, b) => error.expected.indexOf(a) - error.expected.indexOf(b)),
      repair: [{ location: { start: { offset: 8 }, end: { offset: 8 } }, insert: [{ literal: ')' }] }],
    })
  })

  test('may be mended before the token that shows them', () => {
    expect(parseTree('a: b = 1 + 2; c;').errors.map(({ message }) => message)).toEqual([
      '1:1: syntax error, missing let',
    ])
  })

  test('include the reports of the scanner', () => {
    const { parseTree } = load(String.raw`${TREE}%lex
%x TEXT
%%
%{
let start: YYLTYPE['start']
%}
" "            ;
\"             { start = yylloc.start; BEGIN(TEXT) }
<TEXT>[^"]+    ;
<TEXT>\"       { yylloc.start = start; BEGIN(INITIAL); return STRING }
<TEXT><<EOF>>  yyerror('unclosed string', { start, end: yylloc.end })
/lex
%token STRING
%%
all: STRING*;`)
    const tree = parseTree(' "a b" "c')
    expect([show(tree.root), ...tree.errors.map(({ message }) => message)]).toEqual([
      'all("a b" {"c})',
      '1:8: unclosed string',
    ])
    expectEditsToAgree(parseTree, '"a b" '.repeat(1500), ['"', ' '], createRandom(1), 12)
  })
})

describe('expectedAt', () => {
  test.each([
    ['let |', 'NAME'],
    ['let |\nlet b = 1; c; d;', 'NAME'],
    ['let a|bc', 'NAME'],
    ['let a | = 1;', "'=' ':'"],
    ['f(1 ; let a # c\n|', "'=' ':'"],
    ['|)', "end of file NAME number let '{'"],
  ])('%j', (marked, names) => {
    expect(namesOf(parseTree(marked.replace('|', '')).expectedAt(marked.indexOf('|')))).toBe(names)
  })

  test('takes a keyword for one, though a later repair has made it a name', () => {
    const { parseTree } = load(`${TREE}%lex\n%%\n<<LITERALS>>\n/lex\n%token NAME\n%fallback NAME "on"
      %%\ns: "on" '!' | NAME '?' | '(' NAME ')' ';' ';' ';';`)
    const tree = parseTree('on);;;')
    expect([tree.nodeAt(0).symbol, namesOf(tree.expectedAt(2))]).toEqual(['NAME', "'!'"])
  })
})

describe('edits', () => {
  const LONG = `{${'let a = f(b, 1) + c; # note\n{ d; /* e */ }\n'.repeat(1000)}}`

  test.each([
    [-1, 0],
    [0, 3],
    [2, 1],
    [0.5, 1],
    [NaN, 1],
    [undefined, 1],
  ])('%s to %s is a RangeError', (from, to) => {
    expect(() => parseTree('a;').edit(from, to, '')).toThrow(RangeError)
  })

  test('so is any other offset outside the text', () => {
    const tree = parseTree('a;')
    for (const ask of [() => tree.nodeAt(3), () => tree.expectedAt(-1), () => tree.tokens(0, 3)])
      expect(ask).toThrow(RangeError)
    expect(() => tree.edit(0, 0)).toThrow(TypeError)
  })

  test.each(['x', '{', ')', '#'])('typing %j scans little, and leaves the old tree alone', (typed) => {
    const counter = { matches: 0 }
    const tree = language.parseTree(LONG, counter)
    const whole = counter.matches
    const at = LONG.indexOf('let', LONG.length / 2)
    const edited = tree.edit(at, at, typed)
    expect(counter.matches - whole).toBeLessThan(whole / 5)
    expect(dump(edited)).toBe(dump(parseTree(LONG.slice(0, at) + typed + LONG.slice(at))))
    expect([tree.root.text, tree.errors]).toEqual([LONG, []])
  })

  const counting = (code: string, action: string, head = '') =>
    load(`${TREE}${head}%lex\n%%\n%{\n${code}\n%}\n[ \\n] ;\n[a-z] { ${action} }\n/lex\n%token A B\n%%\nall: (A | B)*;`)
      .parseTree

  test.each([
    ['a column', '', 'return yylloc.start.column % 3 ? A : B'],
    ['a line', '', 'return yylineno % 2 ? A : B'],
    [
      'a kept position',
      'let last = yylloc.start',
      'const isFar = yylloc.start.offset - last.offset > 2 && last.line % 2; last = yylloc.start; return isFar ? A : B',
    ],
    [
      'private members',
      'const odd = new (class { #is = false; flip() { return (this.#is = !this.#is) } })()',
      'return odd.flip() ? A : B',
    ],
    [
      'functions in variables',
      'let count = 0; const ways = [() => (count++, A), () => (count++, B)]; let next = ways[0]',
      'const type = next(); next = ways[count % 2]; return type',
    ],
    ['a set', 'const seen = new Set<string>()', 'return seen.delete(yytext) ? A : (seen.add(yytext), B)'],
  ])('a scanner may go by %s', (_, code, action) => {
    expectEditsToAgree(counting(code, action), 'a b\nc  d e\n'.repeat(300), Array.from('ab \n'), createRandom(2), 8)
  })

  test("a scanner may go by a variable that only the module's functions name", () => {
    const head = '%{\nlet isOdd = false\nfunction reset() { isOdd = false }\nconst flip = () => (isOdd = !isOdd)\n%}\n'
    const parseTree = counting('reset()', 'return flip() ? A : B', head)
    const text = 'a b c\n'.repeat(601)
    const edited = parseTree(text).edit(2000, 2000, 'a')
    expect(dump(edited)).toBe(dump(parseTree(`${text.slice(0, 2000)}a${text.slice(2000)}`)))
  })

  test("an object of the application's is not put back as it was", () => {
    const words = new Set(['a'])
    const tree = counting(
      'const known = words',
      'return known.has(yytext) ? A : B',
      '%param {words: Set<string>}\n',
    )('a b', words)
    words.add('b')
    expect([...tree.edit(0, 0, 'c').tokens()].map(({ symbol }) => symbol)).toEqual(['B', 'A', 'A'])
    expect(words.size).toBe(2)
  })
})

// A chunk has 400 tokens, and an edit starts the scanner again where one ends.
describe('the end of a chunk', () => {
  const scanning = (rules: string, definitions = '') =>
    load(`${TREE}%lex\n${definitions}\n%%\n${rules}\n/lex\n%token A B\n%%\nall: (A | B)*;`).parseTree
  const expectEditToAgree = (parseTree, text: string, at: number, insert: string) => {
    const edited = parseTree(text).edit(at, at + 1, insert)
    expect(dump(edited)).toBe(dump(parseTree(text.slice(0, at) + insert + text.slice(at + 1))))
    return edited
  }

  test('may lie within a line break', () => {
    const tree = scanning('.|\\n return A')(`a${'\r\n'.repeat(500)}b`)
    expect(tree.nodeAt(1001).location.start).toEqual({ offset: 1001, line: 501, column: 1 })
  })

  test('may follow U+FEFF, which is then no byte-order mark', () => {
    expectEditToAgree(scanning('^a return A\n. return B'), 'a\uFEFF'.repeat(500), 600, 'b')
  })

  test('keeps the saved start conditions', () => {
    const rules = `<*>"(" { yy_push_state(INSIDE); return A }\n<*>")" { yy_pop_state(); return A }\n<INSIDE>a return A\na return B`
    expectEditToAgree(scanning(rules, '%x INSIDE'), `((${'a'.repeat(700)})a)a`, 600, 'aa')
  })

  test('does not lose what the per-parse code has reported', () => {
    const edited = expectEditToAgree(scanning("%{\nyyerror('early')\n%}\n. return A"), 'aa', 1, 'b')
    expect(edited.errors).toMatchObject([{ reason: 'early' }])
  })

  test('does not hide that an error has come close to the next, which then gets a shorter search', () => {
    const words = Array.from({ length: 800 }, (_, index) => `K${index}`)
    const { parseTree } = load(
      `${TREE}%lex\n%%\nw return K0\n<<LITERALS>>\n/lex\n%token ${words.join(' ')}\n%%
all: (word+ ';' | '(' word* ')' '!' '!' '!' '!')*;\nword: ${words.join(' | ')};`,
    )
    const text = `${'w;'.repeat(201)}${'w'.repeat(15)})!!!!${'w;'.repeat(50)}`
    expect(parseTree(text).errors).toMatchObject([{ reason: "syntax error, missing '('" }])
    expect(expectEditToAgree(parseTree, text, 396, '?w').errors[1].reason).toContain('unexpected')
  })
})

describe('hard inputs', () => {
  test('100,000 open brackets', () => {
    const tree = parseTree('{'.repeat(100_000)).edit(50_000, 50_000, 'a;')
    expect([tree.errors.length, tree.errors[0].repair[0].insert.length]).toEqual([1, 100_000])
    expect([...tree.tokens(99_990, 100_000)]).toHaveLength(10)
    expect(tree.nodeAt(100_001).parent.from).toBe(100_001)
  })

  test('garbage', () => {
    const random = createRandom(3)
    const text = Array.from({ length: 3000 }, () =>
      random.pick(['let ', 'a ', '1 ', ...Array.from('(){},;=+:?')]),
    ).join('')
    expectSound(parseTree(text), text, random)
  })

  test('a question about each token of a right-recursive list', () => {
    const { parseTree } = load(
      `${TREE}%lex\n%%\n"k" return yyexpects(K) ? K : NAME\n<<LITERALS>>\n/lex\n%token K NAME\n%%\ns: list | '(' list K;\nlist: NAME | NAME list;`,
    )
    const tree = parseTree('k'.repeat(30_000))
    expect(nodesOf(tree.edit(9, 9, 'k').root).filter(({ symbol }) => symbol === 'NAME')).toHaveLength(30_001)
  })
})

describe('the build', () => {
  const SCANNER = '%lex\n%x RAW\n%%\n<*>[a-z] return A\n/lex\n%token A\n'
  test.each([
    ['%token A\n%%\ns: A;', 'needs a %lex block or a .l file'],
    [`%glr-parser %expect 1\n${SCANNER}%%\ns: A | s s;`, 'a %glr-parser must have no conflicts'],
    [`${SCANNER}%%\ns: A { BEGIN(RAW) } A;`, 'none may steer the scanner with BEGIN'],
    [
      `%param {types: Set<string>}\n${SCANNER.replace('return A', 'if (types.has(yytext)) return A')}%%\ns: A { types.add($1) };`,
      'none may steer the scanner with types',
    ],
    [
      `%{\nconst types = new Set()\nconst isType = (name) => types.has(name)\nfunction define(name) { types.add(name) }\n%}
${SCANNER.replace('return A', 'if (isType(yytext)) return A')}%%\ns: A { define($1) };`,
      'none may steer the scanner with types',
    ],
    [
      `${SCANNER.replace('return A', "{ yyinclude('', 'x'); return A }")}%%\ns: A;`,
      'yyinclude cannot be used with api.syntax-tree',
    ],
  ])('refuses %j', (source, message) => {
    const errors = generateFrom(TREE + source).diagnostics.filter(({ severity }) => severity === 'error')
    expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)])
  })
})
