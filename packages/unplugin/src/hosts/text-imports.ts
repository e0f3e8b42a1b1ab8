// `import text from './calc.y' with { type: 'text' }`. Rollup, rolldown and Vite make one module of a file however it
// is imported, and the last two hide the attribute from plugins. So it is turned into a query, in the importer.
import { dirname, resolve } from 'node:path'
import MagicString, { type SourceMap } from 'magic-string'
import { importsIn } from '../typescript/imports.js'

export const TEXT_ATTRIBUTE: RegExp = /\bwith\s*\{\s*["']?type["']?\s*:\s*["']text["']/

/** For the hosts that have no query of their own for a file's text. */
export const TEXT_QUERY = '?gaur-text'

/** Returns `undefined` if the module at `id` imports no grammar as text. */
export function attributesToQuery(
  { code, id }: { code: string; id: string },
  query: string,
  isGrammar: (path: string) => boolean,
): { code: string; map: SourceMap } | undefined {
  if (!TEXT_ATTRIBUTE.test(code)) return undefined
  const text = new MagicString(code)
  for (const entry of importsIn(code)) {
    if (entry.type !== 'static' || !isGrammar(resolve(dirname(id), entry.specifier))) continue
    if (!entry.attributes?.some(([key, value]) => key === 'type' && value === 'text')) continue
    const quote = code[entry.end]
    text.overwrite(entry.end, entry.importEnd, query + quote)
  }
  return text.hasChanged() ? { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) } : undefined
}
