/** What can be told about how a match of a regular expression begins. */
interface PatternStart {
  /** Patterns of one character, with one of which every match starts. Absent if it may be empty. */
  readonly first: readonly string[] | undefined
  /** Every match is one character long, and any of `first` is a match. */
  readonly single: boolean
  /**
   * It has a `^`, `\b` or `\B` that can be reached before any character. Jison matches against the
   * rest of the input, so these must not see the character before the token.
   */
  readonly looksBack: boolean
}

const KINDS_OF_PIECE = [
  /\((?:\?[:=!])?/, // the start of a group
  /(?:[*+?]|\{\d+(?:,\d*)?\})\??/, // a quantifier
  /\[[^\]\\]*(?:\\[^][^\]\\]*)*\]/, // a class
  /\\(?:\d+|c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])/, // an escape
  /[^]/, // any other character, `)` and `|` among them
]
const PIECE = new RegExp(KINDS_OF_PIECE.map(({ source }) => source).join('|'), 'g')
const QUANTIFIER = /^(?:[*+?]|\{\d)/
const OPTIONAL = /^(?:[*?]|\{0+[,}])/
/** A back-reference, or an octal escape that may be followed by digits. */
const NUMBERED = /^\\(?!0$)\d/

interface OpenGroup {
  readonly isLookahead: boolean
  /** Whether the match may still be empty where the group opens. */
  readonly emptyBefore: boolean
  /** Whether it may still be empty at the end of one of the finished alternatives. */
  emptyAfter: boolean
}

/** Walks a valid expression once, keeping track of whether the match so far may be empty. */
export function analyzeStart(source: string): PatternStart {
  const pieces = source.match(PIECE) ?? []
  const first = new Set<string>()
  const groups: OpenGroup[] = [{ isLookahead: false, emptyBefore: true, emptyAfter: false }]
  let looksBack = false
  let lookaheads = 0
  let empty = true
  let emptyBeforeItem = true
  for (const piece of pieces) {
    const group = groups.at(-1)!
    if (piece[0] === '(') {
      const isLookahead = piece === '(?=' || piece === '(?!'
      groups.push({ isLookahead, emptyBefore: empty, emptyAfter: false })
      if (isLookahead) lookaheads++
    } else if (piece === '|') {
      group.emptyAfter ||= empty
      empty = group.emptyBefore
    } else if (piece === ')') {
      groups.pop()
      if (group.isLookahead) lookaheads--
      empty = group.isLookahead ? group.emptyBefore : empty || group.emptyAfter
      emptyBeforeItem = group.emptyBefore
    } else if (QUANTIFIER.test(piece)) {
      empty ||= emptyBeforeItem && OPTIONAL.test(piece)
    } else if (isAssertion(piece)) {
      looksBack ||= empty && piece !== '$'
    } else {
      emptyBeforeItem = empty
      if (empty && lookaheads === 0) first.add(NUMBERED.test(piece) ? '[^]' : piece)
      if (!NUMBERED.test(piece)) empty = false
    }
  }
  if (empty || groups[0].emptyAfter) return { first: undefined, single: false, looksBack }
  return { first: [...first], single: pieces.length === 1, looksBack }
}

function isAssertion(piece: string): boolean {
  return piece === '^' || piece === '$' || piece === '\\b' || piece === '\\B'
}
