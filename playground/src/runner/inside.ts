import type { YYInput, YYParser, YYPoint } from '#tools'

/** What the runner needs of a traced parser beyond its exports. */
export interface Inside {
  /** By state: its number in the reports, and the symbol that leads to it. */
  readonly stateNumbers: ArrayLike<number>
  readonly stateSymbols: ArrayLike<number>
  offset(input: YYInput, point: YYPoint): number
  tokenText(input: YYInput): string | undefined
  /** Calls `watch` just before the next parse reads its first token. */
  watchNextParse(watch: (parser: YYParser) => void): void
}

/** Added to the end of the parser's module. */
export const EXPORT_INSIDE = `
export const yyinside = {
  stateNumbers: yystateNumbers,
  stateSymbols: yystateSymbols,
  offset: yyoffset,
  tokenText: yytokenText,
  watchNextParse(watch) {
    const setUp = yysetUp
    yysetUp = (parser) => {
      yysetUp = setUp
      setUp(parser)
      watch(parser)
    }
  },
}
`
