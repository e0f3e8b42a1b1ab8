import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { generateFrom, load } from '../support/load.js'
import { corpus, lacks, scratchFolder } from '../support/tools.js'
import { eventually, root, textOf, usePlayground, withAction } from './site.js'

const example = (path: string) => readFileSync(join(root, 'examples', path), 'utf8')

describe.skipIf(lacks('chromium'))('the playground', () => {
  const { site, open } = usePlayground()

  test('the value and the tokens follow what is typed, and a draft outlives a reload', async () => {
    const { page, panel, status, editor, list, lit, tab } = await open()
    await tab('Value')
    await textOf(panel.locator('output')).toBe('42')
    await editor('Input').press('End')
    await editor('Input').pressSequentially(' +')
    await textOf(panel).toContain("1:19: syntax error, unexpected end of file, expecting NUM or '('")
    await editor('Input').pressSequentially(' 8')
    await textOf(panel.locator('output')).toBe('50')

    await tab('Tokens')
    await textOf(list('Tokens').nth(5).locator('span')).toBe('1:10|NUM|13|13')
    await list('Tokens').nth(5).click()
    await lit('Input').toBe('13')

    await page.reload()
    await textOf(status).toBe('Accepted: 50')
    await page.getByRole('link', { name: 'Hot reload demo' }).click()
    await textOf(page.locator('output')).toBe('= 98')
  })

  test('the tree and the input point at each other', async () => {
    const { page, panel, editor, lit, paste } = await open()
    await panel.locator('.node', { hasText: 'expr40' }).click()
    await lit('Input').toBe('4 * (13 - 3)')
    for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key)
    await lit('Input').toBe('(13 - 3)')
    await textOf(panel.locator('.readout')).toBe("expr: '(' expr ')'  = 10")

    for (const key of ['End', 'ArrowLeft', 'ArrowLeft']) await editor('Input').press(key)
    await textOf(panel.locator('.selected')).toBe('NUM3')
    for (let count = 0; count < 3; count++) await editor('Input').press('Shift+ArrowLeft')
    await textOf(panel.locator('.readout')).toBe("expr: expr '-' expr  = 10")

    await paste('Input', '1 + (2 3')
    await textOf(panel.locator('.missing, .skipped')).toBe("NUMskipped 3|')'missing")
    await textOf(editor('Input').locator('.cm-lintRange-error')).toBe('3')
    await page.getByRole('checkbox', { name: 'Syntax tree' }).uncheck()
    await textOf(panel.locator('.node')).toBe("expr1|'+'|'('|expr2|NUM1|NUM2")

    await paste('Input', `0${' + 1'.repeat(12)}`)
    const overflows = () =>
      eventually(() => panel.locator('.tree').evaluate((tree) => tree.scrollWidth > tree.clientWidth))
    await overflows().toBe(true)
    await page.getByRole('checkbox', { name: 'Shrink to fit' }).check()
    await overflows().toBe(false)
  })

  test("the input is completed and mended by the grammar's syntax tree", async () => {
    const { page, status, editor, paste, example: choose } = await open()
    await choose('json')
    await paste('Input', '[1, ')
    await textOf(status).toContain('1:5: syntax error')
    await editor('Input').pressSequentially('tr')
    await page.getByRole('option', { name: 'true' }).click()
    await textOf(status).toContain('1:9: syntax error')
    await editor('Input').locator('.cm-lintPoint').waitFor({ state: 'attached' })
    await editor('Input').press('ControlOrMeta+Shift+M')
    await page.getByRole('button', { name: 'Insert ]' }).click()
    await textOf(status).toBe('Accepted: [1, true]')
  })

  test('a parse that repairs shows the tokens that it is handed', async () => {
    const { status, list, paste, tab } = await open()
    await paste('Grammar', `%define parse.repair\n${example('arithmetic/grammar.y')}`)
    await paste('Input', '(1 + 2')
    await textOf(status).toBe('Accepted, with 1 error')
    await tab('Tokens')
    await textOf(list('Tokens').locator('span:nth-child(2)')).toBe("'('|NUM|'+'|NUM|$end|')'|$end")
  })

  test("the stepper's stacks and moves are those of the parser's own trace, through recovery too", async () => {
    const lines: string[] = []
    const parser = load(example('infix/grammar.y'), { define: ['parse.trace'] })
    parser.tryParse(example('infix/input.txt'), { trace: (line: string) => lines.push(line) })
    const traced = lines.flatMap((line, index) => {
      const move = /^(?:Error: )?(Shift|Reduc|pop|discard)/.exec(line)?.[1].slice(0, 3).toLowerCase()
      return move ? `${lines.findLast((other, at) => at < index && other.startsWith('Stack now'))}: ${move}` : []
    })

    const { page, panel, status, button, example: choose, tab, lit } = await open()
    await choose('infix')
    await textOf(status).toBe('Accepted, with 1 error')
    await tab('Stepper')
    await button('Forward').focus()
    const shown: string[] = []
    for (let title = ''; title !== 'Accept'; await page.keyboard.press('ArrowRight')) {
      const [heading, ...states] = await panel.locator('.move h2, [aria-label=Stack] button').allTextContents()
      title = heading
      if (/^(Accept|Report)/.test(title)) continue
      shown.push(`Stack now ${states.join(' ')}: ${title.slice(0, 3).toLowerCase()}`)
    }
    expect(shown).toEqual(traced)
    expect(new Set(shown.map((line) => line.slice(-3)))).toEqual(new Set(['shi', 'red', 'pop', 'dis']))

    await page.getByRole('slider').fill('10')
    await button('Back').click()
    await textOf(panel.locator('.move h2')).toBe("Reduce expr: expr '*' expr")
    await textOf(panel.locator('.cells .marked code')).toBe("expr|'*'|expr")
    await lit('Input').toBe('2 * 3')
    await lit('Grammar').toContain("expr '*' expr")
  })

  test('a GLR parse shows its splits, and the tree of the reading that lived', async () => {
    const { panel, status, list, example: choose, paste, tab } = await open()
    await choose('glr')
    await paste('Input', 'T(x) = y;')
    await textOf(status).toContain('[{ declare: "x", type: "T", initial: "y" }]')
    await textOf(panel.locator('.node.token')).toBe(`';'|"type"T|'='|'('|')'|"name"y|"name"x`)
    await tab('Stepper')
    await textOf(list('Steps')).toMatch(/Splitting off stack 1.*dies.*Reduce declarator: "name"/)
  })

  test('a conflict has two derivations side by side, and leads to its state', async () => {
    const { page, panel, list, button, example: choose, tab } = await open()
    await choose('dangling-else')
    await tab('Conflicts')
    await textOf(panel.locator('.sentence').first()).toBe('"if" ID "if" ID stmt • "else" stmt')
    const [shift, reduce] = [panel.locator('figure').first(), panel.locator('figure').last()]
    expect((await shift.boundingBox())!.y).toBe((await reduce.boundingBox())!.y)
    await textOf(reduce.locator('figcaption')).toBe('Reducestmt: "if" ID stmt •')
    await textOf(panel.locator('.advice')).toContain('%precedence "else"')

    await button('State').click()
    await textOf(list('Actions')).toMatch(/^"else"shift \d+conflict: wins by default\|"else"reduce .*loses by default/)
    await textOf(page.locator('.chosen .name')).toMatch(/conflict/)
  })

  test('the switch counts each kind of table, and changes the parser', async () => {
    const { page, panel, status, example: choose, tab } = await open()
    await choose('ielr')
    await tab('Conflicts')
    const counts = ['lalr', 'ielr', 'canonical-lr'].map((type) => {
      const { automaton } = generateFrom(example('ielr/grammar.y'), { define: [`lr.type=${type}`] }).analysis
      return `${automaton!.states.length} states, ${automaton!.conflicts.length} conflicts`
    })
    await textOf(page.getByRole('radiogroup').locator('small')).toBe(counts.join('|'))
    await textOf(panel).toContain('%define lr.type ielr removes it')
    await textOf(status).toContain('syntax error')
    await page.getByRole('radio', { name: /^LALR/ }).press('ArrowRight')
    await textOf(status).toBe('Accepted: "enter column 3"')
    await textOf(panel).toContain('No conflicts')
  })

  test('the automaton, the diagrams and the code can be browsed', async () => {
    const { page, panel, editor, list, example: choose, tab } = await open()
    await tab('Automaton')
    await panel.getByRole('button', { name: 'State 3' }).press('Enter')
    await textOf(panel.locator('.chosen .name')).toBe('State 3')
    await textOf(panel.locator('.arrow')).toMatch(/^expr\|.*\$end$/)
    await page.getByRole('searchbox').fill("'+' expr")
    await list('Matching states').filter({ hasText: "'+' • expr" }).click()
    await list('Actions').getByRole('button', { name: 'go to' }).click()
    await textOf(list('Actions')).toMatch(/'\*'shift 8by '\+' < '\*'.*'\+'reduce expr: expr '\+' exprby %left '\+'/)

    await tab('Code')
    await editor('Generated code').waitFor()
    const [download] = await Promise.all([page.waitForEvent('download'), panel.getByRole('button').click()])
    const { code } = generateFrom(example('arithmetic/grammar.y'), { filename: 'grammar.y' })
    expect(readFileSync(await download.path(), 'utf8')).toBe(code)

    await choose('json')
    await tab('Railroad')
    await textOf(panel.locator('figcaption')).toBe('value|object|member|array')
    await page.getByRole('searchbox').fill('obj')
    await textOf(panel.locator('figcaption')).toBe('object')
    await panel.locator('a', { hasText: 'member' }).first().click()
    await textOf(panel.locator('figure:focus figcaption')).toBe('member')
    expect(page.url()).toBe(site.url)
  })

  test('every example in the menu runs', async () => {
    const { page, status, problems, example: choose } = await open()
    const names = await page.locator('optgroup option').evaluateAll((all) => all.map((one: any) => one.value))
    expect(names.length).toBeGreaterThanOrEqual(12)
    for (const name of names) {
      await choose(name)
      await textOf(status).toMatch(name === 'ielr' ? /syntax error/ : /^Accepted/)
      expect(await problems.count(), name).toBe({ ielr: 2, 'dangling-else': 1 }[name as string] ?? 0)
    }
  })

  test('faults in a grammar and in its code are shown at their place', async () => {
    const { editor, problems, paste, panel, tab } = await open()
    const cases = [
      ['%%\ns: missing;', /^2:4 error: .*missing/, 'missing'],
      [withAction('const n: number = 1 +* 2'), /^7:32 error: syntax error: unexpected '\*'$/, '*'],
      [withAction('let n: number; let n'), /^7:30 error: syntax error: identifier 'n' has already been declared$/, 'n'],
      [withAction('const n: any = null; n.size'), /^7:34 error: TypeError: Cannot read/, 'size'],
      [withAction('').replace('return TEXT', 'throw new Error("no")'), /^3:10 error: Error: no$/, 'new'],
      [`%{ import { f } from './f.js' %}\n${withAction('f()')}`, /^1:22 error: .*cannot import '.\/f.js'/, "'"],
    ] as const
    for (const [grammar, problem, marked] of cases) {
      await paste('Grammar', grammar)
      await textOf(problems.first()).toMatch(problem)
      await textOf(editor('Grammar').locator('.cm-lintRange-error').first()).toBe(marked)
    }
    await tab('Value')
    await paste('Grammar', withAction('enum E { A = 5 }; console.log("at", E.A); $$ = new Map(); $$.set(1n, $$)'))
    await textOf(panel.locator('output, .printed')).toBe('Map { 1n => [circular] }|at 5')
  })

  test('code that loops is stopped, and the page goes on working', async () => {
    const { panel, status, paste, tab } = await open()
    await paste('Grammar', withAction('for (;;);'))
    await tab('Railroad')
    await textOf(panel.locator('figcaption')).toBe('s')
    await textOf(status).toContain('Stopped after 3 seconds')
    await paste('Grammar', withAction('$$ = $1.length'))
    await textOf(status).toBe('Accepted: 16')
  })

  test('a long and deep input is parsed whole, and only what is in sight is drawn', async () => {
    const { panel, status, paste, tab } = await open()
    await paste('Input', `${'('.repeat(3000)}1${')'.repeat(3000)}${' + 1'.repeat(20_000)}`)
    await textOf(status).toBe('Accepted: 20001')
    for (const [view, text] of Object.entries({
      Tree: 'first 20,000',
      Tokens: 'first 20,000',
      Stepper: 'first 20000',
    })) {
      await tab(view)
      await textOf(panel).toContain(text)
      expect(await panel.locator('*').count()).toBeLessThan(4000)
    }
  })

  test('a grammar without a scanner takes token names, and C and Jison are recognised', async () => {
    const { page, status, list, paste, tab } = await open()
    await paste(
      'Grammar',
      `%token N\n%token PLUS "plus"\n%%\ns: N | s "plus" N { $$ = $1 + $3 } | s ':' N { $$ = $3 };`,
    )
    await paste('Input', `N:9 : N:1 PLUS n:2 plus N:3 "plus" N:"a b"`)
    await textOf(status).toBe('Accepted: "6a b"')
    await paste('Input', 'N what')
    await textOf(status).toContain('1:3: syntax error, unexpected invalid token')
    await paste('Grammar', '%{\n#include <stdio.h>\n%}\n%token N WHAT\n%%\ns: N WHAT { printf("%d", (int) *$1); };')
    await textOf(status).toBe('Accepted')

    await paste(
      'Grammar',
      `%lex\n%%\n\\s+ ;\n\\w+ return 'WORD'\n<<EOF>> return 'EOF'\n/lex\n%%\ns: WORD WORD EOF { return $2 };`,
    )
    await textOf(status).toBe('Accepted: "what"')
    await textOf(page.getByRole('combobox', { name: 'Language' }).locator(':checked')).toBe('Detect: Jison')
    await tab('Tokens')
    await textOf(list('Tokens').nth(1).locator('span')).toBe('1:3|WORD|what|"what"')
    await paste('Input', 'a b c')
    await textOf(page.locator('.cm-lintRange-error')).toBe('c')
  })

  test('the keyboard reaches every view, none overflows a phone, and the theme is kept', async () => {
    const { page, panel, status, editor, button } = await open('', {
      viewport: { width: 360, height: 740 },
      colorScheme: 'dark',
    })
    await textOf(status).toBe('Accepted: 42')
    await editor('Input').focus()
    for (const key of ['Tab', 'Tab', 'Home']) await page.keyboard.press(key)
    for (const text of ['42', '10 tokens', 'reduction', 'Shift NUM', 'No conflicts', 'State 0', 'NUM', 'kB']) {
      await textOf(panel).toContain(text)
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
      await page.keyboard.press('ArrowRight')
    }
    const background = () => eventually(() => page.evaluate(() => getComputedStyle(document.body).backgroundColor))
    await background().toBe('rgb(20, 22, 26)')
    await button('light and dark').click()
    await page.reload()
    await background().toBe('rgb(244, 243, 239)')
  })

  test.skipIf(lacks('corpus'))(
    "PostgreSQL's grammar can be pasted, run and browsed, a screenful at a time",
    async () => {
      const { page, panel, status, list, button, paste, tab } = await open()
      await paste('Grammar', readFileSync(join(corpus!, 'postgres.y'), 'utf8'))
      await paste('Input', 'select ICONST + IDENT from IDENT')
      await textOf(status).toMatch(/^Accepted/)
      await textOf(page.getByRole('radiogroup')).toContain('LALR6,502 states, 0 conflicts')
      const expectShown = async (text: string) => {
        await textOf(panel).toContain(text)
        expect(await panel.locator('*').count()).toBeLessThan(4000)
      }
      await expectShown('stmtmulti')
      await tab('Stepper')
      await expectShown('Shift SELECT')
      await tab('Automaton')
      await page.getByRole('searchbox').fill("a_expr: a_expr '+' a_expr")
      await list('Matching states').filter({ hasText: "a_expr: a_expr • '+'" }).first().click()
      await expectShown('more transitions')
      await tab('Railroad')
      await button('Next').click()
      await expectShown('2 of ')
      await tab('Conflicts')
      await expectShown('No conflicts')
      await tab('Code')
      await expectShown('before minifying')
    },
  )

  test('the dev server runs it too', async () => {
    const server = await createServer({
      root,
      cacheDir: scratchFolder(),
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0 },
    })
    onTestFinished(() => server.close())
    await server.listen()
    const { status } = await open('', { url: server.resolvedUrls!.local[0] })
    await textOf(status).toBe('Accepted: 42')
  })
})
