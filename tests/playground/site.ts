import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Browser, Locator, Page } from 'playwright-core'
import { build } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { scratchFolder } from '../support/tools.js'

export const root = fileURLToPath(new URL('../../playground', import.meta.url))
const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }
const FOLDER = '/some/folder/'

/** Builds the playground, and serves it as a plain file host would: below the root, with no special header. */
async function serveSite() {
  const outDir = scratchFolder()
  await build({ root, logLevel: 'error', build: { outDir, emptyOutDir: true } })
  const server = createServer(({ url = '' }, response) => {
    const path = join(outDir, url.slice(FOLDER.length), url.endsWith('/') ? 'index.html' : '')
    if (!url.startsWith(FOLDER) || !existsSync(path)) return response.writeHead(404).end()
    return response.writeHead(200, { 'content-type': TYPES[extname(path)] }).end(readFileSync(path))
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, close: () => server.close() }
}

/** For a `describe`. A page that `open` gives fails its test if it throws, or asks another host for anything. */
export function usePlayground() {
  let browser: Browser
  const site = { url: '', close: () => {} }
  beforeAll(async () => {
    Object.assign(site, await serveSite())
    browser = await launchBrowser()
  })
  afterAll(async () => {
    await browser?.close()
    site.close()
  })

  async function open(fragment = '', { url = site.url, ...options }: Record<string, any> = {}) {
    const page = await browser.newPage({ viewport: { width: 1360, height: 820 }, ...options })
    page.setDefaultTimeout(90_000)
    const faults: string[] = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('request', (request) => request.url().includes(new URL(url).origin) || faults.push(request.url()))
    onTestFinished(async () => {
      faults.push(...(await page.getByText('The playground itself failed').allTextContents()))
      await page.close()
      expect(faults).toEqual([])
    })
    await page.goto(url + fragment)
    return visit(page)
  }

  return { site, open }
}

/** A grammar whose action, on line 7, has the whole input as `$1`. */
export const withAction = (action: string) =>
  `%lex\n%%\n.+ return TEXT\n/lex\n%token TEXT\n%%\ns: TEXT { ${action} };\n`

export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 90_000 })
export const textOf = (locator: Locator) => eventually(async () => (await locator.allTextContents()).join('|'))

/** What a visitor can do and see. */
function visit(page: Page) {
  const editor = (name: string) => page.getByRole('textbox', { name, exact: true })
  const panel = page.getByRole('tabpanel')
  return {
    page,
    panel,
    editor,
    status: page.locator('p[role=status]'),
    problems: page.getByRole('list', { name: 'Problems' }).getByRole('button'),
    button: (name: string) => page.getByRole('button', { name }),
    list: (name: string) => panel.getByRole('group', { name, exact: true }).locator('li'),
    lit: (name: string) =>
      eventually(async () => (await editor(name).locator('.spotlight').allTextContents()).join('')),
    example: (name: string) => page.getByRole('combobox', { name: 'Example' }).selectOption(name),
    tab: (name: string) => page.getByRole('tab', { name }).click(),
    paste: async (name: string, text: string) => {
      await editor(name).press('ControlOrMeta+a')
      await editor(name).evaluate((element, pasted) => {
        const clipboardData = new DataTransfer()
        clipboardData.setData('text/plain', pasted)
        element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
      }, text)
    },
  }
}
