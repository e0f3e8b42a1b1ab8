// Compiles every package with one run of tsc. Each gets its own dist/, and the umbrella package gets them all.
import { spawnSync } from 'node:child_process'
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import './embed-runtime.js'

/** The folders of the umbrella package. The entry packages are not among them: they only re-export the adapter. */
const UMBRELLA = ['core', 'cli', 'unplugin', 'codemirror']
const WORKSPACE_IMPORT = /(?<=(?:from |import |import\()['"])(?:@gaur\/core|unplugin-gaur)(?:\/[\w-]+)?(?=['"])/g

function compile() {
  rmSync('.build', { recursive: true, force: true })
  // Checking is left to `npm run typecheck`, as it needs every bundler's types and an install from git has none.
  const flags = ['--noCheck', '--noEmit', 'false', '--declaration', '--rootDir', 'packages', '--outDir', '.build']
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

/** Replaces a folder's scripts by bundles. Node takes longer to load hundreds of modules than most grammars take. */
function joinScripts(folder, options) {
  const common = { bundle: true, format: 'esm', packages: 'external', outdir: folder, write: false }
  const { outputFiles } = buildSync({ ...common, ...options })
  for (const name of readdirSync(folder, { recursive: true })) if (name.endsWith('.js')) rmSync(join(folder, name))
  for (const { path, contents } of outputFiles) writeFileSync(path, contents)
}

/**
 * Node searches the whole text of a CommonJS module for its exports before it lets `import` have it, which for Babel's
 * parser takes twice as long as loading it. So there `#babel` is this. Elsewhere it is Babel; see package.json.
 */
const LAZY_BABEL = `let babel
exports.parse = (text, options) => (babel ??= require('@babel/parser')).parse(text, options)
`

function joinCore() {
  const folder = '.build/core/src'
  // Without its comments the text is ASCII, which V8 reads faster. Names are kept, for stack traces.
  const compact = { minifyWhitespace: true, lineLimit: 120 }
  const babel = { alias: { '@babel/parser': '#babel' }, external: ['#babel'] }
  joinScripts(folder, { entryPoints: [`${folder}/index.js`], ...compact, ...babel })
  writeFileSync(`${folder}/babel.cjs`, LAZY_BABEL)
}

/** The command takes in the language server, and the code that it shares with the plugins. Each `import()` stays lazy. */
function joinCommand() {
  const folder = '.build/cli/src'
  joinScripts(folder, {
    // The hooks and the workers are started by URL, as neighbours of the chunks that do it.
    entryPoints: {
      bin: `${folder}/bin.js`,
      hooks: `${folder}/run/hooks.js`,
      'mapper/main': `${folder}/mapper/main.js`,
      'lsp-typescript': '.build/language-server/src/typescript/library-worker.js',
      'lsp-worker': '.build/language-server/src/checking/worker.js',
    },
    splitting: true,
    alias: {
      '#language-server': './.build/language-server/src/index.js',
      '#shared': './.build/unplugin/src/shared.js',
      '#tools': './.build/core/src/tools.js',
    },
    // Without this, the paths in tsconfig.json would bring in a second core.
    tsconfigRaw: {},
  })
  chmodSync(`${folder}/bin.js`, 0o755)
}

function replaceFolder(folder, source) {
  rmSync(folder, { recursive: true, force: true })
  cpSync(source, folder, { recursive: true })
}

/** Where the umbrella keeps the file that a specifier such as `@gaur/core` stands for. */
function umbrellaFile(specifier) {
  const [, name, subpath] = /^(@gaur\/core|unplugin-gaur)(.*)$/.exec(specifier)
  const folder = name === '@gaur/core' ? 'core' : 'unplugin'
  const { exports } = JSON.parse(readFileSync(`packages/${folder}/package.json`, 'utf8'))
  return exports[`.${subpath}`].default.replace('./dist', `dist/${folder}`)
}

function buildUmbrella() {
  rmSync('dist', { recursive: true, force: true })
  for (const name of UMBRELLA) cpSync(`.build/${name}/src`, `dist/${name}`, { recursive: true })
  for (const name of readdirSync('dist', { recursive: true }).filter((name) => /\.[jt]s$/.test(name))) {
    const file = join('dist', name)
    const toRelative = (specifier) => `./${relative(dirname(file), umbrellaFile(specifier)).replaceAll(sep, '/')}`
    writeFileSync(file, readFileSync(file, 'utf8').replace(WORKSPACE_IMPORT, toRelative))
  }
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
compile()
// The command goes first, while the core's files are still apart.
joinCommand()
joinCore()
for (const name of readdirSync('.build')) replaceFolder(`packages/${name}/dist`, `.build/${name}/src`)
buildUmbrella()
