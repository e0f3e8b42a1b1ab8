import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { gaur } from '../support/command.js'
import { scratchFolder } from '../support/tools.js'

const WORDS = '%token WORD\n%%\nwords: WORD*;\n'

test('--update mends the patterns of a .l file', () => {
  const scanner = '%%\n\\b[a-z\\200-\\377]+\\b  return WORD\n"/*".*?"*/"|\\s  ;\n'
  const cwd = scratchFolder({ 'g.y': WORDS, 'g.l': scanner })
  expect(gaur(['--update', 'g.y'], { cwd }).stderr).toContain("file 'g.l' was updated")
  expect(readFileSync(join(cwd, 'g.l~'), 'utf8')).toBe(scanner)
  const { stdout, stderr } = gaur(['run', 'g.y'], { cwd, input: '/* a */ яж /* b */ c\n' })
  expect([JSON.parse(stdout), stderr]).toEqual([['яж', 'c'], ''])
})

test('a scanner alone is told that it needs a grammar', () => {
  const cwd = scratchFolder({ 'words.l': '%%\n[a-z]+ return WORD\n' })
  const { status, stderr } = gaur(['words.l'], { cwd })
  expect(status).toBe(1)
  expect(stderr).toMatch(/a scanner needs a grammar[^]*%token WORD %% tokens: \(WORD\)\*;/)
})

test('a grammar in C is told to name the scanner beside it', () => {
  const cwd = scratchFolder({ 'g.y': `%{\n#include <stdio.h>\n%}\n${WORDS}`, 'g.l': '%%\n[a-z]+ return WORD\n' })
  const run = (...more: string[]) => gaur(['run', '-Dapi.actions=none', ...more, 'g.y'], { cwd, input: 'abc' })
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('-Dapi.scanner=g.l') })
  expect(run('-Dapi.scanner=g.l')).toEqual({ status: 0, stdout: '', stderr: '' })
})

test('--update applies two fixes that touch', () => {
  const cwd = scratchFolder({ 'g.y': '%token A\n%%\ns: A;', 'g.l': '%%\n\\d\\d return A\n' })
  gaur(['--update', 'g.y'], { cwd })
  expect(readFileSync(join(cwd, 'g.l'), 'utf8')).toBe('%%\n[0-9][0-9] return A\n')
})
