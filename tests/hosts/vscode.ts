// Real VS Code, served by code-server on this machine and shown in Chromium.
import { once } from 'node:events'
import { existsSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Page } from 'playwright-core'
import { launchBrowser } from '../support/browser.js'
import { scratchFolder } from '../support/tools.js'
import { emptyProject, INSTALL, installTool, NODE_24, Project } from './project.js'

const CODE_SERVER = 'code-server@4.139.1'

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'window.title': 'Gaur',
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'files.autoSave': 'off',
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
}

/**
 * Its own install script would compile add-ons that nothing here needs. Gives the script that
 * starts it.
 */
async function installCodeServer(): Promise<string> {
  const folder = join(dirname(await installTool(CODE_SERVER, '--ignore-scripts')), 'code-server')
  const project = new Project(folder, [await installTool(NODE_24)])
  const done = join(folder, 'completed')
  if (!existsSync(done)) {
    for (const part of ['lib/vscode', 'lib/vscode/extensions']) {
      await project.run(`cd ${part} && ${INSTALL} --omit=dev --ignore-scripts`)
    }
    writeFileSync(done, '')
  }
  return join(folder, 'out/node/entry.js')
}

/** Opens a file of a folder in a new VS Code that has only this extension. */
export async function openInVsCode(vsix: string, folder: string, file: string, { isTrusted }) {
  const home = scratchFolder({ 'data/User/settings.json': JSON.stringify(SETTINGS) })
  const shell = await emptyProject({}, [NODE_24])
  Object.assign(shell.env, { EXTENSIONS_GALLERY: '{}', XDG_CONFIG_HOME: home, XDG_DATA_HOME: home })
  const places = `--user-data-dir ${home}/data --extensions-dir ${home}/extensions`
  const command = `node ${await installCodeServer()} ${places} --disable-telemetry --disable-update-check`
  await shell.run(`${command} --install-extension ${vsix}`)

  const trust = isTrusted ? '--disable-workspace-trust' : ''
  const server = shell.start(`exec ${command} --bind-addr 127.0.0.1:0 --auth none --disable-proxy ${trust}`)
  const browser = await launchBrowser()
  const close = async () => {
    await browser.close()
    process.kill(-server.pid!, 'SIGKILL')
    await once(server, 'exit')
  }
  try {
    const origin = await addressOf(server)
    const page = await browser.newPage({ viewport: { width: 1000, height: 620 } })
    page.setDefaultTimeout(120_000)
    await page.context().route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    )
    const payload = JSON.stringify([['openFile', `vscode-remote://${new URL(origin).host}${join(folder, file)}`]])
    await page.goto(`${origin}/?${new URLSearchParams({ folder, payload })}`)
    await page.locator('.view-line').first().waitFor()
    return { page, close }
  } catch (error) {
    await close()
    throw error
  }
}

async function addressOf(server): Promise<string> {
  for await (const line of createInterface(server.stdout)) {
    const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1]
    if (address) return server.stdout.resume() && address
  }
  throw new Error('code-server ended before it listened')
}

/** Types into the box at the top: `:3:5` goes to a place, and `>Name` runs a command. */
export async function quickOpen(page: Page, text: string): Promise<void> {
  await page.keyboard.press('F1')
  await page.locator('.quick-input-box input').fill(text)
  await page
    .locator('.quick-input-list .monaco-list-row', { hasText: text.startsWith('>') ? text.slice(1) : 'Go to' })
    .first()
    .waitFor()
  await page.keyboard.press('Enter')
}
