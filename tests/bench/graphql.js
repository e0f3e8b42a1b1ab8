// A grammar for GraphQL against the reference implementation's parser, which is written by hand. The trees are equal.
import { gaur, installed, write } from './contenders.js'
import { race } from './race.js'
import { heading, row } from './report.js'

// V8 is still compiling both parsers after a second of the schema.
const WORKLOADS = [
  { title: "GitHub's schema", texts: { language: 'schema', count: 1, warmUpSeconds: 3 }, rounds: 15, atLeast: 1.6 },
  { title: 'queries', texts: { language: 'operations', size: 400, count: 1000 }, atLeast: 1.05 },
]

export async function graphql() {
  const own = gaur('graphql')
  const reference = write(
    'graphql-js.mjs',
    `import graphql from ${installed('graphql')}
    export const parse = (text) => graphql.parse(text, { noLocation: true })`,
  )
  for (const { title, texts, rounds, atLeast } of WORKLOADS) {
    heading(`GraphQL, ${title}`)
    const { Gaur, rival } = await race(
      { Gaur: { module: own, ...texts }, rival: { module: reference, ...texts } },
      rounds,
    )
    row('Gaur', Gaur.speed / 1e6, 'MB/s')
    row(`over graphql-js (${(rival.speed / 1e6).toFixed(1)} MB/s)`, Gaur.speed / rival.speed, '×', { atLeast })
  }
}
