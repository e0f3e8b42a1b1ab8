// The scanner's variables at some moment. An indentation stack is an array that changes in place,
// so a snapshot notes the contents of every object that the variables lead to. It puts them back in
// the same objects, which keeps `const` variables, shared parts and cycles right.
import type { YYValue } from '../types.js'

/** Each object with what it held, in the order in which they were reached. */
export type YYSnapshot = Map<object, unknown[]>

function yycontentsOf(object: object): unknown[] {
  if (Array.isArray(object) || object instanceof Set) return [...object]
  return (object instanceof Map ? [...object] : Object.entries(object)).flat()
}

function yyisObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** Notes the contents of these objects alone. */
export function yyshallowSnapshot(objects: unknown[]): YYSnapshot {
  return new Map(objects.filter(yyisObject).map((object) => [object, yycontentsOf(object)]))
}

/** Notes the contents of `root`, and of all that it leads to. */
export function yysnapshot(root: object): YYSnapshot {
  const snapshot = yyshallowSnapshot([root])
  for (const contents of snapshot.values()) {
    for (const value of contents)
      if (yyisObject(value) && !snapshot.has(value)) snapshot.set(value, yycontentsOf(value))
  }
  return snapshot
}

export function yysameItems(one: unknown[], other: unknown[]): boolean {
  return one.length === other.length && one.every((item, index) => Object.is(item, other[index]))
}

export function yyputBackContents(snapshot: YYSnapshot): void {
  for (const [object, contents] of snapshot as Map<YYValue, YYValue[]>) {
    if (yysameItems(contents, yycontentsOf(object))) continue
    if (Array.isArray(object)) {
      Object.assign(object, contents).length = contents.length
    } else if (object instanceof Set) {
      object.clear()
      for (const member of contents) object.add(member)
    } else if (object instanceof Map) {
      object.clear()
      for (let at = 0; at < contents.length; at += 2) object.set(contents[at], contents[at + 1])
    } else {
      const keys = Object.keys(object)
      if (keys.some((key, index) => key !== contents[2 * index]))
        for (const key of keys) Reflect.deleteProperty(object, key)
      for (let at = 0; at < contents.length; at += 2) Reflect.set(object, contents[at], contents[at + 1])
    }
  }
}

/** Whether a scanner could tell the two apart only by the identity of their objects. */
export function yysameSnapshot(one: YYSnapshot, other: YYSnapshot): boolean {
  const others = [...other.keys()]
  const twins = new Map<unknown, object | undefined>([...one.keys()].map((object, index) => [object, others[index]]))
  const twinOf = (value: unknown): unknown => twins.get(value) ?? value
  return (
    one.size === other.size &&
    [...one].every(([object, contents], index) => {
      const twin = others[index]!
      return object.constructor === twin.constructor && yysameItems(contents.map(twinOf), other.get(twin)!)
    })
  )
}

/** Whether it holds an instance of some class, which may have more to it than its visible members. */
export function yyhasInstances(snapshot: YYSnapshot): boolean {
  const plain: unknown[] = [null, Object.prototype, Array.prototype, Map.prototype, Set.prototype, RegExp.prototype]
  return [...snapshot.keys()].some((object) => !plain.includes(Object.getPrototypeOf(object)))
}
