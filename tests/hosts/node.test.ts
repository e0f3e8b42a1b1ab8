import { beforeAll, describe, expect, test } from 'vitest'
import { PRINTED, PROJECT } from '../bundlers/project.js'
import { installedProject, NODE_22, NODE_24, NODE_26, type Project } from './project.js'

describe.each([NODE_22, NODE_24, NODE_26])('gaur/register under %s', (node) => {
  let project: Project
  beforeAll(async () => {
    project = await installedProject({ files: PROJECT, tools: [node] })
    expect(await project.run('node --version')).toBe(node.replace('node@', 'v'))
  })

  test('runs a grammar, and prints nothing of its own', async () => {
    expect(await project.run('node --enable-source-maps --import gaur/register main.js')).toBe(PRINTED)
  })
})
