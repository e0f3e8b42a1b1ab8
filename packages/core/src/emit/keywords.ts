// A module lists its tokens up to four times: in `Token`, for messages, for input tokens and in
// `yytname`. A language with hundreds of keywords has their names once, in `yykeywords`, and those
// lists are made from that.
import { INVALID_TOKEN, type Grammar, type GrammarSymbol } from '../grammar/grammar.js'
import { inputTokens } from './token-constants.js'
import { quote, type Writer } from './writer.js'

/** Fewer names than this save less than the code that spreads them takes. */
const SHORTEST_RUN = 50

/**
 * The longest run of tokens that have just a name, and whose numbers and codes both count up. Empty
 * if that is short.
 */
export function keywordRun(grammar: Grammar): GrammarSymbol[] {
  if (grammar.settings.tokenPrefix) return []
  let longest: GrammarSymbol[] = []
  let run: GrammarSymbol[] = []
  for (const token of inputTokens(grammar).filter(hasJustAName)) {
    const last = run.at(-1)
    if (last && (token.id !== last.id + 1 || token.code !== last.code! + 1)) run = []
    run.push(token)
    if (run.length > longest.length) longest = run
  }
  return longest.length >= SHORTEST_RUN ? longest : []
}

/**
 * A name of one letter is left out, since as an input token's type it may stand for a character.
 */
function hasJustAName({ id, name, identifier, alias, character }: GrammarSymbol): boolean {
  const isPlain = /^(?!YY|__proto__$)[A-Za-z_]\w+$/.test(name)
  const hasOtherSpelling = identifier !== name || alias !== undefined || character !== undefined
  return id > INVALID_TOKEN && isPlain && !hasOtherSpelling
}

export function writeKeywords(out: Writer, run: readonly GrammarSymbol[]): void {
  const [{ code, id }] = run
  out.comment(`The tokens whose codes count up from ${code}, and whose symbols do from ${id}.`)
  const names = run.map(({ name }) => quote(name))
  out.list('const yykeywords = [', names, ']')
}

/**
 * Takes a list with an item for each symbol, and puts one spread in place of the keywords' items.
 */
export function withKeywords(
  grammar: Grammar,
  items: readonly string[],
  spread: (firstCode: number) => string = () => '...yykeywords',
): string[] {
  const run = keywordRun(grammar)
  if (run.length === 0) return [...items]
  const [{ id, code }] = run
  return [...items.slice(0, id), spread(code!), ...items.slice(id + run.length)]
}
