import type { YYMergingParser } from './resolve.js'

/** How `x*` and its kin grow under GLR: in place, unless readings are being merged, which may share the list. */
export function yyappend<Item>({ openMerges }: YYMergingParser, list: Item[], item: Item): Item[] {
  if (openMerges) return [...list, item]
  list.push(item)
  return list
}
