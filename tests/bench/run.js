// `npm run bench`, or `npm run bench -- documents size` for some parts. docs/performance.md gives the method.
import { cpus } from 'node:os'
import { asking } from './asking.js'
import { editor } from './editor.js'
import { postgres, reload } from './generating.js'
import { graphql } from './graphql.js'
import { jison } from './jison.js'
import { options } from './options.js'
import { documents, extremes, features, scaling, size, stream } from './parsing.js'
import { repairCost, repairs } from './repairing.js'
import { shipping } from './shipping.js'
import { sql, tokens } from './sql.js'
import { hardTrees, trees } from './trees.js'

const PARTS = {
  documents,
  extremes,
  sql,
  tokens,
  graphql,
  features,
  options,
  asking,
  repairs,
  'repair-cost': repairCost,
  trees,
  'hard-trees': hardTrees,
  scaling,
  size,
  shipping,
  postgres,
  reload,
  editor,
}
const ON_REQUEST = { stream, jison }

const known = new Map(Object.entries({ ...PARTS, ...ON_REQUEST }))
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
if (!names.every((name) => known.has(name))) {
  console.error(`The parts are: ${[...known.keys()].join(', ')}`)
  process.exit(1)
}
console.log(`Node ${process.versions.node} on ${cpus().length} × ${cpus()[0].model}`)
for (const name of names) {
  // docs/performance.md names the part behind each of its tables.
  console.log(`\n== ${name}`)
  await known.get(name)()
}
