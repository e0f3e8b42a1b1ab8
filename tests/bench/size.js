import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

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
