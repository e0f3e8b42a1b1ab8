// Builds the VS Code extension with a copy of the language server, and packs it.
// Usage: node scripts/pack-extension.js [FILE]
import { execSync } from 'node:child_process'
import { copyFileSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import './embed-runtime.js'

const VSCE = '@vscode/vsce@4.1.1'
const FOLDER = fileURLToPath(new URL('../editors/vscode', import.meta.url))
const COMMON = {
  absWorkingDir: FOLDER,
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  logLevel: 'warning',
}

/** Libraries in CommonJS expect a `require`, which an ES module lacks. */
const DEFINE_REQUIRE =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);"

function bundle() {
  rmSync('dist', { recursive: true, force: true })
  buildSync({ ...COMMON, entryPoints: ['src/extension.ts'], outfile: 'dist/extension.cjs', external: ['vscode'] })
  buildSync({
    ...COMMON,
    entryPoints: {
      'bundled-server': 'src/bundled-server.ts',
      'lsp-typescript': '../../packages/language-server/src/typescript/library-worker.ts',
      'lsp-worker': '../../packages/language-server/src/checking/worker.ts',
    },
    outdir: 'dist',
    format: 'esm',
    banner: { js: DEFINE_REQUIRE },
  })
  // The server loads this one by name, and only when it needs it, so no bundler sees that.
  buildSync({ ...COMMON, entryPoints: ['get-tsconfig'], outfile: 'dist/node_modules/get-tsconfig/index.js' })
  copyFileSync('../../LICENSE', 'dist/LICENSE')
}

const output = resolve(process.argv[2] ?? 'gaur.vsix')
process.chdir(FOLDER)
bundle()
const flags = '--no-dependencies --allow-missing-repository --skip-license --out dist/gaur.vsix'
execSync(`npx --yes --loglevel=error ${VSCE} package ${flags}`, { stdio: 'inherit' })
copyFileSync('dist/gaur.vsix', output)
rmSync('dist/gaur.vsix')
