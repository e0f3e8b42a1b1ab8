import type { YYJisonLocation } from './types.js'

/** Gives an error or its hash the member `at`. That is not enumerable, so the object still compares equal to Jison's. */
export function yyjisonPlaced<Report extends object>(
  report: Report,
  location: YYJisonLocation | undefined,
  edge: 'start' | 'end',
): Report {
  // A lexer of the user's own need not have locations.
  if (location?.first_line === undefined) return report
  const line = edge === 'start' ? location.first_line : location.last_line
  const column = edge === 'start' ? location.first_column : location.last_column
  return Object.defineProperty(report, 'at', { value: { line, column: column + 1 } })
}
