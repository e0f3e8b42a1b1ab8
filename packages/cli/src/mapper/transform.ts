import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import type { Diagnostic, Options } from '@gaur/core'
import { escapeControls, generateFile, readSource, checkSyntax } from '#shared'
import { mapModule, type MappedModule } from './map-module.js'

/** The `options` of the mapper's entry in tsconfig.json: those of the plugin that bear on types. */
export type MapperOptions = Pick<Options, 'define' | 'dialect'>

interface MapperError {
  readonly messageText: string
  readonly start: number
  readonly length: number
  readonly code: number
}

interface Transformed extends MappedModule {
  readonly diagnostics?: MapperError[]
}

/** Stands in for a grammar that has errors, so that its importers do not add errors of their own. */
const LOOSE_MODULE = `const loose: any = undefined
export { loose as default, loose as parse, loose as tryParse, loose as tokenize, loose as expectedAfter }
export { loose as Token, loose as ParseError }
`

const EMPTY_MODULE: Transformed = { text: 'export {}\n', extension: '.ts' }

/** The TypeScript that a grammar or a scanner file stands for, and where each part of it comes from. */
export function transform(filename: string, content: string, options: MapperOptions): Transformed {
  return filename.endsWith('.l')
    ? transformScanner(filename, content, options)
    : transformGrammar(filename, content, options)
}

function transformGrammar(filename: string, content: string, options: MapperOptions): Transformed {
  const generated = generateFile({ text: content, diagnostics: [] }, { ...options, filename })
  const checked = checkSyntax(generated)
  if (checked.code === undefined) {
    const errors = checked.diagnostics.filter(({ severity }) => severity === 'error')
    return {
      text: LOOSE_MODULE,
      extension: '.ts',
      diagnostics: errors.map((error) => toMapperError(error, filename, content)),
    }
  }
  const scanner = generated.dependencies.find((path) => path === filename.replace(/\.y$/, '.l'))
  const module = mapModule(generated.code!, generated.map!, filename, content, scanner)
  // The import brings the scanner into the program, whatever the tsconfig includes.
  return scanner ? { ...module, text: `${module.text}\nimport ${JSON.stringify(`./${basename(scanner)}`)}\n` } : module
}

/**
 * The protocol knows one source for each module. So `calc.l` stands for a second copy of the parser of `calc.y`,
 * and each copy answers for the code of its own file. The grammar's copy reports what keeps both from being made.
 */
function transformScanner(scanner: string, content: string, options: MapperOptions): Transformed {
  const filename = scanner.replace(/\.l$/, '.y')
  if (!existsSync(filename)) return EMPTY_MODULE
  const readFile = (path: string): string | undefined => (path === scanner ? content : undefined)
  const generated = generateFile(readSource(filename), { ...options, filename, readFile })
  if (!generated.dependencies.includes(scanner) || checkSyntax(generated).code === undefined) return EMPTY_MODULE
  return mapModule(generated.code!, generated.map!, scanner, content, filename)
}

/** An error in another file is shown at the start of this one, with its place in its text. */
function toMapperError({ file, location, message }: Diagnostic, filename: string, content: string): MapperError {
  const { start, end } = location
  if (file === filename && end.offset <= content.length) {
    return { messageText: escapeControls(message), start: start.offset, length: end.offset - start.offset, code: 1 }
  }
  const messageText = escapeControls(`${file}:${start.line}:${start.column}: ${message}`)
  return { messageText, start: 0, length: 0, code: 1 }
}
