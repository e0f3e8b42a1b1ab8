// Each line of docs/installing.md, as it is written there.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { PRINTED, PROJECT } from '../bundlers/project.js'
import { readPage } from '../docs/markdown.js'
import { snapshotRepository } from '../install/checkout.js'
import { root } from '../support/tools.js'
import { BUN, emptyProject, installTool, NODE_24, Project } from './project.js'

const NPM_12 = 'npm@12.2.3'

/** By the names in the manual's tables. `gaur` is how each runs a project's command. */
const MANAGERS = {
  'npm 10': { tools: ['npm@10.9.11'], gaur: 'npx gaur' },
  'npm 11': { tools: ['npm@11.19.1'], gaur: 'npx gaur' },
  'npm 12': { tools: [NPM_12, NODE_24], gaur: 'npx gaur' },
  'pnpm 12': { tools: ['pnpm@12.29.0'], gaur: 'pnpm gaur' },
  'Yarn 1': { tools: ['yarn@1.22.22'], gaur: 'yarn gaur' },
  'Yarn 4': { tools: ['@yarnpkg/cli-dist@4.18.1'], gaur: 'yarn gaur', node: 'yarn node' },
  'Bun 1': { tools: [BUN], gaur: 'bun run gaur' },
}

const read = (page: string) => readFileSync(join(root, page), 'utf8')

/** A row such as `| Yarn 1, 4 | command |` gives one entry for each version. */
const ROUTES = [...read('docs/installing.md').matchAll(/^\| (\w+) ([\d, ]+) \| `(.+)` \|$/gm)].flatMap(
  ([, name, versions, command]) => versions.split(', ').map((version) => [`${name} ${version}`, command]),
)

let clone: string
const inClone = (command: string) => command.replaceAll('/path/to/gaur', clone)
const underNpm12 = async (folder: string) =>
  new Project(folder, [await installTool(NPM_12), await installTool(NODE_24)])
const newProject = (tools: string[]) =>
  emptyProject({ ...PROJECT, 'package.json': '{ "name": "mine", "type": "module" }', 'in.txt': '40 + 2' }, tools)

async function expectToWork(project: Project, { gaur, node = 'node' }: { gaur: string; node?: string }) {
  expect(await project.run(`${gaur} run calc.y in.txt`)).toMatch(/^42$/m)
  expect(await project.run(`${node} --enable-source-maps --import gaur/register main.js`)).toBe(PRINTED)
}

let readmeProject: Project

// The README's lines also make the tarball that the other tests install.
beforeAll(async () => {
  clone = await snapshotRepository()
  const [install] = readPage(read('README.md')).fences
  readmeProject = await newProject([NPM_12, NODE_24])
  await readmeProject.run(`set -e\n${inClone(install.text).replace('/path/to/project', readmeProject.folder)}`)
})

test("the README's first example installs Gaur from a fresh clone, under npm 12", async () => {
  await expectToWork(readmeProject, MANAGERS['npm 12'])
})

test('the manual has a tarball route for each manager, and a git route for all but Yarn', () => {
  const takers = (word: string) => ROUTES.filter(([, command]) => command.includes(word)).map(([name]) => name)
  expect(takers('.tgz')).toEqual(Object.keys(MANAGERS))
  expect(takers('git+')).toEqual(Object.keys(MANAGERS).filter((name) => !name.startsWith('Yarn')))
})

test.each(ROUTES)('%s: %s', async (name, command) => {
  const project = await newProject(MANAGERS[name].tools)
  const [program, major] = name.toLowerCase().split(' ')
  expect(await project.run(`${program} --version`)).toMatch(new RegExp(`^${major}\\.`, 'm'))
  await project.run(inClone(command))
  await expectToWork(project, MANAGERS[name])
})

describe('in a clone, under npm 12 on Node 24', () => {
  test('npm start', async () => {
    const project = await underNpm12(await snapshotRepository())
    expect(await project.run('npm start')).toMatch(/= 98$/)
  })

  test('npm test, after npm pack', async () => {
    const project = await underNpm12(clone)
    const printed = await project.run('npm test -- --project long packages/cli tests/cli/module-types tests/install')
    expect(printed).toMatch(/Test Files +\d+ passed \(/)
  })
})
