import type { Code, CodeToken } from './code.js'

interface Return {
  readonly keyword: CodeToken
  /** Empty for a bare `return`. */
  readonly value: CodeToken[]
}

/** The top-level statements. One that follows `if (…)`, `else` or the like counts as a statement of its own. */
export function statementsOf(code: Code): CodeToken[][] {
  const statements: CodeToken[][] = []
  for (const token of code.tokens) {
    if (statements.length === 0 || (token.depth === 0 && token.slot === 'statement')) statements.push([])
    statements.at(-1)!.push(token)
  }
  return statements
}

/** The returns that leave this code, not those of the functions in it. */
export function returnsIn({ tokens }: Code): Return[] {
  const returns: Return[] = []
  for (const [index, keyword] of tokens.entries()) {
    if (keyword.text !== 'return' || keyword.nested) continue
    let end = index + 1
    while (end < tokens.length && !endsStatement(tokens[end], keyword.depth)) end++
    returns.push({ keyword, value: tokens.slice(index + 1, end) })
  }
  return returns
}

function endsStatement({ text, depth, slot }: CodeToken, statementDepth: number): boolean {
  return depth < statementDepth || (depth === statementDepth && (text === ';' || slot === 'statement'))
}
