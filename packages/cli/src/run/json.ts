/** Deeper levels go on one line: indenting a long chain of nodes would make the text quadratic in its length. */
const DEEPEST_INDENT = 64
const PIECE_LENGTH = 65_536

interface Container {
  readonly owner: object
  readonly entries: Iterator<readonly [key: string | undefined, value: unknown]>
  readonly brackets: '[]' | '{}'
  isEmpty: boolean
}

/**
 * The text of `JSON.stringify(value, null, 2)`, in pieces, but for any value: however deep, with cycles, or holding
 * what JSON has no form for.
 */
export function* jsonPieces(value: unknown): Generator<string> {
  const stack: Container[] = []
  const ancestors = new Set<unknown>()
  const begin = (item: unknown): string => {
    if (ancestors.has(item)) return '"[Circular]"'
    const data = hasToJson(item) ? item.toJSON() : item
    if (typeof data !== 'object' || data === null) return scalarText(data)
    stack.push({ owner: item as object, isEmpty: true, ...contentsOf(data) })
    ancestors.add(item)
    return stack.at(-1)!.brackets[0]
  }

  let text = begin(value)
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const depth = stack.length
    const isIndented = depth <= DEEPEST_INDENT
    const next = top.entries.next()
    if (next.done) {
      if (isIndented && !top.isEmpty) text += newLine(depth - 1)
      text += top.brackets[1]
      ancestors.delete(stack.pop()!.owner)
    } else {
      const [key, item] = next.value
      if (!top.isEmpty) text += ','
      if (isIndented) text += newLine(depth)
      if (key !== undefined) text += `${JSON.stringify(key)}: `
      text += begin(item)
      top.isEmpty = false
    }
    if (text.length < PIECE_LENGTH) continue
    yield text
    text = ''
  }
  yield `${text}\n`
}

function newLine(depth: number): string {
  return `\n${'  '.repeat(depth)}`
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === 'function'
}

function scalarText(value: unknown): string {
  if (typeof value === 'bigint') return String(value)
  if (typeof value === 'function') return '"[Function]"'
  if (typeof value === 'symbol' || (typeof value === 'number' && !Number.isFinite(value))) {
    return JSON.stringify(String(value))
  }
  return JSON.stringify(value ?? null)
}

function contentsOf(data: object): Pick<Container, 'entries' | 'brackets'> {
  const isRecord = data instanceof Map && [...data.keys()].every((key) => typeof key === 'string')
  if (!isRecord && (Array.isArray(data) || data instanceof Set || data instanceof Map)) {
    const items = Array.from(data as Iterable<unknown>, (item) => [undefined, item] as const)
    return { brackets: '[]', entries: items.values() }
  }
  const entries: [string, unknown][] = isRecord ? [...data] : Object.entries(data)
  return { brackets: '{}', entries: entries.filter(([, item]) => item !== undefined).values() }
}
