import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Request } from './arguments/request.js'
import { helpText } from './arguments/help.js'

/** What the options that ask about the command itself print. */
export function answer(question: NonNullable<Request['question']>): string {
  if (question === 'help') return helpText()
  const folder = packageFolder()
  // Skeletons and messages are part of the code, so the package's folder is where they are.
  if (question === 'folder') return `${folder}\n`
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string }
  return `gaur ${version}\n`
}

/** This file lies at different depths in `gaur` and in `@gaur/cli`. */
function packageFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url))
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder)
  return folder
}
