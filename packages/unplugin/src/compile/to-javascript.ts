import { createRequire } from 'node:module'
import type { Generated, SourceMap } from '@gaur/core'
import remapping from '@jridgewell/remapping'
import { locateSyntaxErrors } from './syntax-errors.js'

/**
 * A native library, loaded only when needed, since the command can do without it for a grammar that has no code.
 * Nothing beside this may `import()` it: Node refuses to `require` a module that is half imported.
 */
export function loadOxc(): typeof import('oxc-transform') {
  return createRequire(import.meta.url)('oxc-transform')
}

/**
 * Strips the types. The map of the result still leads to the grammar and the scanner.
 * A syntax error in the user's code joins the diagnostics, and leaves no code.
 */
export function toJavaScript<Result extends Generated>(generated: Result): Result {
  const { code, map } = generated
  if (code === undefined || map === undefined) return generated

  const stripped = loadOxc().transformSync('parser.ts', code, {
    lang: 'ts',
    sourceType: 'module',
    sourcemap: true,
    typescript: { onlyRemoveTypeImports: true },
  })
  const errors = stripped.errors.filter(({ severity }) => (severity as string) === 'Error')
  if (errors.length > 0) {
    const diagnostics = [...generated.diagnostics, ...locateSyntaxErrors(errors, code, map)]
    return { ...generated, code: undefined, map: undefined, declarations: undefined, diagnostics }
  }
  return { ...generated, code: stripped.code, map: composeMaps(stripped.map!.mappings, map) }
}

/** The map of an edited text, from the `mappings` of the edit and the map of the text before it. */
export function composeMaps(mappings: string, before: SourceMap): SourceMap {
  // File names are not URLs, so they go through as numbers, which the library cannot mistake for any.
  const numbered = { ...before, sources: before.sources.map((_, index) => String(index)) }
  const composed = remapping([{ version: 3, sources: [''], names: [], mappings }, numbered], () => null, true)
  const order = composed.sources.map(Number)
  return {
    version: 3,
    sources: order.map((index) => before.sources[index]),
    sourcesContent: order.map((index) => before.sourcesContent[index]),
    names: composed.names,
    mappings: composed.mappings as string,
  }
}
