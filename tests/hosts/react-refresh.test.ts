import { expect, test } from 'vitest'
import { calculatorIn, grammar, openPage } from './dev-server.js'
import { installedProject, NODE_24 } from './project.js'

const COMMON = [
  'react@19.3.1',
  'react-dom@19.3.1',
  'react-refresh@0.19.0',
  'babel-loader@10.1.1',
  '@babel/core@7.29.21',
]

const HOSTS = [
  {
    name: 'webpack',
    packages: [
      'webpack@5.113.0',
      'webpack-cli@7.3.3',
      'webpack-dev-server@5.2.7',
      '@pmmmwh/react-refresh-webpack-plugin@0.6.3',
    ],
    refresh: "import Refresh from '@pmmmwh/react-refresh-webpack-plugin'",
  },
  {
    name: 'rspack',
    packages: [
      '@rspack/core@2.3.7',
      '@rspack/cli@2.3.7',
      '@rspack/dev-server@2.2.3',
      '@rspack/plugin-react-refresh@2.0.4',
    ],
    refresh: "import { ReactRefreshRspackPlugin as Refresh } from '@rspack/plugin-react-refresh'",
  },
]

const FILES = {
  ...calculatorIn('src'),
  'src/amount.ts': 'export const amount = (value) => ({ value })',
  'public/index.html': '<div id="root"></div><script src="/main.js"></script>',
  'src/index.js': `import { createElement } from 'react'
    import { createRoot } from 'react-dom/client'
    import { App } from './app.js'
    createRoot(document.querySelector('#root')).render(createElement(App))`,
  'src/app.js': `import { createElement, useState } from 'react'
    import { parse } from './calc.y'
    export function App() {
      const [clicks, setClicks] = useState(0)
      return createElement('button', { onClick: () => setClicks(clicks + 1) }, clicks + ' ' + parse('6+3').value)
    }`,
}

test.each(HOSTS)('under $name with React Refresh, a component renders again and keeps its state', async (host) => {
  const config = `import gaur from 'gaur/${host.name}'
    ${host.refresh}
    const options = { plugins: [['react-refresh/babel', { skipEnvCheck: true }]] }
    export default {
      mode: 'development',
      module: { rules: [{ test: /app\\.js$/, loader: 'babel-loader', options }] },
      plugins: [gaur(), new Refresh()],
    }`
  const files = { ...FILES, [`${host.name}.config.js`]: config }
  const project = await installedProject({ files, packages: [...COMMON, ...host.packages], tools: [NODE_24] })
  const { page, shows } = await openPage(project, `${host.name} serve --host 127.0.0.1 --port $PORT`)
  await page.click('button')
  await shows('button').toBe('1 9')
  project.write({ 'src/calc.y': grammar('*') })
  await shows('button').toBe('1 18')
  expect(await page.locator('iframe').count()).toBe(0)
})
