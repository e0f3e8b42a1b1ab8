import { accessSync, constants, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { writeFileAtomically } from '#shared'
import { attempt } from '../failure.js'
import { isDevice, realFolderOf } from '../paths.js'

export interface OutputFile {
  readonly path: string
  readonly content: string | Uint8Array
}

/** Writes the files in order, each atomically, once it is known that every one of them can and may be written. */
export function writeOutputs(files: readonly OutputFile[], inputs: readonly string[]): void {
  const paths = files.map(({ path }) => path).filter((path) => !isDevice(path))
  checkTargets(paths, inputs)
  for (const { path, content } of files) {
    // Node's own streams wait for a slow reader, and work when the output is a socket, which cannot be opened by name.
    if (path === '/dev/stdout') process.stdout.write(content)
    else if (path === '/dev/stderr') process.stderr.write(content)
    else attempt(path, 'write', () => writeFile(path, content))
  }
}

function writeFile(path: string, content: OutputFile['content']): void {
  if (isDevice(path)) writeFileSync(path, content)
  else writeFileAtomically(path, content)
}

function checkTargets(paths: readonly string[], inputs: readonly string[]): void {
  const inputNames = new Map(inputs.map((input) => [identityOf(input), input]))
  const taken = new Set<string>()
  for (const path of paths) {
    const identity = attempt(path, 'write', () => identityOf(path))
    if (inputNames.has(identity)) throw new Error(`refusing to overwrite the input file '${inputNames.get(identity)}'`)
    if (taken.has(identity)) throw new Error(`conflicting outputs to file '${path}'`)
    taken.add(identity)
    attempt(path, 'write', () => checkWritable(path))
  }
}

/** The same for all the names of one file, be they links or spellings that differ in case. */
function identityOf(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false })
  return stats ? `${stats.dev}:${stats.ino}` : join(realFolderOf(path), basename(path))
}

function checkWritable(path: string): void {
  if (path === '') throw new Error('the file name is empty')
  const stats = statSync(path, { throwIfNoEntry: false })
  if (stats?.isDirectory() || path.endsWith('/')) throw new Error('it is a folder')
  if (stats) accessSync(path, constants.W_OK)
  accessSync(dirname(path), constants.W_OK)
}
