// A repair as the user sees it: an error that says what is missing or too much, with the edits that mend it.
import { yycreateError, yynameOf, yytranslate } from '../errors.js'
import { yyuses } from '../features.js'
import type { YYInput, YYPoint } from '../input.js'
import { yytokenText } from '../positions.js'
import type { YYLocation, YYSyntaxError } from '../types.js'
import { yydescribeToken } from '../vocabulary.js'
import type { YYReadToken } from './scout.js'
import { YY_DROP, YY_KEEP, type YYScript } from './search.js'

/** A message names no more tokens in a row than this. */
const YY_MOST_NAMED = 4

/** Neighbouring steps of a script. Its points enclose what is removed, or else lie where the token before it ends. */
export interface YYEdit {
  start: YYPoint
  end: YYPoint
  removed: number[]
  inserted: number[]
}

/** `lastEnd` is where the token before the first of `tokens` ends, or 0 if there is none. */
export function yyeditsOf(script: YYScript, tokens: YYReadToken[], lastEnd: YYPoint): YYEdit[] {
  const edits: YYEdit[] = []
  let edit: YYEdit | undefined
  let at = 0
  for (const step of script) {
    if (step === YY_KEEP) {
      lastEnd = tokens[at++]!.end
      edit = undefined
      continue
    }
    lastEnd ||= tokens[0]!.start
    if (!edit) edits.push((edit = { start: lastEnd, end: lastEnd, removed: [], inserted: [] }))
    if (step === YY_DROP) {
      const { symbol, start, end } = tokens[at++]!
      if (edit.removed.push(symbol) === 1) edit.start = start
      edit.end = end
    } else edit.inserted.push(step)
  }
  return edits
}

/**
 * The error for the input's last token, which is `symbol`, and lies at the first edit. Without `locations` for the edits,
 * it lies at that token.
 */
export function yyrepairError(
  input: YYInput,
  symbol: number,
  expected: number[],
  edits: YYEdit[],
  locations: YYLocation[] | undefined,
): YYSyntaxError {
  const nameOf = (symbol: number): string => yynameOf(input, symbol)
  const phrases = [yytranslate(input, 'syntax error')]
  if (!yyuses.terseErrors) phrases.push(...edits.flatMap((edit) => yyphrasesOf(input, edit)))
  // A location of the user's own type cannot be made up.
  const location = yyuses.customLocations && input.location ? undefined : locations?.[0]
  const error = yycreateError(input, phrases.join(', '), location)
  if (locations) {
    error.repair = edits.map(({ inserted }, at) => ({
      location: locations[at]!,
      insert: inserted.map(yydescribeToken),
    }))
  }
  return Object.assign(error, { token: nameOf(symbol), text: yytokenText(input), expected: expected.map(nameOf) })
}

function yyphrasesOf(input: YYInput, { removed, inserted }: YYEdit): string[] {
  const phrase = (word: string, symbols: number[]): string[] => {
    const names = symbols.slice(0, YY_MOST_NAMED).map((symbol) => yynameOf(input, symbol))
    if (symbols.length > YY_MOST_NAMED) names.push('...')
    // Names such as `end of line` would run into each other.
    const separator = names.some((name) => name.includes(' ')) ? ', ' : ' '
    return names.length > 0 ? [`${yytranslate(input, word)} ${names.join(separator)}`] : []
  }
  return [...phrase('unexpected', removed), ...phrase('missing', inserted)]
}
