// Node's module hooks for `gaur run`. They serve the parser at its grammar's URL, so that its imports resolve from the
// grammar's folder with no file written, and they load the TypeScript files and other grammars that it imports.
import { existsSync, readFileSync, statSync } from 'node:fs'
import type { LoadHook, ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'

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
  if (!/^\.\.?(\/|$)/.test(specifier) || !context.parentURL?.startsWith('file:')) return nextResolve(specifier, context)
  const found = spellingsOf(specifier).find((spelling) => isFile(new URL(spelling, context.parentURL)))
  return nextResolve(found ?? specifier, context)
}

export const load: LoadHook = async (url, context, nextLoad) => {
  const source =
    url === served.url ? served.code : url.startsWith('file:') ? await translate(fileURLToPath(url)) : undefined
  return source === undefined ? nextLoad(url, context) : { format: 'module', source, shortCircuit: true }
}

/** TypeScript and bundlers let `./ast.js` and `./ast` mean ast.ts. */
function spellingsOf(specifier: string): string[] {
  const suffixes = ['.ts', '.js', '/index.ts', '/index.js']
  return [specifier, specifier.replace(/\.(m?)js$/, '.$1ts'), ...suffixes.map((suffix) => specifier + suffix)]
}

function isFile(url: URL): boolean {
  return existsSync(url) && statSync(url).isFile()
}

async function translate(path: string): Promise<string | undefined> {
  if (/\.m?ts$/.test(path)) return stripTypes(path)
  return /\.(yy?|jison)$/.test(path) ? generateParser(path) : undefined
}

async function stripTypes(path: string): Promise<string> {
  const { transformSync } = await import('oxc-transform')
  const { code, map, errors } = transformSync(path, readFileSync(path, 'utf8'), { sourcemap: true })
  const error = errors.find(({ severity }) => (severity as string) === 'Error')
  if (error) throw new SyntaxError(error.codeframe?.trim() ?? `${path}: ${error.message}`)
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`
}

async function generateParser(filename: string): Promise<string> {
  const { generateFile, readSource, toJavaScript } = await import('unplugin-gaur/compile')
  const { formatDiagnostic } = await import('@gaur/core')
  const { code, diagnostics } = toJavaScript(generateFile(readSource(filename), { filename }))
  if (code === undefined) throw new Error(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n'))
  return code
}
