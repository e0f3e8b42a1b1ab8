import { existsSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The checkout's folder. */
export const root = fileURLToPath(new URL('../..', import.meta.url))

export function findTool(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path))
}

/** The folder of real grammars, which belong to their authors and so live outside the project. */
export const corpus = process.env.GAUR_CORPUS

/** The needs that are not tools, and the variable that meets each. */
const VARIABLES = new Map([
  ['corpus', 'GAUR_CORPUS'],
  ['history', 'GAUR_RELEASE'],
])

function has(need: string): boolean {
  if (need === 'corpus') return corpus !== undefined && existsSync(corpus)
  if (need === 'history') return Number(process.env.GAUR_RELEASE) > 0
  return findTool(need) !== undefined
}

/** For `describe.skipIf(lacks('bison', 'corpus'))`. GAUR_NO_SKIP forbids skipping. */
export function lacks(...needs: string[]): boolean {
  const missing = needs.filter((need) => !has(need))
  if (missing.length === 0) return false
  const message = `these tests need ${missing.map((need) => VARIABLES.get(need) ?? need).join(' and ')}`
  if (process.env.GAUR_NO_SKIP) throw new Error(message)
  console.warn(`Skipped: ${message}`)
  return true
}

const scratch = realpathSync(process.env.GAUR_SCRATCH ?? tmpdir())

/** A new folder outside the checkout that holds these files. It goes when the test run ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(scratch, 'case-'))
  writeFiles(folder, files)
  return folder
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}
