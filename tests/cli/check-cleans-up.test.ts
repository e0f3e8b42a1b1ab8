import { once } from 'node:events'
import { existsSync, readdirSync, symlinkSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { gaur, startGaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'
import { project, tsconfig, VERSIONS } from '../types/typescript.js'
import { sumGrammar } from './grammars.js'

describe.each(VERSIONS)('through a linked folder, with TypeScript %s', (version) => {
  const files = {
    'deep/er/g.y': sumGrammar({ prologue: "import { one } from '../one.js'", action: '$$ = one' }),
    'deep/er/bad.y': sumGrammar({ action: '$$ = $3.length' }),
    'deep/one.ts': 'export const one = 1',
  }

  test.each([
    ['from outside', '.', 'link/', {}],
    ['from inside', 'link', '', { 'deep/er/tsconfig.json': tsconfig() }],
  ])("only the grammars' own errors are shown, %s", (_, start, prefix, more) => {
    const folder = project(version, { ...files, ...more })
    symlinkSync('deep/er', join(folder, 'link'))
    const cwd = join(folder, start)
    const { stderr } = gaur(['check', `${prefix}g.y`, `${prefix}bad.y`], { cwd, env: { PWD: cwd } })
    expect(stderr.match(/^\S+ error/gm)).toEqual([`${prefix}bad.y:12:25: error`])
  })
})

describe('a check that is stopped', () => {
  /** Like TypeScript 7's, this `tsc` only starts the compiler. That listens on a socket for as long as it lives. */
  const SLOW_COMPILER = {
    'g.y': "%%\ns: 'a';",
    'node_modules/typescript/package.json': '{ "version": "7.1.0", "bin": { "tsc": "tsc.js" } }',
    'node_modules/typescript/tsc.js': `if (process.env.QUICK) process.exit(1)
      require('node:child_process').execFileSync(process.execPath, [__dirname + '/compiler.js'], { stdio: 'inherit' })`,
    'node_modules/typescript/compiler.js': `require('node:net').createServer((socket) => socket.write('alive')).listen('socket')
      setTimeout(process.exit, 600_000)`,
  }
  const temporaryFiles = (folder: string) => readdirSync(folder).filter((name) => name.startsWith('.'))
  const checkQuickly = (cwd: string) => gaur(['check', 'g.y'], { cwd, env: { QUICK: '1' } })

  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)('by %s leaves no compiler and no file', async (signal) => {
    const cwd = scratchFolder(SLOW_COMPILER)
    const child = startGaur(['check', 'g.y'], { cwd })
    await vi.waitUntil(() => existsSync(join(cwd, 'socket')), 60_000)
    const compiler = connect(join(cwd, 'socket'))
    await once(compiler, 'data')

    const inUse = temporaryFiles(cwd)
    checkQuickly(cwd)
    expect([inUse.length, temporaryFiles(cwd)]).toEqual([3, inUse])

    child.kill(signal)
    const [ending] = await Promise.all([once(child, 'exit'), once(compiler, 'close')])
    expect(ending).toEqual([null, signal])
    if (signal === 'SIGKILL') checkQuickly(cwd)
    expect(temporaryFiles(cwd)).toEqual([])
  })
})
