import { execFileSync } from 'node:child_process'
import { analyze, formatReport } from '@gaur/core'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { findTool, lacks } from '../support/tools.js'
import { analysisOf, runBison } from './support.js'

const include = ['itemsets', 'lookaheads', 'solved', 'counterexamples'] as const

const ALIASES = [
  '"</script><img src=x onerror=alert(1)>"',
  '"]]><!-- &amp; &#60; &"',
  String.raw`"\"] evil [label=\"\\"`,
  String.raw`"\\N \\l \\G"`,
  '"`${x}` */ \u2028"',
  '__proto__',
]
const TYPE = `Map<'<b>', "&lt;">`
const FILE = `a"b<i>&amp;\\.y`
const awkward = () =>
  analysisOf(
    `%token <${TYPE}> T __proto__\n%left ${ALIASES.slice(0, 2).join(' ')}\n%%
e: T | '\x01' | ${ALIASES.map((alias) => `e ${alias} e`).join(' | ')};`,
    { filename: FILE },
  )

const xpath = (xml: string, path: string) =>
  execFileSync('xmllint', ['--nonet', '--xpath', path, '-'], { input: xml, encoding: 'utf8' }).replace(/\n$/, '')

test.skipIf(lacks('xmllint'))('grammar text in the XML report stays text', () => {
  const xml = formatReport(awkward(), { format: 'xml' })
  expect(xpath(xml, 'string(//filename)')).toBe(FILE)
  expect(xpath(xml, 'string(//terminal[@name="T"]/@type)')).toBe(TYPE)
  expect(ALIASES.map((_, index) => xpath(xml, `string(//rule[@number=${index + 3}]/rhs/symbol[2])`))).toEqual(ALIASES)
})

describe.skipIf(lacks('dot', 'xmllint'))('Graphviz', () => {
  const render = (graph: string, format: string) =>
    execFileSync('dot', [`-T${format}`], { input: graph, encoding: 'utf8', maxBuffer: 2 ** 26 })

  test('draws shifts solid, gotos dotted, and reductions as diamonds in three colours', () => {
    const graph = formatReport(analysisOf(`%%\ne: e '-' e | 'n';`), { format: 'graph' })
    const { objects, edges } = JSON.parse(render(graph, 'json'))
    const styles = new Map(edges.map(({ label, style }) => [label, style]))
    expect([styles.get("'n'"), styles.get('e')]).toEqual(['solid', 'dotted'])
    const diamonds = objects
      .filter(({ shape }) => shape === 'diamond')
      .map(({ label, _draw_ }) => `${label} ${_draw_.find(({ op }) => op === 'C').color}`)
    const [green, blue, red] = ['#b2df8a', '#a6cee3', '#fb9a99']
    expect(diamonds).toEqual([`R2 ${green}`, `Acc ${blue}`, `R1 ${red}`, `R1 ${green}`])
  })

  test('shows grammar text as it is', () => {
    const svg = render(formatReport(awkward(), { format: 'graph', include }), 'svg')
    const labelInto = (state: number) => {
      const edge = `//*[@class="edge"][substring-after(*[local-name()="title"], "->")="${state}"]`
      return xpath(svg, `string(${edge}/*[local-name()="text"])`)
    }
    const { grammar, states } = awkward().automaton
    const entered = ALIASES.map((alias) => states.find(({ symbol }) => grammar.symbols[symbol].name === alias)!)
    expect(entered.map(({ id }) => labelInto(id))).toEqual(ALIASES)
  })
})

describe.skipIf(lacks('chromium'))('the HTML report', () => {
  let browser
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findTool('chromium') })
  })
  afterAll(() => browser.close())

  async function open(html: string) {
    const page = await browser.newPage()
    await page.setContent(html)
    return page
  }

  test('shows grammar text as it is, and every link leads somewhere on the page', async () => {
    const analysis = awkward()
    const page = await open(formatReport(analysis, { format: 'html', include }))
    expect(await page.locator('script, img, link, h1 *, [src], [onerror]').count()).toBe(0)
    expect(await page.locator('h1').textContent()).toBe(FILE)
    expect(await page.locator('.tokens .token').allTextContents()).toEqual(expect.arrayContaining(ALIASES))
    expect(await page.locator('.tokens code').first().textContent()).toBe(`<${TYPE}>`)
    expect(await page.locator('[id^=state-]').count()).toBe(analysis.automaton.states.length)
    const attributes = (name: string) =>
      page.locator(`[${name}]`).evaluateAll((all, key) => all.map((element) => element.getAttribute(key)), name)
    const anchors = new Set((await attributes('id')).map((id) => `#${id}`))
    expect((await attributes('href')).filter((href) => !anchors.has(href))).toEqual([])
  })

  test('leads from a conflict to its state, and from there to a rule and its diagram', async () => {
    const page = await open(formatReport(analysisOf(`%%\ne: e '-' e | 'n';`), { format: 'html' }))
    expect(await page.locator('.example pre').textContent()).toContain("Example: e '-' e • '-' e")
    await page.getByRole('link', { name: 'State 5', exact: true }).click()
    const discarded = page.locator(':target tr', { hasText: 'discarded' })
    expect(await discarded.locator('td').allTextContents()).toEqual(["'-'", 'reduce by rule 1 to e discarded'])
    await discarded.getByRole('link', { name: 'rule 1' }).click()
    expect(await page.locator(':target div').textContent()).toBe("e: e '-' e")
    expect(await page.locator('section:has(:target) svg.railroad').count()).toBe(1)
  })

  test('gives a long list of shifts once, and then only what differs', async () => {
    const words = Array.from({ length: 40 }, (_, index) => `"w${index}"`).join(' | ')
    const source = `%%\ns: '(' a | '[' b; a: word | 'x'; b: word | 'y'; word: ${words};`
    const page = await open(formatReport(analysisOf(source), { format: 'html' }))
    expect(await page.locator('#state-1 summary').textContent()).toBe('41 shifts')
    expect(await page.locator('#state-2 p').textContent()).toBe("shifts as state 1 does, but not on 'x'")
    expect(await page.locator('#state-2 td:first-child').allTextContents()).toEqual(["'y'", 'b', 'word'])
  })
})

test.skipIf(lacks('bison')).each([`e: e '-' e | 'n';`, `s: a 'x' | b 'x'; a: 'n'; b: 'n';`])(
  'counterexamples in the text report are laid out as Bison’s for %s',
  (rules) => {
    const source = `%%\n${rules}`
    expect(formatReport(analysisOf(source), { format: 'text', include })).toBe(runBison(source, ['--report=all']).text)
  },
)

test('formatReport says what is wrong with its arguments', () => {
  const broken = analyze('%%\ns: missing;', { filename: 'g.y' })
  expect(() => formatReport(broken, { format: 'text' })).toThrow(/no automaton/)
  expect(() => formatReport(analysisOf(`%%\ns: 'a';`), { format: 'pdf' as never })).toThrow(
    /unknown report format 'pdf'/,
  )
})
