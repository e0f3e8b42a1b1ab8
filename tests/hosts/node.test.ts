import { once } from 'node:events'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { GRAMMAR, PRINTED, PROJECT, SCANNER } from '../bundlers/project.js'
import { grammarWith, inFolder, WITH_PATHS } from '../bundlers/typescript-project.js'
import { installedProject, NODE_20, NODE_22, NODE_24, NODE_26, type Project } from './project.js'

const WARNINGS = 400

/** Each unused token draws a warning that shows its long line, so that together they fill a pipe many times. */
const NOISY = Array.from({ length: WARNINGS }, (_, n) => `%token T${n}\n%token T${n} // ${'x'.repeat(500)}`).join('\n')

describe.each([NODE_20, NODE_22, NODE_24, NODE_26])('gaur/register under %s', (node) => {
  let project: Project
  beforeAll(async () => {
    project = await installedProject({ files: PROJECT, tools: [node] })
    expect(await project.run('node --version')).toBe(node.replace('node@', 'v'))
  })

  test('runs a grammar, and prints nothing of its own', async () => {
    expect(await project.run('node --enable-source-maps --import gaur/register main.js')).toBe(PRINTED)
  })

  test.skipIf(node === NODE_20)('follows paths to a TypeScript file', async () => {
    project.write(inFolder('paths', WITH_PATHS))
    expect(await project.run('node --import gaur/register paths/main.js')).toBe('by paths')
  })

  test('gives the text to an import that asks for it', async () => {
    project.write({ 'text.js': "import text from './calc.y' with { type: 'text' }\nconsole.log(text)" })
    expect(await project.run('node --import gaur/register text.js')).toBe(GRAMMAR)
  })

  test('writes all of many warnings into a slow pipe', async () => {
    project.write({
      'noisy.y': `${NOISY}\n${grammarWith('', '1')}`,
      // Node makes the pipe non-blocking when it first uses it.
      'noisy.js': "console.error('start')\nawait import('./noisy.y')\nprocess.exit()",
    })
    const direct = await project.run('node --import gaur/register noisy.js 2>log; cat log')
    expect(direct.length).toBeGreaterThan(2 ** 17)
    expect(
      await project.run('node --import gaur/register noisy.js 2>&1 | (read first; echo start; sleep 5; cat)'),
    ).toBe(direct)
  })

  test('node --watch follows the scanner file, also past a fault in it', async () => {
    project.write(inFolder('watched', PROJECT))
    const child = project.start('node --watch --import gaur/register watched/main.js')
    const closed = once(child, 'close')
    onTestFinished(async () => {
      process.kill(-child.pid!, 'SIGKILL')
      await closed
    })
    let log = ''
    child.stdout.on('data', (chunk) => (log += chunk))
    const prints = (pattern: RegExp) => expect.poll(() => log, { timeout: 60_000, interval: 500 }).toMatch(pattern)

    await prints(/größe 42[^]*Completed/)
    project.write({ 'watched/calc.l': SCANNER.replace('Number(yytext)', '* 1') })
    await prints(/calc\.l:2:\d+: error[^]*Failed/)
    project.write({ 'watched/calc.l': SCANNER.replace('Number(yytext)', '1') })
    await prints(/größe 3\n/)
  })
})
