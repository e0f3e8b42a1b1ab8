// Builds each contender's parser as a module that exports `parse`, and gives its path.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import jison from 'jison'
import peggy from 'peggy'
import { read } from './grammars.js'

export const GAUR = fileURLToPath(new URL('../../packages/cli/dist/bin.js', import.meta.url))
const peer = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url))

export const folder = mkdtempSync(join(tmpdir(), 'gaur-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
cpSync(peer('unq.mjs'), join(folder, 'peers/unq.mjs'))

export function write(name, text) {
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

export function gaur(name, source = read(`${name}.y`)) {
  const output = join(folder, `${name}.mjs`)
  execFileSync(process.execPath, [GAUR, '-Wnone', '-l', '-o', output, write(`${name}.y`, source)])
  return output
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
    Chevrotain: peer(`chevrotain-${language}.js`),
    Peggy: write(`peggy-${language}.mjs`, imports + peggyCode),
    Jison: write(`jison-${language}.mjs`, `${imports}${jisonCode}\nexport const parse = (text) => parser.parse(text)`),
  }
}
