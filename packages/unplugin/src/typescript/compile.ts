// TypeScript to JavaScript, one file at a time, as the file's tsconfig asks.
import type { TransformOptions } from 'oxc-transform'
import { loadOxc } from '../libraries.js'
import { hasDecoratorSyntax, inlineHelpers, lower, type Compiled } from './lower.js'
import type { CompilerOptions } from './tsconfig.js'

/** The first step. It leaves standard decorators as they are. `name` tells the language by its extension. */
export function stripTypes(name: string, source: string, options: CompilerOptions, sourcemap = true): Compiled {
  const result = loadOxc().transformSync(name, source, { ...toOxcOptions(options), sourcemap })
  return {
    code: inlineHelpers(result.code, Object.values(result.helpersUsed)),
    steps: result.map ? [result.map.mappings] : [],
    errors: result.errors.filter(({ severity }) => (severity as string) === 'Error'),
  }
}

/** The second step, which few files need. */
export function lowerDecorators(compiled: Compiled): Compiled {
  return hasDecoratorSyntax(compiled.code) ? lower(compiled, {}) : compiled
}

function toOxcOptions(options: CompilerOptions): TransformOptions {
  const assignsFields = !(options.useDefineForClassFields ?? hasClassFields(options.target))
  return {
    sourceType: 'module',
    // Old syntax is the host's business. This rewrites only `using`, which Node 20 and 22 cannot read.
    target: 'es2025',
    typescript: {
      onlyRemoveTypeImports: options.verbatimModuleSyntax === true,
      removeClassFieldsWithoutInitializer: assignsFields,
    },
    assumptions: { setPublicClassFields: assignsFields },
    decorator: {
      legacy: options.experimentalDecorators,
      emitDecoratorMetadata: options.emitDecoratorMetadata,
      strictNullChecks: options.strictNullChecks,
    },
    jsx: toJsxOptions(options),
  }
}

function hasClassFields(target = 'esnext'): boolean {
  return /^esnext$/i.test(target) || Number(target.slice('es'.length)) >= 2022
}

function toJsxOptions({ jsx, jsxFactory, jsxFragmentFactory, jsxImportSource }: CompilerOptions) {
  return jsx === 'react'
    ? { runtime: 'classic' as const, pragma: jsxFactory, pragmaFrag: jsxFragmentFactory }
    : { runtime: 'automatic' as const, importSource: jsxImportSource }
}
