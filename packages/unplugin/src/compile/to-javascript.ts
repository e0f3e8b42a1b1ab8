import type { Generated, SourceMap } from '@gaur/core'
import type { TransformResult } from 'oxc-transform'
import { loadOxc, loadRemapping } from './libraries.js'
import { locateSyntaxErrors } from './syntax-errors.js'

/**
 * Strips the types. The map of the result still leads to the grammar and the scanner.
 * A syntax error in the user's code joins the diagnostics, and leaves no code.
 */
export function toJavaScript<Result extends Generated>(generated: Result): Result {
  if (generated.code === undefined) return generated
  const { code, map, errors } = stripTypes(generated.code, true)
  return withErrors(generated, errors) ?? { ...generated, code, map: composeMaps(map!.mappings, generated.map!) }
}

/** Finds the same errors as `toJavaScript`, in less time, and leaves the code as it is. */
export function checkSyntax<Result extends Generated>(generated: Result): Result {
  if (generated.code === undefined) return generated
  return withErrors(generated, stripTypes(generated.code, false).errors) ?? generated
}

function stripTypes(code: string, sourcemap: boolean): TransformResult {
  const typescript = { onlyRemoveTypeImports: true }
  return loadOxc().transformSync('parser.ts', code, { lang: 'ts', sourceType: 'module', sourcemap, typescript })
}

function withErrors<Result extends Generated>(generated: Result, all: TransformResult['errors']): Result | undefined {
  const errors = all.filter(({ severity }) => (severity as string) === 'Error')
  if (errors.length === 0) return undefined
  const diagnostics = [...generated.diagnostics, ...locateSyntaxErrors(errors, generated.code!, generated.map!)]
  return { ...generated, code: undefined, map: undefined, declarations: undefined, diagnostics }
}

/** The map of an edited text, from the `mappings` of the edit and the map of the text before it. */
export function composeMaps(mappings: string, before: SourceMap): SourceMap {
  // File names are not URLs, so they go through as numbers, which the library cannot mistake for any.
  const numbered = { ...before, sources: before.sources.map((_, index) => String(index)) }
  const composed = loadRemapping()([{ version: 3, sources: [''], names: [], mappings }, numbered], () => null, true)
  const order = composed.sources.map(Number)
  return {
    version: 3,
    sources: order.map((index) => before.sources[index]),
    sourcesContent: order.map((index) => before.sourcesContent[index]),
    names: composed.names,
    mappings: composed.mappings as string,
  }
}
