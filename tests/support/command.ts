import { spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { root } from './tools.js'

/** The built command: `npm run build` makes it. */
export const commandPath = join(root, 'packages/cli/dist/bin.js')

interface CommandOptions {
  cwd: string
  input?: string | Uint8Array
  env?: Record<string, string>
}

/** This process's environment, less what would change the look of the output. */
export function plainEnvironment(extra: Record<string, string> = {}) {
  const decorating = ['NO_COLOR', 'FORCE_COLOR', 'BISON_STYLE', 'NO_TERM_HYPERLINKS']
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !decorating.includes(name))), ...extra }
}

/** Runs `gaur` to its end. */
export function gaur(args: readonly string[], { cwd, input = '', env }: CommandOptions) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [commandPath, ...args], {
    cwd,
    input,
    env: plainEnvironment(env),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 170_000,
  })
  return { status, stdout, stderr }
}

/** Starts `gaur` and leaves it running; the caller stops it. */
export function startGaur(args: readonly string[], { cwd, env }: Omit<CommandOptions, 'input'>) {
  return spawn(process.execPath, [commandPath, ...args], { cwd, env: plainEnvironment(env) })
}
