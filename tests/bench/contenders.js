// Builds each contender's parser as a module that exports `parse`, and gives its path.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import jison from 'jison'
import peggy from 'peggy'
import { read } from './grammars.js'

export const GAUR = fileURLToPath(new URL('../../packages/cli/dist/bin.js', import.meta.url))
const peer = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url))

/** A folder that is named is kept, so that the modules in it can be profiled. */
const kept = process.env.GAUR_BENCH_FOLDER
export const folder = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), 'gaur-bench-'))
if (!kept) process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
cpSync(peer('unq.mjs'), join(folder, 'peers/unq.mjs'))

export function write(name, text) {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

export function gaur(name, source = read(`${name}.y`), flags = []) {
  const output = join(folder, `${name}.mjs`)
  execFileSync(process.execPath, [GAUR, '-Wnone', '-l', ...flags, '-o', output, write(`${name}.y`, source)])
  return output
}

/** An installed package, as a module in `folder` has to name it. */
export const installed = (name) => JSON.stringify(fileURLToPath(import.meta.resolve(name)))

/** Chevrotain 13 needs Node 22. */
function chevrotain(language) {
  const newest = Number.parseInt(process.versions.node) >= 22 ? 'chevrotain13' : 'chevrotain'
  const source = read(`peers/chevrotain-${language}.js`).replace("'chevrotain'", () => installed(newest))
  return write(`peers/chevrotain-${language}.mjs`, source)
}

export function allContenders(language) {
  const imports = "import { unq } from './peers/unq.mjs'\n"
  const peggyCode = peggy.generate(read(`peers/${language}.peggy`), { output: 'source', format: 'es' })
  const jisonCode = new jison.Generator(read(`peers/${language}.jison`)).generate({
    moduleType: 'js',
    moduleName: 'parser',
  })
  return {
    Gaur: gaur(language),
    'hand-written': peer(`hand-${language}.js`),
    ...(language === 'json' && {
      'JSON.parse': write('native.mjs', 'export const parse = (text) => JSON.parse(text)'),
    }),
    Chevrotain: chevrotain(language),
    Peggy: write(`peggy-${language}.mjs`, imports + peggyCode),
    Jison: write(`jison-${language}.mjs`, `${imports}${jisonCode}\nexport const parse = (text) => parser.parse(text)`),
  }
}
