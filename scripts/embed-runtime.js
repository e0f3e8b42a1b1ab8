// The core reads no files, so the code under runtime/ reaches the emitter as data: a template for each top-level
// declaration. All parsing of that code happens here, and none when a parser is generated.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { templatesOf } from './runtime/templates.js'

const source = fileURLToPath(new URL('../packages/core/src', import.meta.url))

const files = readdirSync(source, { recursive: true })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => /(^|\/)runtime\/.*\.ts$/.test(file))
  .sort((a, b) => (a < b ? -1 : 1))

const read = (file) => readFileSync(join(source, file), 'utf8').replaceAll('\r\n', '\n')
const templates = templatesOf(Object.fromEntries(files.map((file) => [file, read(file)])))

const entries = [...templates].map((entry) => `  ${JSON.stringify(entry)},\n`)
writeFileSync(
  join(source, 'emit/runtime.generated.ts'),
  `// Made from runtime/ by scripts/embed-runtime.js.
import type { Template } from './template.js'

export const RUNTIME: ReadonlyMap<string, Template> = new Map<string, Template>([
${entries.join('')}])
`,
)
