// The example that edits a language in CodeMirror, in a dev server and a real browser.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { vite } from '../hot-reload/dev-servers.js'
import { launchBrowser } from '../support/browser.js'
import { lacks, scratchFolder } from '../support/tools.js'
import { eventually, root, textOf } from './site.js'

test.skipIf(lacks('chromium'))(
  'the example highlights, completes, mends and folds, and takes a new grammar',
  async () => {
    const folder = scratchFolder({ 'package.json': '{}' })
    cpSync(join(root, 'editor'), join(folder, 'page'), { recursive: true })
    symlinkSync(join(root, 'node_modules'), join(folder, 'page/node_modules'))
    const { url, stop } = await vite('vite').start(join(folder, 'page'), [
      { name: 'cache', config: () => ({ cacheDir: join(folder, 'cache') }) },
    ])
    const browser = await launchBrowser()
    onTestFinished(() => browser.close().then(stop))
    const page = await browser.newPage({ viewport: { width: 860, height: 660 } })
    const faults: string[] = []
    page.on('pageerror', (error) => faults.push(error.message))
    await page.goto(url)
    const editor = page.getByRole('textbox', { name: 'Script' })
    const output = page.locator('output')
    const colourOf = (text: string) =>
      eventually(() =>
        editor
          .getByText(text, { exact: true })
          .first()
          .evaluate((element) => getComputedStyle(element).color),
      )
    await textOf(output).toBe('large 126\nwith tax 157.5')
    await colourOf('let').toBe('rgb(119, 0, 136)')
    await colourOf('price').toBe('rgb(0, 0, 255)')

    await editor.press('ControlOrMeta+End')
    await editor.pressSequentially('pr')
    await page.getByRole('option', { name: 'print' }).click()
    await editor.pressSequentially(' (price + 1')
    await editor.press('Delete')
    await editor.pressSequentially(';')
    await textOf(output).toContain('\n41')
    await editor.locator('.cm-lintPoint').waitFor({ state: 'attached' })
    await editor.press('F8')
    await textOf(page.locator('.cm-diagnosticText')).toBe("syntax error, missing ')'")
    if (process.env.GAUR_SCREENSHOTS)
      await page.screenshot({ path: join(process.env.GAUR_SCREENSHOTS, 'codemirror.png') })
    await page.getByRole('button', { name: 'Insert )' }).click()
    await textOf(editor.locator('.cm-line').last()).toBe('print (price + 1);')
    await textOf(editor.locator('.cm-matchingBracket')).toBe('(|)')

    await page.getByTitle('Fold line', { exact: true }).first().click()
    await textOf(editor).toContain('if total > 100 {…} else {')

    // With no keystroke, the word becomes a keyword and the error goes.
    await editor.press('ControlOrMeta+End')
    await page.keyboard.insertText('\nstop;')
    await eventually(() => editor.locator('.cm-lintRange, .cm-lintPoint').count()).toBe(1)
    const grammar = join(folder, 'page/script.y')
    writeFileSync(grammar, `${readFileSync(grammar, 'utf8')}\nstatement: "stop" ';' { $$ = () => {} };`)
    await eventually(() => editor.locator('.cm-lintRange, .cm-lintPoint').count()).toBe(0)
    await colourOf('stop').toBe('rgb(119, 0, 136)')
    expect(faults).toEqual([])
  },
)
