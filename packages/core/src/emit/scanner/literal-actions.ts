// In the action of `<<LITERALS>>`, `yytext` stands for the literal's token. Mostly that needs no
// help, since a string is a token's type anyway. The text has to be looked up when it may be in
// another case, when it is an alias of one character, or when it is also the name of another token.
import type { Grammar } from '../../grammar/grammar.js'
import type { Literal, Scanner } from '../../scanner/scanner.js'
import { tokenTypes } from '../token-constants.js'
import { quote, type Writer } from '../writer.js'

/** The literals whose matches run an action. */
function literalsWithActions({ matchers }: Scanner): Literal[] {
  return matchers.flatMap(({ rule, token, literal }) => {
    const runsAction = rule.action && token === undefined
    return literal && runsAction ? literal : []
  })
}

export function needsLookUp(scanner: Scanner, grammar: Grammar): boolean {
  const types = tokenTypes(grammar)
  return literalsWithActions(scanner).some(({ token, text, ignoresCase }) => {
    if (ignoresCase && text.toUpperCase() !== text.toLowerCase()) return true
    const isCharacter = /^.$/su.test(text)
    return isCharacter ? grammar.symbols[token].character !== text : types.get(text) !== token
  })
}

export function writeLiteralFinder(out: Writer, scanner: Scanner, grammar: Grammar): void {
  const literals = literalsWithActions(scanner)
  out.comment("Where an action gives the matched text as a token's type: each literal, and its token's code.")
  out.line('const yyfindLiteral = /* @__PURE__ */ yyliteralFinder([')
  out.indented(() => {
    for (const { text, token } of literals) {
      out.line(`[${quote(text)}, ${grammar.symbols[token].code}],`)
    }
  })
  out.line(`], ${literals.some(({ ignoresCase }) => ignoresCase)})`).line()
}
