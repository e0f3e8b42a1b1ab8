import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { commandPath, gaur, plainEnvironment } from '../support/command.js'
import { lacks, scratchFolder } from '../support/tools.js'
import { TINY } from './grammars.js'

const cwd = scratchFolder({
  'g.y': `%pure-parser\n${TINY}`,
  'blue.css': '.warning { color: blue }',
  'green.css': '.warning { color: green }',
})
const diagnose = (args: string[], env = {}) => gaur(['-fsyntax-only', ...args, 'g.y'], { cwd, env }).stderr
const LINK = '\x1b]8;;https:'

test('-f chooses carets and fixes for editors', () => {
  expect(diagnose([])).toMatch(/^g\.y:1\.1-12: warning: .*\n +1 \| %pure-parser\n[^\x1b]*'--update'/)
  const bare = diagnose(['-fno-caret,fixit'])
  expect(bare).toContain('fix-it:"g.y":{1:1-1:13}:"%define api.pure"\n')
  expect(bare).not.toContain('^~')
})

test('--color paints and links, even with NO_COLOR', () => {
  const text = diagnose(['--color'], { NO_COLOR: '1' })
  expect(text).toContain('\x1b[1;35mwarning:\x1b[0m')
  expect(text).toContain(LINK)
  expect(diagnose(['--color'], { NO_TERM_HYPERLINKS: '1' })).not.toContain(LINK)
  expect(diagnose(['--color=debug'])).toContain('<warning>warning:</warning>')
})

test('--style wins over BISON_STYLE', () => {
  const env = { BISON_STYLE: 'blue.css' }
  expect(diagnose(['--color'], env)).toContain('\x1b[34mwarning:')
  expect(diagnose(['--color', '--style=green.css'], env)).toContain('\x1b[32mwarning:')
  expect(diagnose(['--color', '--style=none.css'])).toBe('gaur: none.css: cannot read: no such file or directory\n')
})

// The script command of other systems takes other arguments.
describe.skipIf(process.platform !== 'linux' || lacks('script'))('on a terminal', () => {
  test.each([
    ['', {}, true],
    ['--color=never', {}, false],
    ['', { NO_COLOR: '1' }, false],
    ['', { TERM: 'dumb' }, false],
  ])('%s %o gives color: %s', (option, variables, colored) => {
    const command = `"${process.execPath}" "${commandPath}" -fsyntax-only ${option} g.y`
    const env = plainEnvironment({ TERM: 'xterm', ...variables })
    const { stdout } = spawnSync('script', ['-qc', command, '/dev/null'], { cwd, env, encoding: 'utf8' })
    expect(stdout).toContain('warning:')
    expect(stdout.includes('\x1b[')).toBe(colored)
  })
})
