import { spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, symlinkSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { commandPath, plainEnvironment } from '../support/command.js'
import { root, scratchFolder } from '../support/tools.js'

/** A reader's project: `gaur`, TypeScript and the bundlers are installed, and their commands are on the PATH. */
export function createProject() {
  const outer = scratchFolder({
    'node_modules/.bin/gaur': `#!/bin/sh\nexec "${process.execPath}" "${commandPath}" "$@"\n`,
    'project/package.json': '{ "type": "module" }\n',
  })
  const modules = join(outer, 'node_modules')
  chmodSync(join(modules, '.bin/gaur'), 0o755)
  symlinkSync(root, join(modules, 'gaur'))
  const installed = new Set(['gaur', '.bin'])
  const sources = [join(root, 'node_modules'), join(root, 'tests/node_modules')]
  for (const source of sources) {
    for (const name of readdirSync(source).filter((entry) => !entry.startsWith('.') && !installed.has(entry))) {
      installed.add(name)
      symlinkSync(join(source, name), join(modules, name))
    }
  }

  const folder = join(outer, 'project')
  const commandFolders = [modules, ...sources].map((source) => join(source, '.bin'))
  const env = plainEnvironment({
    PATH: [...commandFolders, dirname(process.execPath), process.env.PATH].join(delimiter),
  })
  const run = (command: string) =>
    spawnSync('sh', ['-c', `exec 2>&1\n${command}`], { cwd: folder, env, encoding: 'utf8', timeout: 120_000 })
  return { folder, run }
}
