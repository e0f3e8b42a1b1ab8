interface Budget {
  /** How many more characters may be written. Values may be huge, or share parts endlessly. */
  left: number
  readonly ancestors: Set<object>
  readonly isOneLine: boolean
}

const LINE_WIDTH = 72
const MAX_DEPTH = 200

/** A value as a programmer would write it, on as many lines as it needs. */
export function inspect(value: unknown): string {
  return write(value, '', { left: 200_000, ancestors: new Set(), isOneLine: false })
}

/** The start of that on one line, in a time that does not grow with an array's length. */
export function preview(value: unknown): string {
  const text = write(value, '', { left: 60, ancestors: new Set(), isOneLine: true })
  return text.length > 80 ? `${text.slice(0, 79)}…` : text
}

function write(value: unknown, indent: string, budget: Budget): string {
  const atom = writeAtom(value, budget)
  budget.left -= (atom?.length ?? 2) + 2 + (budget.isOneLine ? 0 : indent.length)
  if (atom !== undefined) return atom

  const object = value as object
  const parts: string[] = []
  budget.ancestors.add(object)
  for (const part of partsOf(object, (member) => write(member, `${indent}  `, budget), budget)) {
    parts.push(part)
    if (budget.left > 0) continue
    parts.push('…')
    break
  }
  budget.ancestors.delete(object)

  const [open, close, pad] = Array.isArray(object) ? ['[', ']', ''] : [`${classOf(object)}{`, '}', ' ']
  if (parts.length === 0) return open + close
  const line = `${open}${pad}${parts.join(', ')}${pad}${close}`
  if (budget.isOneLine || (indent.length + line.length <= LINE_WIDTH && !line.includes('\n'))) return line
  return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(',\n')}\n${indent}${close}`
}

function writeAtom(value: unknown, { left, ancestors }: Budget): string | undefined {
  if (typeof value === 'string') {
    const room = Math.max(left, 20)
    return JSON.stringify(value.length > room ? `${value.slice(0, room)}…` : value)
  }
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return `[function ${value.name || 'anonymous'}]`
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof RegExp || value instanceof Error || value instanceof Date) return String(value)
  if (ancestors.has(value)) return '[circular]'
  return left <= 0 || ancestors.size >= MAX_DEPTH ? '…' : undefined
}

function* partsOf(object: object, show: (member: unknown) => string, budget: Budget): Generator<string> {
  if (object instanceof Map) {
    for (const [key, member] of object) yield `${show(key)} => ${show(member)}`
  } else if (Array.isArray(object) || object instanceof Set) {
    for (const member of object) yield show(member)
  } else {
    for (const key of Object.keys(object)) {
      // Looking at a value must not run its getters.
      const property = Object.getOwnPropertyDescriptor(object, key)!
      budget.left -= key.length
      const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)
      yield `${name}: ${'value' in property ? show(property.value) : '[getter]'}`
    }
  }
}

function classOf(object: object): string {
  const name: unknown = Object.getPrototypeOf(object)?.constructor?.name
  return typeof name === 'string' && name !== '' && name !== 'Object' ? `${name} ` : ''
}
