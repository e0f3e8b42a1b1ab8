// Finding a file as TypeScript does, for the hosts that do not: `./ast.js`, `./ast` and `@/ast` may all mean ast.ts.
import { dirname } from 'node:path'
import type { NapiResolveOptions } from 'oxc-resolver'
import { loadResolver } from '../libraries.js'
import type { Tsconfig } from './tsconfig.js'

/** What TypeScript tries for an import that names a JavaScript file. */
export const EXTENSION_ALIASES = {
  '.js': ['.js', '.ts', '.tsx'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts'],
  '.cjs': ['.cjs', '.cts'],
}

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx']

export interface Importer {
  readonly path: string
  readonly tsconfig: Tsconfig | undefined
}

/** The file of the importer's own project that a specifier names. Packages and links are left to the host. */
export function findOwnFile(
  specifier: string,
  importer: Importer,
  conditions: Iterable<string> = ['import'],
): string | undefined {
  // A query or a fragment is the host's business too.
  if (/.[?#]/.test(specifier)) return undefined
  return find(specifier, importer, { modules: [], conditionNames: [...conditions] })
}

/** Whether a specifier leads to a file of code, rather than to declarations alone or to one of Node's modules. */
export function leadsToCode(specifier: string, importer: Importer): boolean {
  const options = { conditionNames: ['import', 'require'], mainFields: ['module', 'main'] }
  return find(specifier, importer, options) !== undefined
}

function find(specifier: string, { path, tsconfig }: Importer, options: NapiResolveOptions): string | undefined {
  const { ResolverFactory } = loadResolver()
  // A resolver remembers what it has seen, and files come and go under a watcher. So each search has its own.
  const resolver = new ResolverFactory({
    tsconfig: tsconfig?.config && { configFile: tsconfig.path },
    extensions: EXTENSIONS,
    extensionAlias: EXTENSION_ALIASES,
    builtinModules: true,
    symlinks: false,
    nodePath: false,
    ...options,
  })
  const file = resolver.sync(dirname(path), specifier).path
  return file === undefined || /\.d\.[cm]?ts$/.test(file) ? undefined : file
}
