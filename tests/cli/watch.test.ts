import { readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startGaur } from '../support/command.js'
import { scratchFolder, writeFiles } from '../support/tools.js'

test('--watch follows the grammar and its scanner through errors, renames and removal', async () => {
  const grammar = (mark: string) => `%%\ns: 'a' { $$ = '${mark}' };\n`
  const scanner = (mark: string) => `%%\na { yylval = '${mark}'; return 'a' }\n`
  const cwd = scratchFolder({ 'g.y': grammar('first rule') })
  const child = startGaur(['--watch', 'g.y'], { cwd })
  onTestFinished(() => void child.kill())
  const lines = createInterface(child.stderr)[Symbol.asyncIterator]()

  async function expectBuild(message: string, mark: string) {
    let output = ''
    while (!output.includes('watching for changes')) {
      const line = await lines.next()
      if (line.done) throw new Error(`the command ended:\n${output}`)
      output += `${line.value}\n`
    }
    expect(output).toContain(message)
    expect(readFileSync(join(cwd, 'g.tab.ts'), 'utf8')).toContain(mark)
  }

  await expectBuild('is built', 'first rule')
  writeFiles(cwd, { 'g.l': scanner('new scanner') })
  await expectBuild('is built', 'new scanner')
  writeFiles(cwd, { 'g.l': scanner('edited scanner') })
  await expectBuild('is built', 'edited scanner')
  writeFiles(cwd, { 'g.y': '%%\ns: missing;\n' })
  await expectBuild('g.y:2.4-10: error', 'first rule')
  rmSync(join(cwd, 'g.y'))
  await expectBuild('cannot read', 'first rule')
  writeFiles(cwd, { saved: grammar('second rule') })
  renameSync(join(cwd, 'saved'), join(cwd, 'g.y'))
  await expectBuild('is built', 'second rule')
})

test('--watch follows the tsconfig when it writes JavaScript', async () => {
  const cwd = scratchFolder({ 'g.y': "%{ import { T } from './t.js' %}\n%%\ns: 'a';", 'tsconfig.json': '{}' })
  const child = startGaur(['--watch', '-o', 'p.js', 'g.y'], { cwd })
  onTestFinished(() => void child.kill())
  const written = () => readFileSync(join(cwd, 'p.js'), 'utf8')
  await vi.waitFor(() => expect(written()).not.toContain('{ T }'), 60_000)
  writeFiles(cwd, { 'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }' })
  await vi.waitFor(() => expect(written()).toContain('{ T }'), 60_000)
})
