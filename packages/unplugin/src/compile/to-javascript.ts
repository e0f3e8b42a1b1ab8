import { resolve } from 'node:path'
import type { Generated } from '@gaur/core'
import { lowerDecorators, stripTypes } from '../typescript/compile.js'
import { keepImportsForEffect } from '../typescript/imports.js'
import type { Fault } from '../typescript/lower.js'
import { tsconfigFor } from '../typescript/tsconfig.js'
import { composeMaps } from './source-maps.js'
import { locateSyntaxErrors } from './syntax-errors.js'

const NAME = 'parser.ts'

/**
 * Compiles the module as a TypeScript file beside the grammar at `path` would be, and adds that file's tsconfig to the
 * dependencies. The map of the result still leads to the grammar and the scanner.
 * A syntax error in the user's code joins the diagnostics, and leaves no code.
 */
export function toJavaScript<Result extends Generated>(generated: Result, path?: string): Result {
  if (generated.code === undefined) return generated
  const importer = path === undefined ? undefined : { path: resolve(path), tsconfig: tsconfigFor(path) }
  const options = importer?.tsconfig?.config?.compilerOptions ?? {}
  const dependencies = [...generated.dependencies, ...(importer?.tsconfig?.files ?? [])]

  let stripped = stripTypes(NAME, generated.code, options)
  if (stripped.errors.length > 0) return { ...withErrors(generated, stripped.errors), dependencies }
  const withImports = keepImportsForEffect(generated.code, stripped.code, importer)
  if (withImports !== generated.code) stripped = stripTypes(NAME, withImports, options)

  const { code, steps, errors } = lowerDecorators(stripped)
  const compiled = { ...generated, code, map: composeMaps(steps, generated.map!), dependencies }
  return errors.length > 0 ? withErrors(compiled, errors) : compiled
}

/** Finds syntax errors in less time than `toJavaScript`, and leaves the code as it is. */
export function checkSyntax<Result extends Generated>(generated: Result): Result {
  if (generated.code === undefined) return generated
  const { errors } = stripTypes(NAME, generated.code, {}, false)
  return errors.length > 0 ? withErrors(generated, errors) : generated
}

function withErrors<Result extends Generated>(generated: Result, errors: readonly Fault[]): Result {
  const diagnostics = [...generated.diagnostics, ...locateSyntaxErrors(errors, generated.code!, generated.map!)]
  return { ...generated, code: undefined, map: undefined, declarations: undefined, diagnostics }
}
