import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { spanIn, type Code } from '../syntax/code/code.js'
import { readCode, syntheticCode } from '../syntax/code/index.js'
import { splitAtCommas } from '../syntax/code/token-lists.js'
import { isIdentifier, RESERVED_WORDS } from '../syntax/reserved-names.js'
import { withBrackets, type Declaration } from '../syntax/tree.js'
import type { Parameter } from './grammar.js'
import { tagKey } from './types.js'

/** Each name once, in order of declaration. `%lex-param {x}` with `%parse-param {x}` is `%param {x}`. */
export function collectParameters(declarations: readonly Declaration[], diagnostics: Diagnostics): Parameter[] {
  const parameters = new Map<string, Parameter>()
  for (const declaration of declarations) {
    if (declaration.kind !== 'parameter') continue
    const { code, forScanner } = declaration
    const span = withBrackets(code)
    const fault = faultOf(code)
    if (fault) {
      diagnostics.error(span, fault)
      continue
    }
    const name = code.tokens[0].text
    const type = typeOf(code)
    const first = parameters.get(name)
    if (type && first?.type && tagKey(type) !== tagKey(first.type)) {
      const notes = [{ message: 'it was first declared here', span: first.span }]
      diagnostics.error(span, `the parameter ${name} already has the type ${first.type.text}`, { notes })
    }
    parameters.set(name, {
      name,
      type: first?.type ?? type,
      forScanner: forScanner || (first?.forScanner ?? false),
      span: first?.span ?? span,
    })
  }
  return [...parameters.values()]
}

function faultOf({ tokens }: Code): string | undefined {
  const [first, second] = tokens
  if (first?.text === '...') return 'a parameter cannot be a rest parameter, since the options follow it'
  if (second?.text === '?' || tokens.some(({ text, depth }) => text === '=' && depth === 0)) {
    return 'a parameter cannot be optional, since the options follow it'
  }
  if (!isIdentifier(first?.text ?? '') || (second && second.text !== ':') || tokens.length === 2) {
    return 'write a parameter as {name: Type}; for a grammar in another language, set api.actions to none or tree'
  }
  if (RESERVED_WORDS.has(first.text)) return `${first.text} is a reserved word, so it cannot name a parameter`
  if (splitAtCommas(tokens).length > 1) return 'give each parameter its own braces, as in {a: A} {b: B}'
  return undefined
}

function typeOf(code: Code): Code | undefined {
  const { tokens, text } = code
  if (tokens.length < 3) return undefined
  const part = { start: tokens[2].start, end: tokens.at(-1)!.end }
  return code.verbatim ? readCode(spanIn(code, part)) : syntheticCode(text.slice(part.start, part.end), code.span)
}
