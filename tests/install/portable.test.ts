// What a clone and a first project need, on any system and with any supported compiler.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readPage } from '../docs/markdown.js'
import { gaur } from '../support/command.js'
import { lacks, root, scratchFolder } from '../support/tools.js'
import { project, tsc } from '../types/typescript.js'
import { manifest, run } from './checkout.js'

test.skipIf(lacks('git'))('a clone with autocrlf keeps LF', async () => {
  const folder = scratchFolder({ '.gitattributes': readFileSync(join(root, '.gitattributes')), 'a.ts': '1\n2\n' })
  await run(folder, 'git', 'init', '--quiet')
  await run(folder, 'git', 'add', '--all')
  await run(folder, 'git', '-c', 'core.autocrlf=true', 'checkout-index', '--all', '--prefix=clone/')
  expect(readFileSync(join(folder, 'clone/a.ts'), 'utf8')).toBe('1\n2\n')
})

test("the scripts hold nothing that only a POSIX shell can read, as npm gives them to Windows's cmd", () => {
  const posixOnly = /(?:^|&& )\w+=|[$'`;*]|\b(?:rm|cp|export)\s/
  expect(Object.values<string>(manifest('.').scripts).filter((script) => posixOnly.test(script))).toEqual([])
})

test('every package that loads a native library states the same versions of Node as that library', () => {
  const { engines } = manifest('node_modules/oxc-transform')
  const parts = readdirSync(join(root, 'packages')).filter((name) => name !== 'core')
  for (const folder of ['.', ...parts.map((name) => `packages/${name}`)]) {
    expect(manifest(folder).engines, folder).toEqual(engines)
  }
})

test("the tutorial's project has only its deliberate mistake under TypeScript 5.9", () => {
  const { fences } = readPage(readFileSync(join(root, 'docs/tutorial.md'), 'utf8'))
  const files = fences.flatMap(({ file, text }) => (file ? [[file, text]] : []))
  const cwd = project('5.9', Object.fromEntries(files))
  expect(gaur(['types', 'calc.y'], { cwd })).toMatchObject({ status: 0 })
  expect(tsc(cwd)).toMatch(/^mistake\.ts\(3,7\): error TS2322: .*\n$/)
})
