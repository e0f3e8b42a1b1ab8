// Node's module hooks for `gaur run`. The parser is served at its grammar's URL, so that its imports resolve from the
// grammar's folder with no file written.
import type { LoadHook, ResolveHook } from 'node:module'
import { pathToFileURL } from 'node:url'
import { importNodeHooks } from '#shared'

const hooks = await importNodeHooks()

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
  return hooks.resolve(specifier, context, nextResolve)
}

export const load: LoadHook = (url, context, nextLoad) => {
  if (url === served.url) return { format: 'module', source: served.code, shortCircuit: true }
  return hooks.load(url, context, nextLoad)
}

/** The module that a grammar file stands for. */
export function loadGrammar(path: string): string {
  return hooks.load(pathToFileURL(path).href, {}, () => ({ source: '' })).source
}
