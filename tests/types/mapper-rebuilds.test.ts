// A change in a grammar can make its scanner wrong, and the other way round.
import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { writeFiles } from '../support/tools.js'
import { project, tsc, tsconfig } from './typescript.js'

const grammar = (tag: string, more = '') => `${more}%token <${tag}> NUM\n%%\ns: NUM;\n`
const scanner = (value: string) => `%%\n[0-9]+  { yylval = ${value}; return NUM }\n`
const config = (rest = {}) => tsconfig({ incremental: true }, { contentMappers: [{ package: 'gaur' }], ...rest })
const build = (folder: string) => tsc(folder, '--runExternalCode')

test.each([
  ['in the project', 'app/src', {}],
  ['in a folder that the project includes', 'shared', { include: ['../shared/**/*'] }],
])('tsc -b checks a scanner %s again when its grammar changes', (_, folder, include) => {
  const root = project('7.1', {
    'app/tsconfig.json': config(include),
    [`${folder}/g.y`]: grammar('number'),
    [`${folder}/g.l`]: scanner('1'),
  })
  const buildApp = () => tsc(root, '-b', 'app', '--runExternalCode')
  expect(buildApp()).toBe('')
  writeFiles(root, { [`${folder}/g.y`]: grammar('string') })
  expect(buildApp()).toMatch(/g\.l\(2,11\): error TS2322/)
  writeFiles(root, { [`${folder}/g.y`]: grammar('number') })
  expect(buildApp()).toBe('')
})

test('a grammar is checked again when a scanner of another name changes', () => {
  const folder = project('7.1', {
    'tsconfig.json': config(),
    'g.y': grammar('number', '%define api.scanner "words.l"\n'),
    'words.l': scanner('1'),
  })
  expect(build(folder)).toBe('')
  writeFiles(folder, { 'words.l': scanner('yytext') })
  expect(build(folder)).toMatch(/^g\.y.*error TS2322/)
})

test('so it is in watch mode', async () => {
  const cwd = project('7.1', { 'tsconfig.json': config(), 'g.y': grammar('number'), 'g.l': scanner('1') })
  const args = [join(cwd, 'node_modules/typescript/bin/tsc'), '--watch', '--runExternalCode', '--pretty', 'false']
  const watcher = spawn(process.execPath, args, { cwd, detached: true })
  onTestFinished(() => void process.kill(-watcher.pid!, 'SIGKILL'))
  let output = ''
  watcher.stdout.on('data', (data) => (output += data))
  await vi.waitFor(() => expect(output).toContain('Found 0 errors'), 60_000)
  writeFiles(cwd, { 'g.y': grammar('string') })
  await vi.waitFor(() => expect(output).toMatch(/g\.l\(2,11\): error TS2322/), 60_000)
})
