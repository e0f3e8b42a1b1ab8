// Imports a parser that is in no file. Each runtime has its own way to supply a module's text.
import { realpathSync } from 'node:fs'
import module from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { loadResolver } from '#shared'
import type { ServedModule } from './hooks.js'
import type { ParserModule } from './parse.js'

/** Enough to reach an action from deep inside what it calls. */
const STACK_FRAMES = 200

interface Bun {
  plugin(plugin: { name: string; setup(build: BunBuilder): void }): void
}

interface BunBuilder {
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => { contents: string; loader: 'js' }): void
}

const bun = (globalThis as { Bun?: Bun }).Bun

/** The query keeps the parser apart from its grammar, which may also be imported in the usual way. */
export function parserUrl(grammar: string): string {
  return `${pathToFileURL(realpathSync(grammar)).href}?run`
}

/** Bun's stack traces name a module by its path, and those of Node and Deno by its URL. */
export function nameInTraces(url: string): string {
  return bun ? fileURLToPath(url) + new URL(url).search : url
}

export async function loadParser(served: ServedModule): Promise<ParserModule> {
  Error.stackTraceLimit = STACK_FRAMES
  await (bun ? serveInBun(bun, served) : serveInNode(served))
  return (await import(served.url)) as ParserModule
}

/** Hooks that run in the main thread came with Node 22.15, and Node 26 warns of the others. Deno has them too. */
async function serveInNode(served: ServedModule): Promise<void> {
  process.setSourceMapsEnabled(true)
  const { registerHooks } = module as { registerHooks?: (hooks: object) => unknown }
  if (!registerHooks) return module.register('./hooks.js', import.meta.url, { data: served })
  const { initialize, resolve, load } = await import('./hooks.js')
  initialize(served)
  // `resolve` needs this library, so it cannot be asked to find it.
  loadResolver()
  registerHooks({ resolve, load })
}

/** Bun resolves and compiles TypeScript by itself, so it needs only the grammars. */
async function serveInBun(runtime: Bun, served: ServedModule): Promise<void> {
  const { loadGrammar } = await import('./hooks.js')
  runtime.plugin({
    name: 'gaur',
    setup(build) {
      build.onLoad({ filter: /\?run$/ }, () => ({ contents: served.code, loader: 'js' }))
      build.onLoad({ filter: /\.(?:y|yy|jison)$/ }, ({ path }) => ({ contents: loadGrammar(path), loader: 'js' }))
    },
  })
}
