// `npm run bench`, or `npm run bench -- documents size` for some parts. docs/performance.md gives the method.
import { cpus } from 'node:os'
import { asking } from './asking.js'
import { editor } from './editor.js'
import { postgres, reload } from './generating.js'
import { jison } from './jison.js'
import { documents, extremes, features, scaling, size, stream } from './parsing.js'

const PARTS = { documents, extremes, features, asking, scaling, size, postgres, reload, editor }
const ON_REQUEST = { stream, jison }

const known = new Map(Object.entries({ ...PARTS, ...ON_REQUEST }))
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
if (!names.every((name) => known.has(name))) {
  console.error(`The parts are: ${[...known.keys()].join(', ')}`)
  process.exit(1)
}
console.log(`Node ${process.versions.node} on ${cpus().length} × ${cpus()[0].model}`)
for (const name of names) await known.get(name)()
