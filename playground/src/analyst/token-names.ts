import { INVALID_TOKEN, SourceFile, type Grammar, type YYInputToken } from '#tools'

/** A name, which may be quoted, and perhaps `:` and a value. */
const WORD = /('(?:\\.|[^'\\\n])+'|"(?:\\.|[^"\\\n])*"|\S+?)(?:(?<=[\w'"]):("(?:\\.|[^"\\\n])*"|\S+))?(?=\s|$)/g

/**
 * The input of a grammar with no scanner, such as `IDENT:x '=' NUMBER:1`. An unknown word is an
 * invalid token.
 */
export function readTokenNames(grammar: Grammar, text: string): YYInputToken[] {
  const codes = codesByName(grammar)
  const file = new SourceFile('input', text)
  return Array.from(text.matchAll(WORD), ({ 0: word, 1: name, 2: value, index }) => ({
    type: codes.get(name) ?? codes.get(name.toUpperCase()) ?? grammar.symbols[INVALID_TOKEN].code,
    text: word,
    value: value === undefined ? name : readValue(value),
    location: { start: file.position(index), end: file.position(index + word.length) },
  }))
}

/** Later entries win, so a token's own name beats another's alias. */
function codesByName({ symbols, tokenCount }: Grammar): Map<string | undefined, number | undefined> {
  const tokens = symbols.slice(INVALID_TOKEN + 1, tokenCount)
  const spellings = ['alias', 'character', 'identifier', 'name'] as const
  return new Map(spellings.flatMap((spelling) => tokens.map((token) => [token[spelling], token.code] as const)))
}

function readValue(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
