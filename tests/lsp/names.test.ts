import { describe, expect, test } from 'vitest'
import { GRAMMAR, hoverAt, JISON, labelsAt, LINE_BREAKS, problemsIn, SCANNER, useEditor } from './support.js'

describe.each(LINE_BREAKS)('with %s', (_, lineBreak) => {
  const { open, show } = useEditor({ lineBreak })
  const openBoth = () => ({ grammar: open('calc.y', GRAMMAR), scanner: open('calc.l', SCANNER) })
  const definition = async (document, place) => show(await document.ask('definition', place))
  const references = async (document, place, includeDeclaration = true) =>
    show(await document.ask('references', place, { context: { includeDeclaration } }))
  const rename = async (documents, place, newName) => {
    const edit = await documents[0].ask('rename', place, { newName })
    for (const document of documents) document.apply(edit)
  }

  test('definition', async () => {
    const { grammar, scanner } = openBoth()
    expect(await definition(grammar, '😀 */ N‸UM')).toEqual(['calc.y:1:NUM'])
    expect(await definition(grammar, '"**" "num‸ber"')).toEqual(['calc.y:1:NUM'])
    expect(await definition(grammar, "'(' größe‸ ")).toEqual(['calc.y:15:größe'])
    expect(await definition(grammar, "] '‸+' expr")).toEqual(["calc.y:4:'+'"])
    expect(await definition(grammar, 'pa‸ir(WORD')).toEqual(['calc.y:16:pair'])
    expect(await definition(grammar, '$le‸ft')).toEqual(['calc.y:10:left'])
    expect(await definition(grammar, '$‸größe')).toEqual(['calc.y:12:größe'])
    expect(await definition(scanner, 'return N‸UM')).toEqual(['calc.y:1:NUM'])
    expect(await definition(scanner, '"é"?{NUM‸BER}')).toEqual(['calc.l:3:NUMBER'])
    expect(await definition(scanner, 'BEGIN(QUO‸TED)')).toEqual(['calc.l:1:QUOTED'])
    const [third] = await grammar.ask('definition', '- $‸3')
    expect(third.range.start).toEqual(grammar.model.positionAt(grammar.offsetOf("'-' ‸expr {")))
  })

  test('references cross the two files, and leave out variables of the same name', async () => {
    const { grammar, scanner } = openBoth()
    expect(await references(grammar, 'NUM')).toEqual([
      'calc.y:1:NUM',
      'calc.y:1:"number"',
      'calc.y:9:NUM',
      'calc.y:13:"number"',
      'calc.y:15:NUM',
      'calc.l:7:NUM',
    ])
    expect(await references(scanner, 'DIGIT', false)).toEqual(['calc.l:3:DIGIT'])
    expect(await references(scanner, 'QUOTED', false)).toEqual([
      'calc.l:8:QUOTED',
      'calc.l:9:QUOTED',
      'calc.l:10:QUOTED',
    ])
    expect(await references(grammar, '[res‸ult]')).toEqual(['calc.y:8:result', 'calc.y:10:result'])
  })

  test('highlights', async () => {
    const { grammar } = openBoth()
    const at = async (place) =>
      (await grammar.ask('documentHighlight', place)).map(({ range, kind }) => `${grammar.show(range)} ${kind}`)
    expect(await at('größe')).toEqual(['3:größe 2', '12:größe 2', '12:größe 2', '15:größe 3'])
    expect(await at('WORD')).toEqual(['2:WORD 3', '13:WORD 2', '13:WORD 2', '15:WORD 2'])
    expect(await at('$‸3')).toEqual(['11:expr 3', '11:$3 2', '11:@3 2'])
  })

  test('renaming each kind of name leaves a sound grammar', async () => {
    const { grammar, scanner } = openBoth()
    expect(grammar.show(await grammar.ask('prepareRename', '$le‸ft'))).toBe('10:left')
    await rename([grammar, scanner], 'WORD', 'TEXT')
    await rename([grammar, scanner], '$le‸ft', 'first')
    await rename([grammar, scanner], 'größe', 'size')
    await rename([grammar, scanner], 'pair(‸A', 'Key')
    await rename([scanner, grammar], 'DIGIT', 'FIGURE')
    await rename([scanner, grammar], 'QUOTED', 'INSIDE')
    await rename([scanner, grammar], 'return N‸UM', 'INTEGER')
    expect(grammar.text).toContain('TEXT "**" "number" { $$ = [$TEXT].map(($WORD) => $WORD.length)[0] }')
    expect(grammar.text).toContain("expr[first] '+' expr[right] { $result = /* 😀 */ $first + $right }")
    expect(grammar.text).toContain("'(' size ')' { $$ = $size }")
    expect(grammar.text).toContain("pair(Key, B) <[Key, B]>: Key ':' B { $$ = [$Key, $B] }")
    expect(scanner.text).toContain('NUMBER {FIGURE}+')
    expect(scanner.text).toContain('[{DIGIT}]|"{DIGIT}"')
    expect(scanner.text).toContain('<INSIDE>[^"]+  { const NUM = 1; yylval = yytext.repeat(NUM); return TEXT }')
    expect(scanner.text).toContain('return INTEGER')
    expect([...(await problemsIn(scanner)), ...(await problemsIn(grammar))]).toEqual([])
  })

  test('rename follows %fallback, and keeps the key of a shorthand and the prefix of a token', async () => {
    const grammar = open(
      'a.y',
      '%define api.token.prefix {T_}\n%token A C\n%fallback C A\n%%\ns: A { $$ = { $A, T_A } };',
    )
    await rename([grammar], 'A', 'B')
    expect(grammar.text).toContain('%fallback C B')
    expect(grammar.text).toContain('s: B { $$ = { $A: $B, T_A: T_B } }')
  })

  test.each([
    ['NUM', 'WORD', 'The name WORD is taken.'],
    ['$le‸ft', 'right', 'The name right is taken.'],
    ['NUM', '1st', '1st is not a valid name.'],
    ['NUM', 'a.b', 'Code uses this name, and a.b is not an identifier.'],
    ['NUM', 'Number', 'Number already means something in the code.'],
    ["'‸+'", 'PLUS', 'A literal cannot be renamed.'],
  ])('rename refuses to make %s into %s', async (place, newName, reason) => {
    await expect(openBoth().grammar.ask('rename', place, { newName })).rejects.toThrow(reason)
  })

  test('rename refuses where a syntax error may hide a use', async () => {
    const { grammar } = openBoth()
    grammar.replace('%left', '%lef')
    await expect(grammar.ask('rename', 'NUM', { newName: 'N' })).rejects.toThrow('Mend the syntax errors')
  })

  test('rename refuses where a syntax error in the scanner may hide a use', async () => {
    const { grammar, scanner } = openBoth()
    scanner.replace('return NUM }', 'return NUM')
    await expect(grammar.ask('rename', 'NUM', { newName: 'N' })).rejects.toThrow('Mend the syntax errors')
  })

  test("a line of an action that looks like a rule's start conditions names none", async () => {
    const { scanner } = openBoth()
    scanner.replace('BEGIN INITIAL', 'yyerror(`\n<QUOTED> has not ended`)')
    expect(await references(scanner, 'QUOTED', false)).toHaveLength(3)
  })

  test('outline', async () => {
    const { grammar, scanner } = openBoth()
    const names = (symbols) =>
      symbols.map(({ name, children = [] }) => (children.length > 0 ? `${name}(${names(children)})` : name)).join(' ')
    const symbols = await grammar.ask('documentSymbol')
    expect(names(symbols)).toBe('NUM WORD POW expr(result left right) größe pair(A B)')
    expect(symbols[3]).toMatchObject({ detail: 'number', range: { start: { line: 7 }, end: { line: 12 } } })
    expect(names(await scanner.ask('documentSymbol'))).toBe('QUOTED DIGIT NUMBER')
  })

  test('hover', async () => {
    const { grammar, scanner } = openBoth()
    expect(await hoverAt(grammar, 'NUM')).toBe('token `NUM` `"number"` of type `number`')
    expect(await hoverAt(grammar, 'WORD "*‸*"')).toBe('token `POW` `"**"`\n\nPrecedence 2, right-associative')
    expect(await hoverAt(grammar, 'größe')).toBe(
      "nonterminal `größe` of type `number`\n\n```gaur\ngröße\n  : pair(WORD, NUM)\n```\n\nShortest sentence: `WORD ':' NUM`",
    )
    expect(await hoverAt(grammar, '$‸1[1]')).toBe(
      'The value of `pair(WORD, NUM): [string, number]`, symbol 1 of the rule.',
    )
    expect(await hoverAt(grammar, '@‸3')).toBe('The location of `expr`, symbol 3 of the rule.')
    expect(await hoverAt(grammar, '%ri‸ght')).toContain('`a = (b = c)`')
    expect(await hoverAt(scanner, '%‸x')).toContain('start conditions')
    expect(await hoverAt(scanner, '{NUM‸BER}')).toContain('NUMBER  {DIGIT}+')
    expect(await hoverAt(scanner, 'yyt‸ext')).toBe('The text that the scanner has matched.')
    expect(await hoverAt(grammar, grammar.replace('%left', '%define lr.t‸ype ielr %left'))).toContain('`canonical-lr`')
  })

  test('a shortest sentence goes through sugar, and round recursion and error', async () => {
    const grammar = open(
      'a.y',
      "%token A B\n%%\ns: s A | error | t* delimited('(', (B B | t)+, ')') u;\nt: A; u: A?; v: v;",
    )
    expect(await hoverAt(grammar, 's:')).toContain("Shortest sentence: `'(' A ')'`")
    expect(await hoverAt(grammar, 'u:')).toContain('Shortest sentence: the empty one')
    expect(await hoverAt(grammar, 'err‸or')).toContain('after a syntax error')
    expect(await hoverAt(grammar, 'v:')).not.toContain('Shortest')
  })

  test('inlay hints', async () => {
    const { grammar } = openBoth()
    const hints = await grammar.ask('inlayHint', undefined, { range: grammar.rangeOf() })
    const after = (start) => grammar.show({ start, end: { ...start, character: start.character + 2 } })
    expect(hints.map(({ position, label }) => `${after(position)} ${label}`)).toEqual([
      '11:$1 expr:',
      '11:$3 expr:',
      '11:@3 expr:',
      '15:$1 pair(WORD, NUM):',
    ])
  })

  test.each([
    ['*/ NUM', '*/ NUM ex‸', ['expr', 'größe', 'WORD', "'+'", 'separated_list'], ['ex', '%token', 'A']],
    ['*/ NUM', "*/ NUM ( '‸", [], ['expr']],
    ['*/ NUM', '*/ NUM // a ‸', [], ['expr']],
    ['*/ NUM', '*/ NUM %prec ‸', ['POW', 'größe'], []],
    ["A ':' B", "A ':' ‸", ['A', 'B', 'NUM'], []],
    ['*/ NUM', '*/ NUM { if (x) { $‸', ['$$', '$1', '$NUM', '$result'], ['$2']],
    ['void @3', 'void @‸', ['@$', '@1', '@3'], ['$1']],
    ['%right POW', '%right ‸', ['POW', 'NUM'], ['separated_list']],
    ['%right POW', '%type <Tr‸', [], ['NUM']],
    ['%right POW', '%ri‸', ['%right', '%define', '%glr-parser'], ['%x', '%pure-parser']],
    ['%right POW', '%define lr.‸', ['lr.type', 'api.value.type'], ['NUM']],
    ['%right POW', '%define lr.type ‸', ['lalr', 'ielr', 'canonical-lr'], ['NUM']],
    ['%right POW', '%define parse.trace t‸', ['true', 'false'], []],
  ])('completion where %j becomes %j', async (old, typed, offered, left) => {
    const { grammar } = openBoth()
    const labels = await labelsAt(grammar, grammar.replace(old, typed))
    expect(labels).toEqual(expect.arrayContaining(offered))
    expect(labels.filter((label) => left.includes(label))).toEqual([])
  })

  test('a completion replaces the whole of what was typed', async () => {
    const { grammar } = openBoth()
    const [item] = await grammar.ask('completion', grammar.replace('%right POW', '%define lr.ty‸'))
    expect(grammar.show(item.textEdit.range)).toBe('6:lr.ty')
  })

  test('completion in a scanner', async () => {
    const { scanner } = openBoth()
    expect(await labelsAt(scanner, scanner.replace('{NUMBER}', '{‸'))).toEqual(['DIGIT', 'NUMBER'])
    expect(await labelsAt(scanner, scanner.replace('<QUOTED>', '<INITIAL,‸'))).toEqual(['INITIAL', 'QUOTED'])
    expect(await labelsAt(scanner, scanner.replace('BEGIN(QUOTED)', 'return W‸'))).toContain('WORD')
    expect(await labelsAt(scanner, scanner.replace('return W', '{ ‸ }'))).toContain('yytext')
  })

  test.each([' { f({', ' { `', " '", ' (', ' pair(', ' [', ' <', ' %prec', ' %p', ' ) ='])(
    'the rules after a half-typed %j are still known',
    async (typed) => {
      const { grammar } = openBoth()
      grammar.replace('*/ NUM', `*/ NUM${typed}`)
      expect(await definition(grammar, "'(' grö‸ße")).toEqual(['calc.y:15:größe'])
    },
  )

  test('a Jison grammar', async () => {
    const grammar = open('calc.jison', JISON)
    expect(await definition(grammar, "*/ 'N‸UM'")).toEqual(['calc.jison:5:NUM'])
    expect(await definition(grammar, '{DIG‸IT}')).toEqual(['calc.jison:3:DIGIT'])
    expect(await hoverAt(grammar, '$e‸2')).toContain('symbol 3 of the rule')
    expect(await hoverAt(grammar, "| ‸e '+'")).toContain('Shortest sentence: `NUM`')
    await rename([grammar], "| ‸e '+'", 'sum')
    await rename([grammar], 'NUM', 'INT')
    await rename([grammar], '$te‸xt', 'word')
    await rename([grammar], 'quoted', 'inside')
    const renamed = JISON.replaceAll(/\be(?=\d?\b)/g, 'sum').replaceAll('NUM', 'INT')
    expect(grammar.text).toBe(
      renamed.replaceAll('text', 'word').replaceAll('quoted', 'inside').replaceAll('\n', lineBreak),
    )
    expect(await problemsIn(grammar)).toEqual([])

    const place = grammar.replace('%left', 'x: ; %e‸ %left')
    expect(await labelsAt(grammar, place)).toContain('%ebnf')
    expect(await labelsAt(grammar, grammar.replace('Number($INT) }', 'f({ $‸'))).toContain('$INT')
    expect(await definition(grammar, 'WO‸RD[')).toEqual(['calc.jison:7:WORD'])
  })
})
