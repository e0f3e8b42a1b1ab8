/**
 * What `require` would have returned for an imported module. A CommonJS module arrives as the
 * default export, with some of its members repeated as named ones; an ES module has named exports
 * of its own.
 */
export function yyjisonRequire(namespace: Record<string, unknown>): unknown {
  if ('module.exports' in namespace) return namespace['module.exports']
  if (!('default' in namespace)) return namespace
  const value: object = Object(namespace.default)
  return Object.keys(namespace).every((name) => name === 'default' || name in value) ? namespace.default : namespace
}
