// `npm start`: bundles calc.y with Vite, and evaluates the arguments with the bundle.
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import gaur from 'vite-plugin-gaur'

await build({
  root: fileURLToPath(new URL('.', import.meta.url)),
  configFile: false,
  plugins: [gaur()],
  build: { lib: { entry: 'calc.y', formats: ['es'], fileName: 'calc' } },
})

const { tryParse } = await import(new URL('dist/calc.js', import.meta.url).href)
const expression = process.argv.slice(2).join(' ') || '2 * (3 + 4) ** 2'
const result = tryParse(expression)
if (result.ok) {
  console.log(`${expression} = ${result.value}`)
} else {
  for (const { message, frame } of result.errors) console.error(`${message}\n${frame}`)
  process.exitCode = 1
}
