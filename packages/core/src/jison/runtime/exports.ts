/** Stands in for CommonJS's `module`. It has a parent, since code that finds none takes itself for the main program. */
export function yyjisonNewModule(): { exports: unknown; parent: object } {
  return { exports: {}, parent: {} }
}

/**
 * Does what Jison's modules do last: puts the parser in `exports`. Returns the default export,
 * which is what the grammar has put in `module.exports`, or else the parser with the grammar's own
 * exports as further members.
 */
export function yyjisonFinishExports(
  current: unknown,
  original: Record<string, unknown>,
  own: { parser: Record<string, unknown> },
): unknown {
  Object.assign(original, own)
  if (current !== original) return current
  for (const [name, value] of Object.entries(original)) if (!(name in own.parser)) own.parser[name] = value
  return own.parser
}
