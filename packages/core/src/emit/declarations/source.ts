import type { Tokens } from '../../syntax/code/token-lists.js'

/** The code that is being turned into declarations. */
export interface Source {
  readonly text: string
  /** The module's own names. Any other may be one that only the generated module has. */
  readonly names: ReadonlySet<string>
  /** Those of its classes that take no type arguments. */
  readonly plainClasses: ReadonlySet<string>
}

export function quote(source: Source, tokens: Tokens): string {
  return tokens.length === 0 ? '' : source.text.slice(tokens[0].start, tokens.at(-1)!.end)
}

/** The documentation comment between two offsets that hold no token, with a line break, or nothing. */
export function documentation(source: Source, start: number, end: number): string {
  const gap = source.text.slice(start, end).trimEnd()
  const open = gap.lastIndexOf('/**')
  const startsLine = open >= 0 && gap.slice(gap.lastIndexOf('\n', open) + 1, open).trim() === ''
  return startsLine && gap.indexOf('*/', open + 2) === gap.length - 2 ? `${gap.slice(open)}\n` : ''
}
