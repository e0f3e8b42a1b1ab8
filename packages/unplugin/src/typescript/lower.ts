// What oxc's output still needs before it can run with no package at hand.
import { readFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import type { Message, TransformFailure, TransformOptions } from 'esbuild-wasm'
import type { OxcError } from 'oxc-transform'
import { loadBabel, loadEsbuild, locateLibrary } from '../libraries.js'

/** As oxc describes one. Offsets count UTF-8 bytes. */
export type Fault = Pick<OxcError, 'message' | 'labels' | 'helpMessage' | 'codeframe'>

export interface Compiled {
  readonly code: string
  /** The mappings of each step's source map, the last step's first. */
  readonly steps: readonly string[]
  /** What the last step found wrong with its input. */
  readonly errors: readonly Fault[]
}

const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|^\s*\/\/.*|^\s*\/\*[^]*?\*\/|\/\* @__\w+__ \*\//gm

/** Among them are those that turn linters off. */
const LEADING_COMMENTS = /^(?:(?:\/\/.*|\/\*.*\*\/)\n)*/

/** oxc imports its helpers from a package. Each is one function, which can stand at the end, where it moves nothing. */
export function inlineHelpers(code: string, specifiers: readonly string[]): string {
  let result = code
  for (const specifier of specifiers) {
    const [statement, name] = new RegExp(`^import (\\S+) from "${specifier}";$`, 'm').exec(code)!
    const folder = dirname(locateLibrary('@oxc-project/runtime/package.json'))
    const module = readFileSync(join(folder, 'src/helpers/esm', `${posix.basename(specifier)}.js`), 'utf8')
    const declaration = module.replace(/^function \w+/m, `function ${name}`).replace(/^export .*/m, '')
    result = `${result.replace(statement, '')}\n${declaration}`
  }
  return result
}

/** Whether JavaScript has a decorator or an `accessor`. No engine or bundler can be relied on to read those. */
export function hasDecoratorSyntax(code: string): boolean {
  // Parsing takes time, and is only for what this cannot rule out.
  if (!/@|\baccessor /.test(code.replace(STRING_OR_COMMENT, ''))) return false
  try {
    loadBabel().parse(code, { sourceType: 'module', errorRecovery: true, attachComment: false })
    return false
  } catch (error) {
    return /decorator/.test(String((error as { missingPlugin?: string[] }).missingPlugin))
  }
}

/** oxc compiles only the experimental kind of decorator, and writes no CommonJS. esbuild takes a second to start. */
export function lower({ code, steps }: Compiled, options: TransformOptions): Compiled {
  try {
    const common = { supported: { decorators: false }, charset: 'utf8', sourcemap: true } as const
    const banner = LEADING_COMMENTS.exec(code)![0].trimEnd()
    const result = loadEsbuild().transformSync(code, { ...common, banner, ...options })
    const { mappings } = JSON.parse(result.map) as { mappings: string }
    return { code: result.code, steps: [mappings, ...steps], errors: [] }
  } catch (error) {
    const { errors } = error as Partial<TransformFailure>
    if (!errors) throw error
    return { code, steps, errors: errors.map((message) => toFault(message, code)) }
  }
}

function toFault({ text, location }: Message, code: string): Fault {
  const { line = 1, column = 0, length = 0 } = location ?? {}
  const linesBefore = code.split('\n').slice(0, line - 1)
  const start = linesBefore.reduce((bytes, before) => bytes + Buffer.byteLength(before) + 1, column)
  return { message: text, labels: [{ message: null, start, end: start + length }], helpMessage: null, codeframe: null }
}
