import { gzipSync } from 'node:zlib'
import { buildSync, transformSync } from 'esbuild'

/** The bytes that one export of a module comes to, with all that it imports, minified and gzipped. */
export function shippedSize(module, name) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${name} } from ${JSON.stringify(module)}`, resolveDir: '/' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

/** The same for all of a module's text, without what it imports. */
export function minifiedSize(code) {
  return gzipSync(transformSync(code, { minify: true, format: 'esm' }).code, { level: 9 }).length
}
