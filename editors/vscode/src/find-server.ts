import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'

/**
 * The script of the `gaur` command that is installed for a grammar, if it has the language server.
 */
export async function findProjectsGaur(grammar: string): Promise<string | undefined> {
  for (const name of ['gaur', '@gaur/cli']) {
    try {
      const manifest = createRequire(grammar).resolve(`${name}/package.json`)
      const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: { gaur: string } }
      const script = join(dirname(manifest), bin.gaur)
      if (await hasLanguageServer(script)) return script
    } catch {
      // It is not installed, or does not run under the editor's Node.
    }
  }
  return undefined
}

async function hasLanguageServer(script: string): Promise<boolean> {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  const { stdout } = await promisify(execFile)(process.execPath, [script, '--help'], { env, timeout: 30_000 })
  return stdout.includes('gaur lsp')
}
