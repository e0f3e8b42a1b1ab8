import { pathToFileURL } from 'node:url'
import type { JavaScript } from './grammar-module.js'

/** For hosts that take a map only as a comment. They read its sources as URLs, where `#` and `%` mean something. */
export function withInlineMap({ code, map }: JavaScript): string {
  const json = JSON.stringify({ ...map, sources: map.sources.map((path) => pathToFileURL(path).href) })
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`
}
