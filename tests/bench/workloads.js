// Seeded inputs: JSON, a small statement language ("expr"), and a large one ("big"). And a few real ones.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export function createRandom(seed) {
  const random = () => {
    seed = (seed + 0x6d2b79f5) | 0
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed)
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
  random.below = (limit) => Math.floor(random() * limit)
  random.pick = (choices) => choices[random.below(choices.length)]
  return random
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

const WORDS = `alpha beta gamma delta lorem ipsum dolor amet north south river stone cloud table window index letter
  elsewhere width item count total value result`.split(/\s+/)

export function json(size, seed = 1) {
  const random = createRandom(seed)
  const { below, pick } = random
  const text = (most) =>
    times(1 + below(most), () => pick(WORDS)).join(' ') +
    (random() < 0.06 ? pick(['\n', ' "q"', '\\x', '\t', '\u0001']) + pick(WORDS) : '')
  const tree = (depth) => ({
    kind: pick(WORDS),
    weight: below(1e4) / 100,
    children: depth && random() < 0.5 ? times(below(3), () => tree(depth - 1)) : [],
  })
  const records = []
  for (let length = 0, id = 0; length < size; id++) {
    const record = {
      id,
      name: text(2),
      email: `${pick(WORDS)}${below(1000)}@example.com`,
      active: random() < 0.5,
      balance: (below(2e6) - 1e6) / 100,
      address: { street: text(3), zip: below(1e5), geo: [below(18e6) / 1e5, -below(9e6) / 1e5 - 1] },
      tags: times(below(5), () => pick(WORDS)),
      parent: random() < 0.5 ? null : below(1e4),
      tree: tree(3),
    }
    if (random() < 0.5) record.note = text(10)
    if (random() < 0.3) record.scores = times(below(8), () => (random() < 0.1 ? (1 + below(99)) * 1e21 : below(1000)))
    records.push(JSON.stringify(record, null, random() < 0.5 ? 2 : 0))
    length += records.at(-1).length + 2
  }
  return `[${records.join(',\n')}]\n`
}

function expressions(random) {
  const { below, pick } = random
  const name = () =>
    random() < 0.35 ? pick(['i', 'j', 'x', 'y', 'n']) : pick(WORDS) + (random() < 0.3 ? `_${below(20)}` : '')
  const call = (depth) => `${name()}(${times(below(4), () => expression(depth - 1)).join(', ')})`
  const expression = (depth) => {
    const kind = random()
    if (depth <= 0 || kind < 0.2) {
      if (random() < 0.6) return name()
      return random() < 0.7 ? `${below(1000)}` : (below(1e4) / 100).toFixed(2)
    }
    if (kind < 0.74) return `${expression(depth - 1)} ${pick('++--**/^')} ${expression(depth - 1)}`
    if (kind < 0.8) return `-${expression(depth - 1)}`
    return kind < 0.9 ? `(${expression(depth - 1)})` : call(depth)
  }
  return { name, call, expression }
}

export function expr(size, seed = 2) {
  const random = createRandom(seed)
  const { below, pick } = random
  const { name, call, expression } = expressions(random)
  const condition = () => `${expression(1)} ${pick(['<', '>', '<=', '>=', '==', '!='])} ${expression(1)}`
  const block = (depth, indent) => `{\n${times(1 + below(4), () => line(depth - 1, `${indent}  `)).join('')}${indent}}`
  const statement = (kind, depth, indent) => {
    if (depth && kind < 0.14)
      return `if (${condition()}) ${block(depth, indent)}${random() < 0.4 ? ` else ${block(depth, indent)}` : ''}`
    if (depth && kind < 0.2) return `while (${condition()}) ${block(depth, indent)}`
    if (kind < 0.5) return `let ${name()} = ${expression(3)};`
    return kind < 0.9 ? `${name()} = ${expression(3)};` : `${call(2)};`
  }
  const line = (depth, indent) => {
    const kind = random()
    const comment = random() < 0.1 ? `${indent}// ${times(4, () => pick(WORDS)).join(' ')}\n` : ''
    return `${comment}${indent}${statement(kind, depth, indent)}\n`
  }
  let text = ''
  while (text.length < size) text += line(3, '')
  return text
}

/** The large language has 400 keywords and 500 kinds of statement; each kind has two opening words and three clauses. */
export const BIG_KINDS = (() => {
  const { below } = createRandom(3)
  const distinct = new Set()
  while (distinct.size < 400) distinct.add(times(3 + below(6), () => String.fromCharCode(65 + below(26))).join(''))
  const keywords = [...distinct]
  return times(500, (kind) => {
    const first = 100 + below(290)
    const opening = [keywords[kind % 50], keywords[50 + Math.floor(kind / 50) + 10 * (kind % 5)]]
    return { opening, clauses: keywords.slice(first, first + 3) }
  })
})()

