import { execFile } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { root, scratchFolder } from '../support/tools.js'

export const manifest = (folder: string) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'))

/** Runs a command to its end and returns what it printed. A failure throws, with the same in its message. */
export async function run(folder: string, command: string, ...parameters: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(command, parameters, { cwd: folder }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`)
  })
  return stripVTControlCharacters(stdout).trim()
}

/** The working tree as a repository of its own, so that what is not yet committed is tested too. */
export async function snapshotRepository(): Promise<string> {
  const folder = scratchFolder()
  const left = new Set(['.git', '.build', 'dist', 'node_modules'])
  cpSync(root, folder, { recursive: true, filter: (path) => !left.has(basename(path)) })
  await run(folder, 'git', 'init', '--quiet')
  await run(folder, 'git', 'add', '--all')
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  await run(folder, 'git', ...identity, 'commit', '--quiet', '--message=Snapshot')
  return folder
}

/** Packs a built package as `pnpm publish` would, and returns the tarball's path. */
export async function pack(folder: string): Promise<string> {
  const [pnpm] = /pnpm@\S+/.exec(manifest('.').scripts.setup)!
  const tarball = join(scratchFolder(), 'package.tgz')
  // `prepare` would build again, under the feet of the other tests.
  await run(join(root, folder), 'npx', '--yes', pnpm, 'pack', '--config.ignore-scripts=true', '--out', tarball)
  return tarball
}
