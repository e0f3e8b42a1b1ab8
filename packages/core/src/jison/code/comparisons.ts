import type { Edit } from '../../emit/writer.js'
import type { Code } from '../../syntax/code/index.js'

/**
 * The module is TypeScript, which reads `f(a < b, c > (d))` as a call of `a` with type arguments, and does likewise
 * when a line break follows the `>`. Writing `c > [(d)][0]`, or joining the lines, leaves one reading.
 */
export function comparisonEdits({ text, tokens }: Code): Edit[] {
  const edits: Edit[] = []
  /** By depth: whether a `<` has been seen in this statement, and whether the open bracket needs wrapping. */
  const afterLess: boolean[] = []
  const wrapping: boolean[] = []
  for (const [index, token] of tokens.entries()) {
    const { depth, start, end } = token
    afterLess.length = token.slot === 'statement' ? depth : depth + 1
    const next = tokens[index + 1]
    if (token.text === '<') afterLess[depth] = true
    else if (token.text === '>' && afterLess[depth] && next) {
      if (next.text === '(') {
        edits.push({ start, end, text: '> [' })
        wrapping[depth] = true
      } else if (/[\r\n]/.test(text.slice(end, next.start))) edits.push({ start, end: next.start, text: '> ' })
    } else if (token.text === ')' && wrapping[depth]) {
      edits.push({ start, end, text: ')][0]' })
      wrapping[depth] = false
    }
  }
  return edits
}
