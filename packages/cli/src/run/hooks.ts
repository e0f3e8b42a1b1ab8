// Node's module hooks for `gaur run`. To those of `gaur/register` they add two things. The parser is served at its
// grammar's URL, so that its imports resolve from the grammar's folder with no file written; and TypeScript files load.
import { readFileSync } from 'node:fs'
import type { LoadHook, ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { importNodeHooks, loadOxc } from '#shared'

const { completeImport, load: loadGrammar } = await importNodeHooks()

export interface ServedModule {
  readonly url: string
  readonly code: string
}

let served: ServedModule

export function initialize(module: ServedModule): void {
  served = module
}

export const resolve: ResolveHook = (specifier, context, nextResolve) => {
  if (specifier === served.url) return { url: specifier, shortCircuit: true }
  return nextResolve(completeImport(specifier, context.parentURL), context)
}

export const load: LoadHook = (url, context, nextLoad) => {
  if (url === served.url) return { format: 'module', source: served.code, shortCircuit: true }
  const path = url.startsWith('file:') ? fileURLToPath(url) : ''
  if (/\.m?ts$/.test(path)) return { format: 'module', source: stripTypes(path), shortCircuit: true }
  return loadGrammar(url, context, nextLoad)
}

function stripTypes(path: string): string {
  const { code, map, errors } = loadOxc().transformSync(path, readFileSync(path, 'utf8'), { sourcemap: true })
  const error = errors.find(({ severity }) => (severity as string) === 'Error')
  if (error) throw new SyntaxError(error.codeframe?.trim() ?? `${path}: ${error.message}`)
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`
}
