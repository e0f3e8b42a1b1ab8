import type { Diagnostics } from './diagnostics.js'

/** Longer words are not compared, since the cost is the product of the two lengths. */
const LONGEST_WORD = 64

/** A suggestion among the user's names costs a pass over them all, so only early errors get one. */
export const MOST_SUGGESTIONS = 50

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined
  let best: string | undefined
  // A candidate must be fewer edits away than this: at most one edit for three characters.
  let bound = Math.floor(word.length / 3) + 1
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound) continue
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase())
    if (distance < bound) {
      best = candidate
      bound = distance
    }
  }
  return best
}

/** `closest`, for the user's own names, unless there have been many errors already. */
export function closestOwn(word: string, candidates: Iterable<string>, diagnostics: Diagnostics): string | undefined {
  return diagnostics.errorCount < MOST_SUGGESTIONS ? closest(word, candidates) : undefined
}

/** The end of a message: `; did you mean x?`, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : `; did you mean ${suggestion}?`
}

/** Insertions, deletions, substitutions and swaps of neighbours (Damerau 1964). */
function editDistance(first: string, second: string): number {
  let older: number[] = []
  let previous = Array.from({ length: second.length + 1 }, (_, column) => column)
  for (let row = 1; row <= first.length; row++) {
    const current = [row]
    for (let column = 1; column <= second.length; column++) {
      const ours = first[row - 1]
      const theirs = second[column - 1]
      const substitution = previous[column - 1] + (ours === theirs ? 0 : 1)
      const swapped = row > 1 && ours === second[column - 2] && theirs === first[row - 2]
      const swap = swapped ? older[column - 2] + 1 : Infinity
      current.push(Math.min(previous[column] + 1, current[column - 1] + 1, substitution, swap))
    }
    older = previous
    previous = current
  }
  return previous[second.length]
}
