import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Locator, Page } from 'playwright-core'
import { build } from 'vite'
import { expect } from 'vitest'
import { scratchFolder } from '../support/tools.js'

export const root = fileURLToPath(new URL('../../playground', import.meta.url))
const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }
const FOLDER = '/some/folder/'

/** Builds the playground, and serves it as a plain file host would: below the root, with no special header. */
export async function serveSite() {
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

export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 90_000 })
export const textOf = (locator: Locator) => eventually(async () => (await locator.allTextContents()).join('|'))

/** What a visitor can do and see. */
export function visit(page: Page) {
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
    async paste(name: string, text: string) {
      await editor(name).press('ControlOrMeta+a')
      await editor(name).evaluate((element, pasted) => {
        const clipboardData = new DataTransfer()
        clipboardData.setData('text/plain', pasted)
        element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
      }, text)
    },
  }
}
