import { NAME, type Cursor } from './cursor.js'
import type { Name } from './tree.js'

/** There are no escapes: `'\'` is the token whose name is a backslash. */
const QUOTED = /"[^"]*"|'[^']*'/y
/** Bison's type tags and token numbers. */
const DECORATION = /<[a-zA-Z]*>|\d+/y
const MEANINGFUL = /[a-zA-Z_"':;|{}%()*+?]|->|\[[a-zA-Z_][\w-]*\]/y

export function readSymbol(cursor: Cursor): Name | undefined {
  const quoted = cursor.takeName(QUOTED)
  if (quoted) return { text: quoted.text.slice(1, -1), span: quoted.span }
  if (cursor.sees(/["']/y)) cursor.fail('missing closing quote')
  return cursor.takeName(NAME)
}

/** Skips to the next thing that Jison's grammar syntax gives a meaning. */
export function skipIgnored(cursor: Cursor): void {
  for (cursor.skipTrivia(); !cursor.atEnd && !cursor.sees(MEANINGFUL); cursor.skipTrivia()) {
    if (!cursor.take(DECORATION)) cursor.skipStray()
  }
}
