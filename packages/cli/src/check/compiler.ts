import { readFileSync } from 'node:fs'
import { parse, resolve } from 'node:path'
import { realFolderOf } from '../paths.js'
import type { Project } from './project.js'
import { runScript } from './run-script.js'
import { withTemporaryFiles } from './temporary-files.js'

// TypeScript 7 has no stable API and 5 has another, but all versions print their errors alike: so tsc is spawned.

/** A generated module, and the grammar that it stands for. */
export interface Module {
  readonly grammar: string
  readonly code: string
}

export interface CompilerError {
  /** An absolute path; the grammar's for an error in a module, and the tsconfig's for one in the options. */
  readonly file: string | undefined
  readonly line: number
  readonly column: number
  readonly code: number
  /** Its later lines are the details. */
  readonly message: string
}

interface Outcome {
  readonly errors: readonly CompilerError[]
  /** False if a syntax error in any file, or a bad option, made tsc stop before it looked at types. */
  readonly typesWereChecked: boolean
}

const WITHOUT_TSCONFIG = { strict: true, target: 'es2022', moduleResolution: 'bundler' }

/** Turns off all output, and the rules that only concern output. */
const CHECK_ONLY = {
  noEmit: true,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationDir: null,
  declarationMap: false,
  emitDeclarationOnly: false,
  allowArbitraryExtensions: true,
  skipLibCheck: true,
}

/** If tsc does not report this, it did not get as far as types. */
const CANARY = "export const canary: number = ''\n"

/** Each module is written beside its grammar for the time of the run, so that its imports resolve as they will. */
export function runCompiler(project: Project, modules: readonly Module[]): Promise<Outcome> {
  return withTemporaryFiles(async (write) => {
    const ambient = await findAmbientFiles(project)
    const standsFor = new Map<string | undefined, string | undefined>()
    for (const { grammar, code } of modules) standsFor.set(write(realFolderOf(grammar), '.ts', code), resolve(grammar))
    const canary = write(project.folder, '.ts', CANARY)
    const config = configFor(project, [...standsFor.keys(), canary, ...ambient])
    const configPath = write(project.folder, '.json', JSON.stringify(config))
    standsFor.set(configPath, project.tsconfig)

    const output = await tsc(project, ['--project', configPath, '--pretty', 'false'])
    const errors = readErrors(output, project.folder)
    if (errors.length === 0) throw new Error(`${project.compiler} failed:\n${output.trimEnd()}`)
    return {
      typesWereChecked: errors.some(({ file }) => file === canary),
      errors: errors
        .filter(({ file }) => file !== canary)
        .map((error) => (standsFor.has(error.file) ? { ...error, file: standsFor.get(error.file) } : error)),
    }
  })
}

/** The project's own settings, for these files alone. */
function configFor({ tsconfig, folder, version }: Project, files: readonly (string | undefined)[]): object {
  // An option that is newer than the compiler is an error.
  const compilerOptions = {
    ...(!tsconfig && { ...WITHOUT_TSCONFIG, module: version >= 504 ? 'preserve' : 'esnext' }),
    ...CHECK_ONLY,
    ...(version >= 505 && { isolatedDeclarations: false }),
    ...(version >= 506 && { noCheck: false }),
    rootDir: parse(folder).root,
  }
  return {
    extends: tsconfig,
    compilerOptions,
    files,
    include: [],
    contentMappers: [],
  }
}

/** The project's files that declare things without being imported. The rest would only cost time. */
async function findAmbientFiles(project: Project): Promise<string[]> {
  if (!project.tsconfig) return []
  const output = await tsc(project, ['--project', project.tsconfig, '--showConfig'])
  // A project with no TypeScript file yet, or with a broken tsconfig, gives a message instead.
  const { files = [] } = (output.startsWith('{') ? JSON.parse(output) : {}) as { files?: string[] }
  const isAmbient = (path: string): boolean =>
    /\.d\.[cm]?ts$/.test(path) || (/\.[cm]?tsx?$/.test(path) && /^\s*declare\s/m.test(readIfThere(path)))
  return files.map((file) => resolve(project.folder, file)).filter(isAmbient)
}

function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    return ''
  }
}

function tsc({ compiler, folder }: Project, args: readonly string[]): Promise<string> {
  return runScript([compiler, ...args], folder)
}

/** Each is `file(line,column): error TS1234: message`, perhaps with no place, and then indented details. */
function readErrors(output: string, folder: string): CompilerError[] {
  const matches = output
    .replaceAll('\r\n', '\n')
    .matchAll(/^(?:(\S.*?)\((\d+),(\d+)\): )?error TS(\d+): ([^\n]*(?:\n [^\n]*)*)/gm)
  return Array.from(matches, ([, file, line = 1, column = 1, code, message]) => ({
    file: file && resolve(folder, file),
    line: Number(line),
    column: Number(column),
    code: Number(code),
    message,
  }))
}
