// Where each kind of lexeme ends. These functions know nothing of context. -1 means "not here".

const NAME = /#?[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*/uy
const NUMBER = /0[box][\da-f_]+n?|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?n?/iy
const PUNCTUATION = /\.\.\.|[=!]==?|=>|\+\+|--|\?\.(?!\d)|(?:\*\*|<<|&&|\|\||\?\?|[-+*/%&|^<])=?|[^]/uy
/** What follows the sign and any tag in a reference: `$`, `1`, `-1`, `name` or `[a.b]`. */
const REFERENT = /(?:\$|-?\d+|[\p{ID_Start}_]\p{ID_Continue}*)(?![\p{ID_Continue}$])|\[\s*[\p{L}_.][\p{L}\w.-]*\s*\]/uy
const BLANKS = /\s*/y
const BLANKS_IN_LINE = /[^\S\r\n]*/y
/** U+2028 and U+2029 end one too. */
const LINE_COMMENT = /.*/y
const REST_OF_LINE = /[^\r\n]*/y
const FLAGS = /[a-z]*/y

/** `$<` may also be a comparison. Looking only this far for the `>` keeps reading linear. */
const LONGEST_REFERENCE_TAG = 2000

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : -1
}

export const nameEnd = (text: string, start: number): number => matchEnd(NAME, text, start)
export const numberEnd = (text: string, start: number): number => matchEnd(NUMBER, text, start)
export const punctuationEnd = (text: string, start: number): number => matchEnd(PUNCTUATION, text, start)
export const lineEnd = (text: string, start: number): number => matchEnd(REST_OF_LINE, text, start)

export function isLineBreak(character: string): boolean {
  return character === '\n' || character === '\r'
}

/** Skips white space and comments, but not a comment that never ends. */
export function triviaEnd(text: string, start: number, withinLine = false): number {
  let offset = start
  for (;;) {
    offset = matchEnd(withinLine ? BLANKS_IN_LINE : BLANKS, text, offset)
    if (text.startsWith('//', offset)) {
      offset = matchEnd(LINE_COMMENT, text, offset)
    } else if (text.startsWith('/*', offset)) {
      const close = text.indexOf('*/', offset + 2)
      if (close < 0) return offset
      offset = close + 2
    } else {
      return offset
    }
  }
}

/** The offset of the closing quote, or else of the end of the line. */
export function stringStop(text: string, start: number): number {
  let offset = start + 1
  while (offset < text.length && text[offset] !== text[start] && !isLineBreak(text[offset])) {
    if (text[offset] === '\\') offset += text.startsWith('\r\n', offset + 1) ? 2 : 1
    offset++
  }
  return Math.min(offset, text.length)
}

/** From a backtick, or the `}` of a substitution, through the next backtick or `${`. */
export function templatePartEnd(text: string, start: number): number {
  for (let offset = start + 1; offset < text.length; offset++) {
    if (text[offset] === '\\') offset++
    else if (text[offset] === '`') return offset + 1
    else if (text.startsWith('${', offset)) return offset + 2
  }
  return -1
}

export function regexpEnd(text: string, start: number): number {
  let inClass = false
  for (let offset = start + 1; offset < text.length && !isLineBreak(text[offset]); offset++) {
    const character = text[offset]
    if (character === '\\' && !isLineBreak(text[offset + 1])) offset++
    else if (character === '[' || character === ']') inClass = character === '['
    else if (character === '/' && !inClass) return matchEnd(FLAGS, text, offset + 1)
  }
  return -1
}

/** As in Bison, `$a.b` and `$a-b` refer to `a`: a name with dots or dashes needs brackets. */
export function referenceEnd(text: string, start: number): number {
  if (text[start] !== '$' && text[start] !== '@') return -1
  if (!text.startsWith('$<', start)) return matchEnd(REFERENT, text, start + 1)
  const close = findTagEnd(text.slice(start, start + LONGEST_REFERENCE_TAG), 1)
  return close < 0 ? -1 : matchEnd(REFERENT, text, start + close + 1)
}

/** The offset of the `>` that balances the `<` at `openOffset`, or -1. */
export function findTagEnd(text: string, openOffset: number): number {
  let depth = 0
  for (let offset = openOffset; offset < text.length; offset++) {
    const character = text[offset]
    if (character === '<') depth++
    else if (character === '>' && --depth === 0) return offset
    else if ((character === '=' || character === '-') && text[offset + 1] === '>') offset++
    else if (character === '"' || character === "'" || character === '`') {
      offset = stringStop(text, offset)
      if (text[offset] !== character) return -1
    }
  }
  return -1
}
