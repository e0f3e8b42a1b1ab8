import { basename, resolve } from 'node:path'
import type { Generated } from '@gaur/core'
import type { Request } from '../arguments/request.js'
import type { Module } from './move-imports.js'
import { isDevice, pathFrom, realFolderOf } from './paths.js'
import type { Plan } from './plan.js'
import type { OutputFile } from './write-outputs.js'

/** The declarations, the source map and, last so that it is never newer than they are, the parser. */
export async function parserFiles(generated: Generated, plan: Plan, request: Request): Promise<OutputFile[]> {
  const files: OutputFile[] = []
  if (plan.header !== undefined) {
    const header = await placeModule({ code: generated.declarations! }, plan.grammar, plan.header)
    files.push({ path: plan.header, content: header.code })
  }
  const wantsMap = plan.sourceMap && !isDevice(plan.parser)
  const module = { code: generated.code!, map: wantsMap ? generated.map : undefined }
  const { code, map } = await placeModule(module, plan.grammar, plan.parser)
  if (!map) return [...files, { path: plan.parser, content: code }]

  const sources = map.sources.map((source) => sourceUrl(source, plan.parser, request.prefixMap))
  const link = `//# sourceMappingURL=${encodeURIComponent(basename(plan.parser))}.map\n`
  return [
    ...files,
    { path: `${plan.parser}.map`, content: JSON.stringify({ ...map, file: basename(plan.parser), sources }) },
    { path: plan.parser, content: `${code.trimEnd()}\n${link}` },
  ]
}

/** The core writes a module as if it stood beside the grammar. */
async function placeModule(module: Module, grammar: string, output: string): Promise<Module> {
  const [from, to] = [realFolderOf(grammar), realFolderOf(output)]
  if (from === to || isDevice(output) || !/['"`]\.\.?[/'"`]/.test(module.code)) return module
  const { moveImports } = await import('./move-imports.js')
  // Node reads an import as a URL; TypeScript reads it as a path.
  return moveImports(module, from, to, /\.m?js$/.test(output) ? asUrl : undefined)
}

/** What `-M` makes of the path; without a match, the way to the file from the source map. */
function sourceUrl(source: string, parser: string, prefixMap: Request['prefixMap']): string {
  const [mapped] = prefixMap.flatMap(({ old, replacement }) =>
    [source, resolve(source)]
      .filter((path) => path.startsWith(old))
      .map((path) => replacement + path.slice(old.length)),
  )
  return asUrl(mapped ?? pathFrom(realFolderOf(parser), resolve(realFolderOf(source), basename(source))))
}

/** Escapes only what would change a URL's meaning, since some tools show the text as it is. */
function asUrl(path: string): string {
  return path.replace(/[%#?]/g, encodeURIComponent)
}
