type Parser = Record<PropertyKey, unknown>
type Method = (this: unknown, ...parameters: unknown[]) => unknown

/** One evaluation of a parser's module. */
interface Version {
  readonly names: readonly string[]
  /** Differs between two versions if they do not export the same things. */
  readonly shape: string
  /** The module's own values for `names`. */
  read(): unknown[]
  /** Sets what the module's importers see. */
  write(values: unknown[]): void
}

/** Outlives the versions, in the dev server's data for the module. */
interface Swap {
  /** Whether the exports have changed, so that importers must be linked again. */
  isIncomplete: boolean
  add(version: Version): void
}

/** Runs in the page. It is pasted there as text, so it may use nothing outside itself. */
export function swapParser(existing: Swap | undefined, version: Version): Swap {
  if (existing) {
    existing.add(version)
    return existing
  }

  const ENTRY_POINTS = new Set<unknown>([
    'parse',
    'tryParse',
    'parseTree',
    'tokenize',
    'expectedAfter',
    'createPushParser',
    'parseStream',
  ])
  /** What the application has assigned to the parser object, such as Jison's `yy` and `parseError`. */
  const assigned = new Map<PropertyKey, unknown>()
  const standIns = new Map<string, Method>()
  /** Those of Jison's parsers, which the application's own `new Parser()` objects inherit from. */
  const prototypes = new Set<object>()
  let versions: Version[] = []
  let newest: Version
  let parser: Parser
  let methods: Parser

  /** A function that always calls the newest, for those who hold one apart from its module or its object. */
  function standIn(key: string, find: () => unknown): Method {
    const call: Method = function (...parameters) {
      try {
        return (find() as Method).apply(this === held ? parser : this, parameters)
      } finally {
        // An action may have assigned to an `export let`.
        publish()
      }
    }
    if (!standIns.has(key)) standIns.set(key, call)
    return standIns.get(key)!
  }

  /** The parser object that importers hold. It passes everything on to the newest version's. */
  const held: Parser = new Proxy(
    {},
    {
      get(_, key) {
        if (parser[key] === parser) return held
        const isEntryPoint = ENTRY_POINTS.has(key) && key in methods && !assigned.has(key)
        return isEntryPoint ? standIn(`.${String(key)}`, () => methods[key]) : parser[key]
      },
      set(_, key, value) {
        assigned.set(key, value)
        return Reflect.set(parser, key, value)
      },
      deleteProperty(_, key) {
        assigned.delete(key)
        return Reflect.deleteProperty(parser, key)
      },
      has: (_, key) => key in parser,
      ownKeys: () => Reflect.ownKeys(parser),
      getOwnPropertyDescriptor: (_, key) =>
        Object.hasOwn(parser, key)
          ? { value: held[key], writable: true, enumerable: true, configurable: true }
          : undefined,
    },
  )

  const exported = (name: string): unknown => newest.read()[newest.names.indexOf(name)]

  /** Gives the importers of every version the values of the newest. */
  function publish(): void {
    const values = newest.read().map((value, index) => {
      const name = newest.names[index]
      if (value === parser) return held
      return ENTRY_POINTS.has(name) && typeof value === 'function' ? standIn(name, () => exported(name)) : value
    })
    for (const each of versions) each.write(values)
  }

  const swap: Swap = {
    isIncomplete: false,
    add(next) {
      const previous: Parser | undefined = parser
      swap.isIncomplete = versions.length > 0 && next.shape !== newest.shape
      versions = swap.isIncomplete ? [next] : [...versions, next]
      newest = next
      parser = exported('default') as Parser
      const entries = [...ENTRY_POINTS].map((name) => [name, parser[name as string]])
      methods = Object.fromEntries(entries.filter(([, method]) => method))
      const prototype = Object.getPrototypeOf(parser)
      for (const older of prototypes) Object.assign(older, prototype)
      if (prototype !== Object.prototype) prototypes.add(prototype)
      // Jison's `yy` is as often filled in as replaced.
      if (previous?.yy) parser.yy = previous.yy
      for (const [key, value] of assigned) parser[key] = value
      publish()
      // An editor that `gaur/codemirror` serves parses its text again.
      if (previous) (globalThis as { dispatchEvent?(event: Event): void }).dispatchEvent?.(new Event('gaur:reload'))
    },
  }
  swap.add(version)
  return swap
}