/** Kinds are used with a Zipf-like skew. */
export function big(size, seed = 4) {
  const random = createRandom(seed)
  const { name, expression } = expressions(random)
  let text = ''
  while (text.length < size) {
    const { opening, clauses } = BIG_KINDS[Math.floor(501 ** random()) - 1]
    const clause = () =>
      [`${clauses[0]} ${expression(1)}`, `${clauses[1]} ${name()}`, `${clauses[2]} ${random.below(100)}`][
        random.below(3)
      ]
    text += `${opening.join(' ')} ${random() < 0.5 ? `${name()} ${clause()}` : `${clause()}, ${clause()}`};\n`
  }
  return text
}

const TINY = { json: '{"id":12,"tags":["ab",true,3]}', expr: 'let x = foo(a, 2) * (b + 3.5);' }

function handlebars(size, seed) {
  let text = ''
  for (let index = seed; text.length < size; index++) {
    text += `<section class="item-${index}">
  {{! one entry }}
  {{#each users as |user i|}}
    <a href="{{url user.id absolute=true}}">{{user.name}}</a>
    {{#if (gt user.posts.length ${index})}}{{> badge kind="busy"}}{{else}}{{{user.bio}}} {{@index}}{{/if}}
  {{/each}}
  <p>Some ordinary text, as most of a template is.</p>
</section>\n`
  }
  return text
}

export const QUERY_KEYWORDS = ['query', 'type', 'on', 'input', 'enum', 'schema']

/** Definitions in the manner of GraphQL's. A fifth of the names are keywords. */
function queries(size, seed) {
  const { below } = createRandom(seed)
  const name = () =>
    below(5) === 0 ? QUERY_KEYWORDS[below(QUERY_KEYWORDS.length)] : ['id', 'title', 'author', 'edges'][below(4)]
  const field = (depth) =>
    [name(), `${name()}: ${name()}`, `... on ${name()}`, depth > 0 ? `${name()} ${fields(depth - 1)}` : name()][
      below(4)
    ]
  const fields = (depth) => `{ ${times(1 + below(5), () => field(depth)).join(', ')} }`
  let text = ''
  while (text.length < size)
    text += `${['query', 'type', 'input', 'enum', 'schema'][below(5)]} ${name()} ${fields(2)}\n`
  return text
}

/** GraphQL as an application sends it: an operation with variables, and a fragment. */
function operations(size, seed) {
  const { below, pick } = createRandom(seed)
  const name = () => pick(WORDS) + (below(3) === 0 ? pick(['Id', 'Count', 'Url', 'At']) : '')
  const type = () => pick(['User', 'Repository', 'Issue', 'Commit'])
  const value = () => pick([`$${name()}`, `${below(100)}`, `"${name()}"`, 'true', `{ ${name()}: DESC }`, '[1, 2.5]'])
  const args = () => (below(2) === 0 ? `(${times(1 + below(2), () => `${name()}: ${value()}`).join(', ')})` : '')
  const selection = (depth, indent) => {
    const kind = below(20)
    if (depth > 0 && kind < 6) return `${name()}${args()} ${selections(depth - 1, indent)}`
    if (depth > 0 && kind < 7) return `... on ${type()} ${selections(depth - 1, indent)}`
    return [`...${type()}Fields`, `${name()}: ${name()}`, `${name()} @include(if: $${name()})`][kind - 7] ?? name()
  }
  const selections = (depth, indent) =>
    `{\n${times(2 + below(4), () => `${indent}  ${selection(depth, `${indent}  `)}\n`).join('')}${indent}}`
  let text = `query Get${type()}($${name()}: ID!, $${name()}: Int = 10) ${selections(3, '')}\n`
  while (text.length < size) text += `\nfragment ${type()}Fields on ${type()} ${selections(1, '')}\n`
  return text
}

/** Other people's texts. Each is as long as it is. */
const FOUND = {
  schema: () => [
    readFileSync(new URL('../node_modules/@octokit/graphql-schema/schema.graphql', import.meta.url), 'utf8'),
  ],
  sql: () => JSON.parse(readFileSync(join(process.env.GAUR_CORPUS, '../sql/statements.json'), 'utf8')),
}

/** The texts of one batch. Each is made flat, as text read from a file is, and not left a rope of its parts. */
export function documents(language, size, count) {
  if (language in FOUND) return FOUND[language]()
  const make = { json, expr, big, handlebars, queries, operations }[language]
  return times(count, (index) => Buffer.from(size === 30 ? TINY[language] : make(size, index + 1)).toString())
}
