// Runs an example's TypeScript main through Vite, on any Node: `node playground/examples/run.js repl`.
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'
import gaur from 'vite-plugin-gaur'

const [name] = process.argv.splice(2, 1)
if (name === 'driver' || name === 'repl') {
  await runnerImport(fileURLToPath(new URL(`${name}/main.ts`, import.meta.url)), { plugins: [gaur({ dts: false })] })
} else {
  console.error('Usage: run.js repl, or run.js driver FILE...\nFor the other examples: gaur run grammar.y input.txt')
  process.exitCode = 1
}
