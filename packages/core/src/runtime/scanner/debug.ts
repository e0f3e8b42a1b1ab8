// `%option debug`, in flex's line format. The lines go where the `trace` option sends them.
import type { YYInput } from '../input.js'
import { yytraceSink } from '../trace.js'
import type { YYLexeme } from './lexeme.js'

/** Line 0 stands for text that no rule matches. */
export function yytraceMatch(lexeme: YYLexeme, line: number, start: number, end: number): void {
  const rule = line ? `rule at line ${line}` : 'default rule'
  const text = (lexeme.continues ? lexeme.text : '') + lexeme.source.slice(start, end)
  yytraceSink(lexeme.input.options)?.(`--accepting ${rule} ("${text}")`)
}

export function yytraceEnd(input: YYInput): void {
  yytraceSink(input.options)?.(`--EOF (start condition ${input.condition})`)
}
