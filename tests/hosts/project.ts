// A user's project outside the checkout, with the packed tarball and pinned tools installed by npm.
import { spawn } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, renameSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { stripVTControlCharacters } from 'node:util'
import { plainEnvironment } from '../support/command.js'
import { scratchFolder, writeFiles } from '../support/tools.js'

export const tarball = process.env.GAUR_TARBALL!

/** Runtimes, as npm packages. */
export const NODE_20 = 'node@20.20.2'
export const NODE_22 = 'node@22.23.3'
export const NODE_24 = 'node@24.21.0'
export const NODE_26 = 'node@26.10.0'
export const BUN = 'bun@1.5.0'
export const DENO = 'deno@2.9.6'

export const INSTALL = 'npm install --no-audit --no-fund --prefer-offline'

/** Holds the runtimes from one run to the next. */
const cache = process.env.GAUR_HOSTS_CACHE ?? join(tmpdir(), 'gaur-hosts')

/** No tool may report its use or look for a newer version of itself. */
const QUIET = {
  NEXT_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  npm_config_update_notifier: 'false',
  NO_COLOR: '1',
}

type Files = Record<string, string | Uint8Array>

export class Project {
  readonly folder: string
  readonly env: Record<string, string | undefined>

  /** `commandFolders` come first on the PATH, after the project's own commands. */
  constructor(folder: string, commandFolders: string[] = []) {
    const path = [join(folder, 'node_modules/.bin'), ...commandFolders, process.env.PATH]
    // What npm and Vitest have set for this run would change how the project's tools behave.
    const inherited = Object.entries(plainEnvironment()).filter(
      ([name]) => !/^(?:NODE_ENV|NODE_PATH|TEST|VITEST.*|npm_(?:package|lifecycle|config_local).*)$/.test(name),
    )
    this.folder = folder
    this.env = { ...Object.fromEntries(inherited), ...QUIET, PATH: path.join(delimiter) }
  }

  write(files: Files): void {
    writeFiles(this.folder, files)
  }

  /** Starts a shell command in a process group of its own. Its errors join its output. */
  start(command: string) {
    return spawn('sh', ['-c', `exec 2>&1\n${command}`], {
      cwd: this.folder,
      env: this.env,
      stdio: ['ignore', 'pipe', 'ignore'],
      detached: true,
    })
  }

  /** Runs a shell command that may fail. */
  async attempt(command: string): Promise<{ status: number | null; output: string }> {
    const child = this.start(command)
    const ended = new Promise<number | null>((resolve) => child.on('close', resolve))
    const [output, status] = await Promise.all([text(child.stdout), ended])
    return { status, output: stripVTControlCharacters(output).trim() }
  }

  /** Runs a shell command that must succeed, and returns all that it printed. */
  async run(command: string): Promise<string> {
    const { status, output } = await this.attempt(command)
    if (status !== 0) throw new Error(`'${command}' ended with status ${status}:\n${output}`)
    return output
  }
}

/** Installs a package such as `node@26.10.0` into the cache, once, and returns the folder of its commands. */
export async function installTool(specifier: string, flags = ''): Promise<string> {
  const folder = join(cache, specifier.replaceAll('/', '+'))
  if (!existsSync(folder)) {
    mkdirSync(cache, { recursive: true })
    // An interrupted install must not pass for a finished one.
    const partial = mkdtempSync(join(cache, 'partial-'))
    // Most of these packages put their program in place by a script, which npm 12 runs only if it is named.
    const allowScripts = { [specifier.replace(/@[^@]*$/, '')]: true }
    writeFileSync(join(partial, 'package.json'), JSON.stringify({ allowScripts }))
    await new Project(partial).run(`${INSTALL} ${flags} ${specifier}`)
    renameSync(partial, folder)
  }
  return join(folder, 'node_modules/.bin')
}

/** A new project with nothing installed. `tools` are on its PATH. */
export async function emptyProject(files: Files = {}, tools: string[] = []): Promise<Project> {
  const commandFolders: string[] = []
  for (const tool of tools) commandFolders.push(await installTool(tool))
  return new Project(scratchFolder(files), commandFolders)
}

/** A new project with Gaur and these `packages` installed. */
export async function installedProject({
  files = {} as Files,
  packages = [] as string[],
  tools = [] as string[],
}): Promise<Project> {
  const project = await emptyProject({ 'package.json': '{ "type": "module" }', ...files }, tools)
  await project.run(`${INSTALL} --save-dev --save-exact ${tarball} ${packages.join(' ')}`)
  return project
}
