// These tests set their projects up by the manual's own words, so that the two cannot drift apart.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readPage } from '../docs/markdown.js'
import { root } from '../support/tools.js'

/** The files that a section of a page shows, and the commands in its `sh` blocks. The default is the page's opening. */
export function recipe(page: string, heading = '') {
  const sections = readFileSync(join(root, 'docs', page), 'utf8').split(/^#{2,} /m)
  const { fences } = readPage(sections.find((section) => !heading || section.startsWith(`${heading}\n`))!)
  return {
    files: Object.fromEntries(fences.flatMap(({ file, text }) => (file ? [[file, text]] : []))),
    commands: fences.filter(({ language }) => language === 'sh').map(({ text }) => text.trim()),
  }
}
