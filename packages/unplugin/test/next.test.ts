import { readdirSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { scratchFolder } from '../../../tests/support/tools.js'
import { withGaur } from '../src/next.js'

const GRAMMAR = "%%\ns: 'a';"

test("keeps what the user's config sets", () => {
  const webpack = (config) => ({ ...config, seen: config.module.rules.length })
  const config = withGaur<any>({ basePath: '/a', turbopack: { root: '/b', rules: { '*.svg': {} } }, webpack })
  expect(config).toMatchObject({ basePath: '/a', turbopack: { root: '/b' } })
  expect(Object.keys(config.turbopack.rules)).toEqual(['*.y', '*.yy', '*.jison', '*.svg'])
  expect(config.webpack({ module: { rules: [] } }).seen).toBe(1)
})

test('takes a promise, and a function of the phase', async () => {
  const promised = withGaur<any>(Promise.resolve({ basePath: '/a' }))
  const created = withGaur<any>(async (phase) => ({ basePath: phase }))('/a')
  for (const config of await Promise.all([promised, created])) {
    expect(config).toMatchObject({ basePath: '/a', turbopack: { rules: { '*.y': { as: '*.js' } } } })
  }
})

test('refuses an option that Turbopack could not follow', () => {
  expect(() => withGaur({}, { include: '*.g' } as never)).toThrow("unknown option 'include'")
})

test("before the type check, writes the project's own declarations and says what its tsconfig lacks", async () => {
  const files = { 'a/g.y': GRAMMAR, 'faulty.y': '%%\ns: nothing;', '.next/g.y': GRAMMAR, 'node_modules/p/g.y': GRAMMAR }
  const projectDir = scratchFolder({ ...files, 'tsconfig.json': '{}' })
  const runAfterProductionCompile = vi.fn()
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await withGaur({ compiler: { runAfterProductionCompile } }).compiler.runAfterProductionCompile({ projectDir })
  const written = readdirSync(projectDir, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'))
  expect(written).toEqual(['a/g.d.y.ts'])
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('allowArbitraryExtensions'))
  expect(runAfterProductionCompile).toHaveBeenCalledWith({ projectDir })
})
