// Compiles every package with one run of tsc, then hands each its own dist/.
import { spawnSync } from 'node:child_process'
import { cpSync, readdirSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import './embed-runtime.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('.build', { recursive: true, force: true })
const flags = ['--noEmit', 'false', '--declaration', '--rootDir', 'packages', '--outDir', '.build']
const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' })
for (const name of readdirSync('.build')) {
  rmSync(`packages/${name}/dist`, { recursive: true, force: true })
  cpSync(`.build/${name}/src`, `packages/${name}/dist`, { recursive: true })
}
process.exitCode = status ?? 1
