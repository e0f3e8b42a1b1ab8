import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '../../../tests/support/tools.js'
import { generateFile, writeDeclarations, writeFileAtomically } from '../src/shared.js'
import { keepDeclarations } from '../src/declarations.js'

describe('writeFileAtomically', () => {
  test('keeps a link and the mode of the file, and leaves nothing behind', () => {
    const folder = scratchFolder({ real: 'old' })
    chmodSync(join(folder, 'real'), 0o640)
    symlinkSync('real', join(folder, 'link'))
    writeFileAtomically(join(folder, 'link'), 'new')
    expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new')
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true)
    expect(statSync(join(folder, 'real')).mode & 0o777).toBe(0o640)
    expect(readdirSync(folder).sort()).toEqual(['link', 'real'])
  })

  test('leaves the old file whole when writing fails', () => {
    const folder = scratchFolder({ file: 'old' })
    expect(() => writeFileAtomically(join(folder, 'file'), null as never)).toThrow(TypeError)
    expect([readdirSync(folder), readFileSync(join(folder, 'file'), 'utf8')]).toEqual([['file'], 'old'])
  })
})

test.each(['calc.y', 'calc.jison'])('a scanner file that %s cannot read is an error, and is watched', (name) => {
  const folder = scratchFolder()
  const scanner = join(folder, 'calc.l')
  // Permissions would not stop root, but a link to itself stops everyone.
  symlinkSync('calc.l', scanner)
  const generated = generateFile({ text: "%%\ns: 'a';", diagnostics: [] }, { filename: join(folder, name) })
  expect(generated).toMatchObject({
    code: undefined,
    dependencies: [scanner],
    diagnostics: [{ file: scanner, message: expect.stringMatching(/^cannot read the file: too many/) }],
  })
})

test('declarations are written only on change', () => {
  const grammar = join(scratchFolder(), 'my.calc.jison')
  const path = writeDeclarations(grammar, 'one')
  const { ino } = statSync(path)
  expect(path).toMatch(/my\.calc\.d\.jison\.ts$/)
  expect(statSync(writeDeclarations(grammar, 'one')).ino).toBe(ino)
  expect(readFileSync(writeDeclarations(grammar, 'two'), 'utf8')).toBe('two')
})

describe('the dts option', () => {
  const FLAG = '{ /* a comment */ "compilerOptions": { "allowArbitraryExtensions": true, } }'
  const MAPPER = '{ "contentMappers": [{ "package": "gaur" }] }'

  test.each([
    ['no tsconfig.json', {}, undefined, false, 0],
    ['no tsconfig.json, but asked for', {}, true, true, 0],
    ['the flag', { 'tsconfig.json': FLAG }, undefined, true, 0],
    ['the flag, but turned off', { 'tsconfig.json': FLAG }, false, false, 0],
    ['no flag', { 'tsconfig.json': '{}' }, undefined, true, 1],
    ['an inherited flag', { 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': FLAG }, undefined, true, 0],
    [
      'a referenced project',
      { 'tsconfig.json': '{ "references": [{ "path": "./app.json" }] }', 'app.json': FLAG },
      undefined,
      true,
      0,
    ],
    ['the content mapper', { 'tsconfig.json': MAPPER }, undefined, false, 0],
  ])('with %s', (_, files, dts, isWritten, notices) => {
    const folder = scratchFolder({ ...files, 'src/calc.y': '' })
    const keep = () => keepDeclarations(join(folder, 'src/calc.y'), 'text', dts)
    expect([keep().length, keep().length]).toEqual([notices, 0])
    expect(existsSync(join(folder, 'src/calc.d.y.ts'))).toBe(isWritten)
  })

  test('never writes inside node_modules', () => {
    const folder = scratchFolder({ 'tsconfig.json': FLAG, 'node_modules/a/calc.y': '' })
    keepDeclarations(join(folder, 'node_modules/a/calc.y'), 'text', true)
    expect(readdirSync(join(folder, 'node_modules/a'))).toEqual(['calc.y'])
  })

  test('a file that cannot be written is a notice, not a failure', () => {
    const folder = scratchFolder({ 'calc.d.y.ts/in-the-way': '' })
    expect(keepDeclarations(join(folder, 'calc.y'), 'text', true)).toEqual([expect.stringContaining('cannot write')])
  })
})
