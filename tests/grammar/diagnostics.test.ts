import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { analyze, formatDiagnostic } from '@gaur/core'
import { describe, expect, test } from 'vitest'
import { lacks, scratchFolder, writeFiles } from '../support/tools.js'

const [exact, loose] = readFileSync(new URL('faulty-grammars.txt', import.meta.url), 'utf8')
  .split('\n---\n')
  .map((part) => part.split('\n').filter((line) => line && !line.startsWith('# ')))

/** Each error or warning without its words: the place, the severity and the category. */
function outline(output: string) {
  return output
    .split('\n')
    .filter((line) => !line.includes('fix-its can be applied'))
    .flatMap((line) => {
      const match = /^(?:g\.y:?([\d.-]*)|<command line>[\d:.-]*):? (?:fatal )?(error|warning):.*?( \[-W.*\])?$/.exec(
        line,
      )
      return match ? `${match[1] ?? ''} ${match[2]}${match[3] ?? ''}` : []
    })
}

describe.skipIf(lacks('bison'))('faulty grammars', () => {
  const cwd = scratchFolder()
  function runBoth(line: string) {
    const [, options = '', text] = /^(?:(-.*?) @ )?(.*)$/.exec(line)!
    const source = `${text.replace(/ ?~ ?/g, '\n')}\n`
    const flags = options.split(' ').filter(Boolean)
    writeFiles(cwd, { 'g.y': source })
    const env = { ...process.env, LC_ALL: 'C' }
    const run = spawnSync('bison', ['-fno-caret', ...flags, 'g.y'], { cwd, env, encoding: 'utf8' })
    const given = (letter: string) => flags.filter((flag) => flag[1] === letter).map((flag) => flag.slice(2))
    const { diagnostics } = analyze(source, {
      filename: 'g.y',
      warnings: given('W'),
      define: given('D'),
      forceDefine: given('F'),
    })
    expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(run.status !== 0)
    const gaur = outline(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { caret: false })).join('\n'))
    return { gaur, bison: outline(run.stderr) }
  }

  test.each(exact.map((line) => ({ line })))('$line', ({ line }) => {
    const { gaur, bison } = runBoth(line)
    expect(gaur.sort()).toEqual(bison.sort())
  })

  test.each(loose.map((line) => ({ line })))('$line', ({ line }) => {
    const { gaur, bison } = runBoth(line)
    const withoutColumns = (found: string) => found.replace(/\.[\d.-]+/, '')
    expect(withoutColumns(gaur[0])).toBe(withoutColumns(bison[0]))
  })
})
