import { expect, test } from 'vitest'
import { openPage } from './dev-server.js'
import { recipe } from './manual.js'
import { installedProject, NODE_24 } from './project.js'

const MAIN = `import * as monaco from 'monaco-editor'
import { connect } from './monaco.js'

monaco.languages.register({ id: 'lets' })
const rules = [{ token: 'keyword', foreground: '0000FF' }]
monaco.editor.defineTheme('plain', { base: 'vs', inherit: false, colors: {}, rules })
const editor = monaco.editor.create(document.querySelector('main'), {
  value: 'let a = 1;\\nlet b = 2;',
  language: 'lets',
  theme: 'plain',
  'semanticHighlighting.enabled': true,
})
connect(monaco, editor.getModel())
editor.focus()

const isBlue = (span) => getComputedStyle(span).color === 'rgb(0, 0, 255)'
setInterval(() => {
  const markers = monaco.editor.getModelMarkers({}).map((each) => each.startLineNumber + ': ' + each.message)
  const keywords = [...document.querySelectorAll('.view-line span span')].filter(isBlue).map((span) => span.textContent)
  document.querySelector('output').textContent = [...keywords, ...markers].join(' | ')
}, 50)
`

test("the manual's recipe for Monaco marks errors and highlights", async () => {
  const project = await installedProject({
    files: {
      'lets.y': recipe('syntax-trees.md').files['lets.y'],
      ...recipe('syntax-trees.md', 'Monaco').files,
      'main.js': MAIN,
      'index.html': '<main style="height: 200px"></main><output></output><script type="module" src="main.js"></script>',
      'vite.config.js': "import gaur from 'gaur/vite'\nexport default { plugins: [gaur()] }",
    },
    packages: ['monaco-editor@0.58.0', 'vite@8.4.4'],
    tools: [NODE_24],
  })
  const { page, shows } = await openPage(project, 'vite --host 127.0.0.1 --port $PORT')
  await shows('output').toBe('let | let')

  // Two cursors make one event with two changes.
  await page.keyboard.press('End')
  await page.keyboard.press('Control+Shift+ArrowDown')
  await page.keyboard.press('Backspace')
  await shows('output').toBe("let | let | 1: syntax error, missing ';' | 2: syntax error, missing ';'")
  await page.keyboard.type('; let c = 3;')
  await shows('output').toBe('let | let | let | let')
  expect(await page.locator('.view-line').count()).toBe(2)
})
