import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { formatDiagnostic } from '@gaur/core'
import { generateFile, readSource, toJavaScript } from '../../packages/unplugin/dist/shared.js'
import { expect, test } from 'vitest'
import { root, writeFiles } from '../support/tools.js'
import { anchorsOf, type Fence, outputMatches, readCommands, readPage, relativeLinks } from './markdown.js'
import { createProject } from './project.js'

// The convention: a fence with `file=NAME` is written into the page's folder, in page order. A `console` fence holds
// `$ command` lines, each followed by all that it prints. A grammar or scanner that no `gaur` command on the page
// names must generate without an error.

const GRAMMAR = /\.(y|yy|jison)$/
const SCANNER = /\.(l|jisonlex)$/
const GRAMMAR_LANGUAGES = ['yacc', 'bison', 'lex', 'flex', 'jison']

const list = (folder: string) => (existsSync(join(root, folder)) ? readdirSync(join(root, folder)) : [])
const pages = [
  'README.md',
  ...list('docs').map((name) => `docs/${name}`),
  ...list('packages').map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(root, page)))

test.each(pages)('%s', (page) => {
  const { fences, prose } = readPage(readFileSync(join(root, page), 'utf8'))
  expect.soft(brokenLinks(join(root, page), prose), 'broken links').toEqual([])
  const unnamed = fences.filter(({ language, file }) => GRAMMAR_LANGUAGES.includes(language) && !file)
  expect.soft(unnamed, 'grammars without file=').toEqual([])
  runExamples(page, fences)
})

function brokenLinks(page: string, prose: string) {
  return relativeLinks(prose).filter((link) => {
    const [path, anchor] = link.split('#').map(decodeURIComponent)
    const target = path === '' ? page : resolve(dirname(page), path)
    if (!existsSync(target)) return true
    if (!anchor || !target.endsWith('.md')) return false
    return !anchorsOf(readPage(readFileSync(target, 'utf8')).prose).includes(anchor)
  })
}

function runExamples(page: string, fences: Fence[]) {
  const project = createProject()
  const grammars = new Set<string>()
  const untried = new Set<string>()
  for (const { language, file, text, line } of fences) {
    if (file) {
      if (untried.has(file)) expectToGenerate(project.folder, [file], grammars)
      writeFiles(project.folder, { [file]: text })
      if (GRAMMAR.test(file)) grammars.add(file)
      if (GRAMMAR.test(file) || SCANNER.test(file)) untried.add(file)
    } else if (language === 'console') {
      for (const { command, output } of readCommands(text)) {
        const { stdout, error } = project.run(command)
        if (error) throw error
        if (!outputMatches(stdout, output)) expect.soft(stdout, `${page}:${line}: ${command}`).toBe(output)
        if (!/(^|\s)gaur\s/.test(command)) continue
        for (const word of command.split(/[\s=;|'"]+/)) {
          untried.delete(word)
          if (GRAMMAR.test(word)) untried.delete(word.replace(GRAMMAR, '.l'))
        }
      }
    }
  }
  expectToGenerate(project.folder, [...untried], grammars)
}

/** A scanner is tried through the grammars that read it. */
function expectToGenerate(folder: string, files: string[], grammars: Set<string>) {
  if (files.length === 0) return
  const results = [...grammars].map((name) => {
    const filename = join(folder, name)
    const { diagnostics, dependencies } = toJavaScript(generateFile(readSource(filename), { filename }))
    return { read: [filename, ...dependencies], errors: diagnostics.filter(({ severity }) => severity === 'error') }
  })
  for (const file of files) {
    const users = results.filter(({ read }) => read.includes(join(folder, file)))
    expect.soft(users.length, `grammars that read ${file}`).toBeGreaterThan(0)
    const errors = users.flatMap((user) => user.errors.map((diagnostic) => formatDiagnostic(diagnostic)))
    expect.soft(errors, `errors in ${file}`).toEqual([])
  }
}
