// The core reads no files, so the code under runtime/ reaches the emitter as data: one entry for each top-level
// declaration. The emitter pastes in just the ones that a parser mentions.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

const source = fileURLToPath(new URL('../packages/core/src', import.meta.url))

// The formatter indents all but a declaration's first and last lines, so no parser is needed to find them.
const DECLARATION =
  /^(?:\/\*\*(?:[^*]|\*(?!\/))*\*\/\n|\/\/.*\n)*(?:export )?((?:declare |async )?(?:function\*?|class|const|let|interface|type) (\w+).*\n(?:(?:[ })\]>].*)?\n)*)/gm

// The linker drops such a line whole, so the formatter must not have wrapped it.
const SPLIT_CONDITIONAL = /^( *)[^ /].*[^{\n]\n\1 +.* \/\/ if [\w ]+$|^ *[})\]].* \/\/ if [\w ]+$/m

function declarationsOf(file) {
  const text = readFileSync(join(source, file), 'utf8').replaceAll('\r\n', '\n')
  return [...text.matchAll(DECLARATION)].map(([, code, name]) => {
    if (!/^(yy|YY)/.test(name)) throw new Error(`${file}: ${name} could clash with a user's name; start it with yy`)
    if (SPLIT_CONDITIONAL.test(code)) throw new Error(`${file}: in ${name}, a line marked // if must stand by itself`)
    return [name, code.trimEnd()]
  })
}

const files = readdirSync(source, { recursive: true })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => /(^|\/)runtime\/.*\.ts$/.test(file) && file !== 'runtime/emitted.ts')
  .sort((a, b) => (a < b ? -1 : 1))
const declarations = files.flatMap(declarationsOf)
const names = declarations.map(([name]) => name)
const repeated = names.find((name, index) => names.indexOf(name) !== index)
if (repeated) throw new Error(`${repeated} is declared twice under runtime/`)

const conditionsIn = (code) => (code.match(/(?<=\S \/\/ if )[\w ]+$/gm) ?? []).flatMap((list) => list.split(' or '))
const conditions = new Set(declarations.flatMap(([, code]) => conditionsIn(code)))

writeFileSync(
  join(source, 'emit/runtime.generated.ts'),
  `// Made from runtime/ by scripts/embed-runtime.js.\n` +
    `export const RUNTIME: ReadonlyMap<string, string> = new Map(${JSON.stringify(declarations, null, 1)})\n` +
    `export const CONDITIONS: readonly string[] = ${JSON.stringify([...conditions])}\n`,
)
