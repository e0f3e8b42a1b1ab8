import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Options } from '@gaur/core'
import { expect, vi } from 'vitest'
import { analyzed } from '../support/analyze.js'
import { randomGrammar, printGrammar, type RandomGrammarOptions } from '../support/random-grammar.js'
import { createRandom } from '../support/random.js'
import { corpus, scratchFolder } from '../support/tools.js'

/** GAUR_THOROUGH=1 adds the comparisons that take Bison minutes, and ten times the random grammars. */
export const thorough = Boolean(process.env.GAUR_THOROUGH)
if (thorough) vi.setConfig({ testTimeout: 1_800_000 })

/** With warnings off, no time goes on explaining conflicts. */
export function analysisOf(source: string, options: Partial<Options> = {}) {
  return analyzed(source, { warnings: 'none', ...options })
}

const EXTENSIONS = { text: 'output', xml: 'xml', graph: 'gv' }

/** Runs Bison on g.y. Only the reports matter, so an empty skeleton saves it writing a parser. */
export function runBison(source: string, flags: string[]) {
  const folder = scratchFolder({ 'g.y': source, 'empty.m4': '' })
  const env = { ...process.env, LC_ALL: 'C.UTF-8' }
  const args = ['-S', './empty.m4', '-fno-caret', '-o', 'g.c', ...flags, 'g.y']
  const { stderr } = spawnSync('bison', args, { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 28 })
  const files = readdirSync(folder)
  const reports = Object.entries(EXTENSIONS)
    .filter(([, extension]) => files.includes(`g.${extension}`))
    .map(([format, extension]) => [format, readFileSync(join(folder, `g.${extension}`), 'utf8')])
  rmSync(folder, { recursive: true })
  if (reports.length === 0) throw new Error(stderr)
  return { stderr, ...Object.fromEntries(reports) } as Record<keyof typeof EXTENSIONS | 'stderr', string>
}

/** Bison's XML without the addresses of its own project. */
export function anonymous(xml: string) {
  return xml.replace(/ bug-report="[^"]*" url="[^"]*"/, '')
}

/** `toBe` that shows only the lines around the first difference: these texts run to tens of megabytes. */
export function expectSameText(actual: string, expected: string, context?: string) {
  let at = 0
  if (actual !== expected) while (actual[at] === expected[at]) at++
  const around = (text: string) => `${text.slice(Math.max(at - 600, 0), at + 300)}\n(${text.length} in all)`
  expect(around(actual), context).toBe(around(expected))
}

/** Small and larger grammars by turns, with everything that bears on the automaton. */
export function randomSources(firstSeed: number, count: number, options: RandomGrammarOptions = {}) {
  return Array.from({ length: thorough ? count * 10 : count }, (_, index) => {
    const size = index % 2 === 0 ? 5 : 9
    const features = { midRuleActions: true, errorRules: true, cycles: true, uselessRules: true }
    const random = createRandom(firstSeed * 100_000 + index)
    return printGrammar(randomGrammar(random, { tokens: size, nonterminals: size, ...features, ...options }))
  })
}

export function corpusGrammars() {
  const names = corpus ? readdirSync(corpus).filter((name) => name.endsWith('.y')) : []
  return names.map((name) => ({ name, source: readFileSync(join(corpus!, name), 'utf8') }))
}
