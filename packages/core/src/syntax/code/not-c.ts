import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { spanIn, type Code, type CodeToken } from './code.js'

const PREPROCESSOR = /^#(?:include|define|undef|if|ifdef|ifndef|pragma)$/
const TYPE_WORDS = /^(?:int|char|long|short|unsigned|signed|float|double|bool|size_t|struct|union|typedef|extern|FILE)$/
const INFIX_WORDS = /^(?:as|in|instanceof|satisfies|of)$/

const ADVICE =
  'port the code as docs/from-bison.md describes, or use -Dapi.actions=none or -Dapi.actions=tree to leave it out'

/** Reports the first thing in the code that is common in C and can never be TypeScript. */
export function checkNotC(code: Code, diagnostics: Diagnostics): void {
  for (const [index, token] of code.tokens.entries()) {
    const next = code.tokens[index + 1]
    if (!next || !isC(token, next, code.tokens[index + 2])) continue
    const span = spanIn(code, { start: token.start, end: token.text[0] === '#' ? token.end : next.end })
    diagnostics.error(span, 'this code is C or C++, but Gaur reads TypeScript', { notes: [{ message: ADVICE }] })
    return
  }
}

function isC(token: CodeToken, next: CodeToken, third: CodeToken | undefined): boolean {
  const touching = token.end === next.start
  if (touching && ((token.text === '-' && next.text === '>') || (token.text === ':' && next.text === ':'))) return true
  // A private member is never outside a class, except in `#name in object`.
  if (PREPROCESSOR.test(token.text)) return token.depth === 0 && token.slot !== 'operand' && next.text !== 'in'
  if (token.text === '#') return PREPROCESSOR.test(`#${next.text}`)
  if (token.slot !== 'statement' || next.slot === 'statement') return false
  if (token.text === 'static' || token.text === 'goto') return next.kind === 'name' && !INFIX_WORDS.test(next.text)
  if (token.text === 'const') return TYPE_WORDS.test(next.text) && third !== undefined && isDeclarator(third)
  if (!TYPE_WORDS.test(token.text)) return false
  return next.kind === 'name' ? isDeclarator(next) : /^\*+$/.test(next.text) && token.text === 'char'
}

function isDeclarator({ kind, text, slot }: CodeToken): boolean {
  return text === '*' || (kind === 'name' && slot !== 'statement' && !INFIX_WORDS.test(text))
}
