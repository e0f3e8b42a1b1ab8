// The packed extension in real VS Code. GAUR_SCREENSHOTS names a folder for pictures of it, such as
// the manual's.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { lacks, root, scratchFolder } from '../support/tools.js'
import { emptyProject, INSTALL, installedProject, NODE_24 } from './project.js'
import { openInVsCode, quickOpen } from './vscode.js'

const GRAMMAR = `%{
interface Statement { kind: string; branches: Statement[] }
%}
%token <string> NAME
%token IF "if" ELSE "else"
%type <Statement> stmt

%%
stmt
  : NAME                        { $$ = { kind: $1, branches: [] } }
  | "if" NAME stmt              { $$ = { kind: 'if', branches: [$3] } }
  | "if" NAME stmt "else" stmt  { $$ = { kind: 'if', branches: [$3, $5] } }
  ;
`

const BUNDLED = expect.stringMatching(/bundled-server\.js$/)

/** A package that leaves a file behind if anything runs it. */
const tripwire = (name: string, command: string) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '5.9.0', bin: { [command]: 'index.js' } }),
  [`node_modules/${name}/index.js`]: "require('fs').writeFileSync(__dirname + '/../../ran', '')",
})

describe.skipIf(lacks('chromium'))('VS Code', () => {
  let vsix: string
  let page: Page

  beforeAll(async () => {
    vsix = join(scratchFolder(), 'gaur.vsix')
    await (await emptyProject({}, [NODE_24])).run(`node ${join(root, 'scripts/pack-extension.js')} ${vsix}`)
  })

  function useWindow(makeFolder: () => Promise<string>, options): void {
    let close
    beforeAll(async () => {
      ;({ page, close } = await openInVsCode(vsix, await makeFolder(), 'if.y', options))
      await page.locator('.squiggly-warning').first().waitFor()
    })
    afterAll(() => close?.())
  }

  async function picture(name: string): Promise<void> {
    if (process.env.GAUR_SCREENSHOTS) await page.screenshot({ path: join(process.env.GAUR_SCREENSHOTS, `${name}.png`) })
  }

  async function hoverAt(place: string, expected: string): Promise<void> {
    await quickOpen(page, place)
    await quickOpen(page, '>Show or Focus Hover')
    await page.locator('.monaco-hover:visible', { hasText: expected }).waitFor()
  }

  /** The scripts of the language servers that this run of the tests has going. */
  function runningServers(): string[] {
    const commands = execFileSync('ps', ['-eww', '-o', 'args='], { encoding: 'utf8' })
    const scripts = commands.match(/\S+(?= lsp --stdio)/g) ?? []
    return scripts.filter((script) => script.startsWith(dirname(dirname(vsix))))
  }

  async function expectCompletion(): Promise<void> {
    await quickOpen(page, ':12:71')
    await page.keyboard.type('.')
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'branches' }).waitFor()
    await picture('completion')
    await page.keyboard.press('Escape')
    await page.locator('.squiggly-error').waitFor()
    await page.keyboard.press('Backspace')
    await page.locator('.squiggly-warning').first().waitFor()
  }

  describe('in a project with Gaur and TypeScript 7', () => {
    const files = { 'if.y': GRAMMAR }
    useWindow(async () => (await installedProject({ files, packages: ['typescript@7.1.2'] })).folder, {
      isTrusted: true,
    })

    test('shows a conflict on both rules, and inlay hints', async () => {
      await quickOpen(page, '>View: Toggle Primary Side Bar Visibility')
      expect(await page.locator('.squiggly-warning').count()).toBe(2)
      await page.locator('.view-line', { hasText: 'stmt:$5' }).waitFor()
      await hoverAt(':11:9', 'Ambiguous example')
      await page.locator('.monaco-hover:visible', { hasText: 'Quick Fix...' }).waitFor()
      await picture('conflict')
    })

    test('shows a symbol on hover', async () => {
      await hoverAt(':9:2', 'Shortest sentence')
      await picture('hover')
    })

    test('completes in an action', expectCompletion)

    test('settles the conflict by a quick fix', async () => {
      await quickOpen(page, ':11:9')
      await page.keyboard.press('Control+.')
      await page.locator('.action-widget', { hasText: 'Shift: give ELSE a higher precedence than NAME' }).waitFor()
      await page.keyboard.press('Enter')
      await expect.poll(() => page.locator('.squiggly-warning').count(), { timeout: 120_000 }).toBe(0)
    })

    test('shows the report beside the grammar', async () => {
      await quickOpen(page, '>Gaur: Show Report')
      const report = page.frameLocator('iframe.webview').frameLocator('#active-frame')
      await report.getByText('Shift/reduce conflicts').waitFor()
      expect(await page.locator('.editor-group-container').count()).toBe(2)
      await picture('report')
    })

    test("has started the project's Gaur", () => {
      expect(runningServers()).toEqual([expect.stringMatching(/node_modules\/gaur\/dist\/cli\/bin\.js$/)])
    })
  })

  describe('in a project with TypeScript 5.9 and no Gaur', () => {
    const makeFolder = async () => {
      const project = await emptyProject({ 'package.json': '{}', 'tsconfig.json': '{}', 'if.y': GRAMMAR })
      await project.run(`${INSTALL} typescript@5.9.3`)
      return project.folder
    }
    useWindow(makeFolder, { isTrusted: true })

    test('completes in an action', expectCompletion)
    test('has started its own Gaur', () => expect(runningServers()).toEqual([BUNDLED]))
  })

  describe('in a workspace that is not trusted', () => {
    let folder: string
    const files = { 'if.y': GRAMMAR, ...tripwire('gaur', 'gaur'), ...tripwire('typescript', 'tsc') }
    useWindow(async () => (folder = scratchFolder(files)), { isTrusted: false })

    test("serves the grammar, and runs nothing of the project's", async () => {
      await hoverAt(':12:70', 'symbol 5 of the rule')
      expect(runningServers()).toEqual([BUNDLED])
      expect(existsSync(join(folder, 'ran'))).toBe(false)
    })
  })
})
