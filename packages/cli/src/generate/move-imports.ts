import { isAbsolute, resolve } from 'node:path'
import type { SourceMap } from '@gaur/core'
import { decodedMappings, encodedMappings, presortedDecodedMap, TraceMap } from '@jridgewell/trace-mapping'
import { init, parse } from 'es-module-lexer'
import { TextPositions } from '#shared'
import { asUrl, pathFrom } from '../paths.js'

export interface Module {
  readonly code: string
  readonly map?: SourceMap
}

interface Edit {
  readonly start: number
  readonly end: number
  readonly text: string
}

/**
 * Rewrites the relative imports of a module written for the folder `from`, so that it works in the folder `to`.
 * Node reads an import as a URL. To TypeScript it is a path, and so it is once it has become a `require`.
 */
export async function moveImports(
  { code, map }: Module,
  from: string,
  to: string,
  reader: 'typescript' | 'es' | 'commonjs' = 'typescript',
): Promise<Module> {
  await init()
  const edits = parse(revealTypes(code))[0].flatMap(({ type, start, end }): Edit[] => {
    // Only the leading `./` and `../` are replaced: the rest may hold escapes or, in a template, expressions.
    const pathStart = type === 'dynamic' ? start + 1 : start
    const steps = /^['"`]((?:\.\.?(?:\/|(?=['"`])))+)/.exec(code.slice(pathStart - 1, end + 1))?.[1]
    if (steps === undefined) return []
    const isUrl = reader === 'es' || (reader === 'commonjs' && type === 'dynamic')
    const text = spellFolder(pathFrom(to, resolve(from, steps)), isUrl)
    return [{ start: pathStart, end: pathStart + steps.length, text: escapeForAnyQuotes(text) }]
  })
  let moved = ''
  let copied = 0
  for (const { start, end, text } of edits) {
    moved += code.slice(copied, start) + text
    copied = end
  }
  return { code: moved + code.slice(copied), map: map && shiftColumns(map, code, edits) }
}

/** The start of an import's path, up to and with its last `/`. */
function spellFolder(path: string, isUrl: boolean): string {
  const text = (isUrl ? asUrl(path) : path).replace(/(?<=[^/])$/, '/')
  return isAbsolute(path) || text.startsWith('../') ? text : `./${text}`
}

/** The lexer skips declarations of types, and so any `import('./x')` in them. This disguises them; nothing moves. */
function revealTypes(code: string): string {
  const keywords = /\b(?:declare|interface|type(?=\s+[\p{ID_Continue}$]+\s*[=<]))(?=\s)/gu
  return code.replace(keywords, (word) => (word === 'declare' ? '' : 'var').padEnd(word.length))
}

function escapeForAnyQuotes(text: string): string {
  return JSON.stringify(text).slice(1, -1).replace(/['`$]/g, '\\$&')
}

function shiftColumns(map: SourceMap, code: string, edits: readonly Edit[]): SourceMap {
  const lines = [...decodedMappings(new TraceMap(map))]
  const positions = new TextPositions(code)
  for (const { start, end, text } of edits.toReversed()) {
    const { line, column } = positions.positionOf(end)
    const growth = text.length - (end - start)
    for (const segment of lines[line] ?? []) {
      if (segment[0] >= column) segment[0] += growth
    }
  }
  return { ...map, mappings: encodedMappings(presortedDecodedMap({ ...map, mappings: lines })) }
}
