import { yylhs } from './emitted.js'
import { yycreateError, yyreport } from './errors.js'
import { yyuses } from './features.js'
import { YY_ABORTED, type YYParser } from './parser.js'
import { YY_FAR, yyoffset } from './positions.js'
import type { YYFileInput } from './scanner/files.js'
import { YY_REDUCTIONS_PER_RULE } from './tables.js'

interface YYGuardedParser extends YYParser {
  /** How many more reductions may be made before the next token is read. */
  fuel?: { token: number; left: number }
}

/** A number that changes when a token is read, except at the end of the input. */
export function yyprogress(input: YYFileInput): number {
  if (input.iterator || input.token) return input.cursor
  const place = yyoffset(input, input.start) + yyoffset(input, input.end)
  // Tokens of different texts may have the same offsets.
  return yyuses.includes ? place + YY_FAR * (input.includedFiles?.length ?? 0) : place
}

/**
 * For a grammar in which a symbol derives itself, a rule takes the end token, or an action backs
 * up: it may reduce for ever on one token. No parse that ends needs more reductions there than this
 * allows.
 */
export function yyguardCycles(parser: YYGuardedParser): number {
  const { top } = parser
  const token = yyprogress(parser)
  if (parser.fuel?.token !== token) parser.fuel = { token, left: (top + YY_REDUCTIONS_PER_RULE) * yylhs.length }
  if (parser.fuel.left-- > 0) return 0
  yyreport(parser, yycreateError(parser, 'the grammar is cyclic: it reduces for ever here without reading on'))
  return YY_ABORTED
}
