// Builds the package when it is installed from git. Not every package manager brings the compiler along for that.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

if (!existsSync('node_modules/typescript')) {
  execSync('npm install --include=dev --global=false --no-save --ignore-scripts --no-audit --no-fund', {
    stdio: ['ignore', process.stderr, process.stderr],
  })
}
await import('./build.js')
