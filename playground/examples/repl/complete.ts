import { expectedAfter, Token } from './grammar.y'

/** What Tab may add to an unfinished statement, and the start of a word that it would replace. */
export function complete(text: string, variables: ReadonlyMap<string, number>): [string[], string] {
  const word = /[a-z]*$/.exec(text)![0]
  // `expectedAfter` runs actions, so it gets a session in which they do no harm.
  const rehearsal = { variables: new Map(variables), print() {} }
  const expected = expectedAfter(text.slice(0, text.length - word.length), rehearsal)
  const words = expected.flatMap(({ type, literal }) =>
    type === Token.NAME ? [...rehearsal.variables.keys()] : (literal ?? []),
  )
  return [words.filter((candidate) => candidate.startsWith(word)), word]
}
