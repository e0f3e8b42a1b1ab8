import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder, writeFiles } from '../support/tools.js'
import { bundlers, require, runBundle, webpackLike } from './bundlers.js'
import { GRAMMAR, PROJECT, SCANNER } from './project.js'

test.each(bundlers)('$name follows the grammar and its scanner in watch mode', async (bundler) => {
  const { 'calc.l': _, ...files } = PROJECT
  const folder = scratchFolder({ ...files, 'calc.y': `%define api.scanner "calc.l"\n${GRAMMAR}` })
  let latest = ''
  const stop = await bundler.watch(folder, ({ errors }) => (latest = errors || runBundle(folder)))
  onTestFinished(stop)

  async function after(edit: Record<string, string>, expected: string) {
    // A watcher needs a moment after each build to take up its files, and does not say when it has.
    await setTimeout(300)
    writeFiles(folder, edit)
    await expect.poll(() => latest, { timeout: 30_000 }).toContain(expected)
  }
  await after({}, 'calc.l')
  // rolldown cannot watch for a file that is not there yet.
  const nudge = ['vite', 'rolldown'].includes(bundler.name) ? { 'calc.y': GRAMMAR } : {}
  await after({ 'calc.l': SCANNER, ...nudge }, 'größe 42')
  await after({ 'calc.y': GRAMMAR.replace('add($1, $3)', '$1 * $3') }, 'größe 78')
  await after({ 'calc.l': SCANNER.replace('[0-9]+', '[0-9+') }, 'calc.l:2:1')
  await after({ 'calc.l': SCANNER.replace('Number(yytext)', '2') }, 'größe 8')
})

test("webpack's persistent cache notices a scanner that appears or changes, and other options", async () => {
  const folder = scratchFolder(PROJECT)
  let built: string[] = []
  const listener = (compiler) =>
    compiler.hooks.compilation.tap('listen', ({ hooks }) =>
      hooks.buildModule.tap('listen', ({ resource }) => built.push(resource)),
    )
  const bundler = webpackLike('webpack', 'webpack', (options) => ({
    cache: { type: 'filesystem', cacheDirectory: join(folder, 'cache') },
    plugins: [require('gaur-webpack-plugin')(options), listener],
  }))
  async function build(options?: object) {
    built = []
    await bundler.build(folder, options)
    return runBundle(folder)
  }

  renameSync(join(folder, 'calc.l'), join(folder, 'later.l'))
  expect(await build()).not.toContain('größe 42')
  renameSync(join(folder, 'later.l'), join(folder, 'calc.l'))
  expect(await build()).toContain('größe 42')
  // A file as young as the build that read it is not trusted, so the cache is warm only after a pause and another.
  await setTimeout(2100)
  await build()
  expect(await build()).toContain('größe 42')
  expect(built).toEqual([])

  writeFiles(folder, { 'calc.l': SCANNER.replace('Number(yytext)', '1') })
  expect(await build()).toContain('größe 3')
  expect(await build({ define: { 'lr.type': 'unheard-of' } })).toContain('unheard-of')
})
