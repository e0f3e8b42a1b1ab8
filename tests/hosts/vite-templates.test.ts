import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { calculatorIn, grammar, openPage, scanner } from './dev-server.js'
import { recipe } from './manual.js'
import { emptyProject, INSTALL, NODE_24, tarball, type Project } from './project.js'

/** Each component is a button that counts its clicks, and shows what a helper of its own has parsed. */
const TEMPLATES = [
  {
    name: 'React',
    template: 'react-ts',
    check: 'build',
    file: 'src/App.tsx',
    component: `import { useState } from 'react'
      import { evaluate } from './evaluate.ts'
      export default function App() {
        const [clicks, setClicks] = useState(0)
        return <button onClick={() => setClicks(clicks + 1)}>{clicks} {evaluate('6+3').value}</button>
      }`,
    keepsState: true,
  },
  {
    name: 'Vue',
    template: 'vue-ts',
    check: 'build',
    file: 'src/App.vue',
    component: `<script setup lang="ts">
      import { ref } from 'vue'
      import { evaluate } from './evaluate.ts'
      const clicks = ref(0)
      </script>
      <template><button @click="clicks++">{{ clicks }} {{ evaluate('6+3').value }}</button></template>`,
    keepsState: false,
  },
  {
    name: 'Svelte',
    template: 'svelte-ts',
    check: 'check',
    file: 'src/App.svelte',
    component: `<script lang="ts">
      import { evaluate } from './evaluate'
      let clicks = $state(0)
      </script>
      <button onclick={() => clicks++}>{clicks} {evaluate('6+3').value}</button>`,
    keepsState: false,
  },
]

const SOURCES = {
  ...calculatorIn('src'),
  'src/evaluate.ts': "import { parse } from './calc.y'\nexport const evaluate = (text: string) => parse(text)\n",
}

describe.each(TEMPLATES)('$name', ({ name, template, check, file, component, keepsState }) => {
  let project: Project
  beforeAll(async () => {
    project = await emptyProject({}, [NODE_24, 'create-vite@9.4.1'])
    await project.run(`create-vite . --template ${template} --no-interactive`)
    // Pins each package to the lowest version that the template allows.
    const manifest = readFileSync(join(project.folder, 'package.json'), 'utf8')
    project.write({ 'package.json': manifest.replace(/"[\^~]/g, '"') })
    await project.run(`${INSTALL} --save-dev ${tarball}`)
    const { files, commands } = recipe('frameworks.md', name)
    project.write(files)
    await project.run(commands[0])
  })

  async function freshClone(changes = {}) {
    await project.run('rm -rf src/*.d.y.ts dist node_modules/.tmp')
    project.write({ ...SOURCES, [file]: component, ...changes })
  }

  test('the type check knows the result', async () => {
    await freshClone({ [file]: component.replace("').value", "').values") })
    const { status, output } = await project.attempt(`npm run ${check}`)
    expect(output).toContain("Property 'values' does not exist on type 'Amount'")
    expect(status).not.toBe(0)
  })

  test('a fresh clone passes its checks, and its build runs', async () => {
    await freshClone()
    for (const script of new Set([check, 'lint', 'build'])) {
      expect(await project.run(`npm run --silent --if-present ${script}`)).not.toMatch(/calc\.(?:d\.)?y|\[plugin gaur/)
    }
    const { shows } = await openPage(project, 'vite preview --host 127.0.0.1 --port $PORT --strictPort')
    await shows('button').toBe('0 9')
  })

  test('the dev server renders the component again after each edit, and does not reload the page', async () => {
    await freshClone()
    const { page, shows } = await openPage(project, 'vite --host 127.0.0.1 --port $PORT --strictPort')
    await page.click('button')
    await shows('button').toBe('1 9')
    await page.evaluate('window.state = "kept"')
    const clicks = keepsState ? 1 : 0
    project.write({ 'src/calc.y': grammar('*') })
    await shows('button').toBe(`${clicks} 18`)
    project.write({ 'src/calc.l': scanner('2') })
    await shows('button').toBe(`${clicks} 4`)
    expect(await page.evaluate('window.state')).toBe('kept')
  })
})
