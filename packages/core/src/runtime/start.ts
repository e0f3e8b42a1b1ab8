import type { YYParser } from './parser.js'

/** With several `%start` symbols, the parser chooses one by a made-up first token. `selectors` starts with the default. */
export function yychooseStart(parser: YYParser, selectors: [name: string, token: number][]): void {
  const { start } = parser.options as { start?: string }
  const selector = selectors.find(([name]) => start === undefined || name === start)
  if (!selector)
    throw new TypeError(`start is ${start}, but must be one of ${selectors.map(([name]) => name).join(', ')}`)
  parser.symbol = selector[1]
}
