// Libraries that are loaded only when needed, since they would take a good part of the command's time.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** Some of the libraries are ES modules, which older versions of Node cannot `require`. Bun and Deno can. */
export function checkNodeVersion(): void {
  if (process.features.require_module || process.versions.bun || process.versions.deno) return
  throw new Error(`Gaur needs Node 20.19, or 22.12 or later; this is Node ${process.versions.node}`)
}

/** Nothing beside this may `import()` it: Node refuses to `require` an ES module that is half imported. */
export function loadOxc(): typeof import('oxc-transform') {
  return require('oxc-transform')
}

export function loadRemapping(): typeof import('@jridgewell/remapping').default {
  return require('@jridgewell/remapping')
}

export function loadTraceMapping(): typeof import('@jridgewell/trace-mapping') {
  return require('@jridgewell/trace-mapping')
}

export function loadResolver(): typeof import('oxc-resolver') {
  return require('oxc-resolver')
}

export function loadGetTsconfig(): typeof import('get-tsconfig') {
  return require('get-tsconfig')
}

export function loadModuleLexer(): typeof import('es-module-lexer') {
  return require('es-module-lexer')
}

export function loadBabel(): typeof import('@babel/parser') {
  return require('@babel/parser')
}

export function loadEsbuild(): typeof import('esbuild-wasm') {
  return require('esbuild-wasm')
}

export function locateLibrary(specifier: string): string {
  return require.resolve(specifier)
}
