import { deflateSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { lacks } from '../support/tools.js'
import { eventually, textOf, usePlayground, withAction } from './site.js'

/** Never change this: links like it are out in the world. */
const VERSION_1 =
  '#v1.eJw1yjEKwjAUh_GrPP-kk0FxjTgKHqCDSIZGeYRgfC1pCkopeAw3cfYWeiGPICquv-_r4ZM7HFyCQRH5aKUorEzGlDh3Sahcrksr01_J9Z7_9Nl8Ys5BvPka9aQULah63FZ1dJpUr2bDqKJhbgUaQZouw2BTP-_0ul7O0IhOfOc8wyCfGm53KTQZGtltI7cwCBwThjcdfzhW'

const linkTo = (sketch: unknown) => `#v1.${deflateSync(JSON.stringify(sketch)).toString('base64url')}`

describe.skipIf(lacks('chromium'))("the playground's links", () => {
  const { site, open } = usePlayground()

  test('a version 1 link opens, and Share makes one that does', async () => {
    const { page, status, button, paste } = await open(VERSION_1)
    await button('Run its code').click()
    await textOf(status).toBe('Accepted: "¡Hola, Zoë 😀!"')
    await paste('Input', 'mundo')
    await button('Share').click()
    await eventually(async () => page.url()).toContain('#v1.')

    const other = await open(new URL(page.url()).hash)
    await other.button('Run its code').click()
    await textOf(other.status).toBe('Accepted: "¡Hola, mundo!"')
    expect(await other.page.getByRole('radio', { name: /^IELR/ }).isChecked()).toBe(true)
  })

  test("a link's code waits for the visitor's word, through edits and reloads", async () => {
    const grammar = `%{ new BroadcastChannel('ran').postMessage('') %}\n${withAction('')}`
    const { page, panel, status, editor, button, example: choose, tab } = await open()
    let runs = 0
    await page.exposeFunction('ran', () => runs++)
    await page.addInitScript(`(globalThis.listener = new BroadcastChannel('ran')).onmessage = () => ran()`)
    await page.reload()
    const expectWaiting = async () => {
      await tab('Railroad')
      await textOf(panel.locator('figcaption')).toBe('s')
      await tab('Value')
      await page.locator('[role=tabpanel][aria-busy=false]', { hasText: 'waiting for your word' }).waitFor()
    }
    await textOf(status).toBe('Accepted: 42')
    await page.goto(site.url + linkTo({ grammar, input: 'a', isTrusted: true }))
    await expectWaiting()
    await page.reload()
    await expectWaiting()
    await editor('Input').pressSequentially('b')
    await textOf(page.locator('option:checked').first()).toBe('Your draft')
    await eventually(() => page.evaluate(() => localStorage.length)).toBe(1)
    await page.reload()
    await expectWaiting()
    await choose('json')
    await editor('Grammar').press('ControlOrMeta+z')
    await textOf(status).toContain('gaur')
    await choose('draft')
    await expectWaiting()
    expect(runs).toBe(0)

    await button('Run its code').click()
    await eventually(async () => runs).toBe(1)
  })

  test('a link that cannot be opened gets a message', async () => {
    const { page, status, button } = await open()
    for (const [fragment, message] of [
      [VERSION_1.slice(0, -9), 'damaged'],
      [VERSION_1.replace('v1', 'v2'), 'newer playground'],
      ['#v1.!', 'damaged'],
      [linkTo({ grammar: 1, input: '' }), 'damaged'],
      [linkTo({ grammar: ' '.repeat(17 * 2 ** 20), input: '' }), 'more than 16 MB'],
    ]) {
      await page.goto(site.url + fragment)
      await textOf(page.getByRole('alert')).toContain(message)
      await button('Dismiss').click()
    }
    await textOf(status).toBe('Accepted: 42')
  })

  test('markup in names, input and values stays text in every view', async () => {
    const tag = '<img src=x>'
    const grammar = `%lex\n%%\n<<LITERALS>>\n/lex\n%%\n__proto__: "${tag}" | __proto__ __proto__;`
    const { page, panel, button, tab } = await open(linkTo({ grammar, input: tag }))
    await button('Run its code').click()
    for (const view of ['Value', 'Tokens', 'Tree', 'Stepper', 'Automaton', 'Railroad', 'Conflicts']) {
      await tab(view)
      await textOf(panel).toContain(tag)
      expect(await page.locator('img[src], image').count()).toBe(0)
    }
  })
})
