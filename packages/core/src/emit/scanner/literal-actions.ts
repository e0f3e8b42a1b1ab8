// In the action of `<<LITERALS>>`, `yytext` stands for the literal's token. Mostly a string does that
// anyway. It does not in another case, as an alias of one character, or where it is another token's name.
import type { Grammar } from '../../grammar/grammar.js'
import type { Literal, Scanner } from '../../scanner/scanner.js'
import { tokenTypes } from '../token-constants.js'
import { quote, type Writer } from '../writer.js'

/** The literals whose matches run an action. */
function literalsWithActions({ matchers }: Scanner): Literal[] {
  return matchers.flatMap(({ rule, token, literal }) => (literal && rule.action && token === undefined ? literal : []))
}

export function needsLookUp(scanner: Scanner, grammar: Grammar): boolean {
  const types = tokenTypes(grammar)
  return literalsWithActions(scanner).some(({ token, text, ignoresCase }) => {
    if (ignoresCase && text.toUpperCase() !== text.toLowerCase()) return true
    return /^.$/su.test(text) ? grammar.symbols[token].character !== text : types.get(text) !== token
  })
}

export function writeLiteralFinder(out: Writer, scanner: Scanner, grammar: Grammar): void {
  const literals = literalsWithActions(scanner)
  out.comment("Where an action gives the matched text as a token's type: each literal, and its token's code.")
  out.line('const yyfindLiteral = /* @__PURE__ */ yyliteralFinder([')
  out.indented(() => {
    for (const { text, token } of literals) out.line(`[${quote(text)}, ${grammar.symbols[token].code}],`)
  })
  out.line(`], ${literals.some(({ ignoresCase }) => ignoresCase)})`).line()
}
