import { blame, type Writer } from '../../emit/writer.js'
import type { RuleId } from '../../grammar/grammar.js'
import type { PlainProduction } from '../grammar/expand-ebnf.js'
import { spellSymbol } from '../grammar/to-grammar-file.js'
import { adapted, emitShared, type CheckedFile } from './checked-file.js'

/** V8 does not optimise a very long function, so the actions are shared out among several. */
const RULES_PER_FUNCTION = 128

/** Jison's own, in its order, for the sake of code that wraps `performAction`. */
const PARAMETERS = ['yytext', 'yyleng', 'yylineno', 'yy', 'yystate', 'yyvalues', '_$']

/** Writes `yyjisonActions`. `productions` is by rule; `$accept`'s rule has none. */
export function emitActions(
  out: Writer,
  file: CheckedFile,
  productions: readonly (PlainProduction | undefined)[],
): void {
  const parameters = parametersOf(file).join(', ')
  const emitFunction = (name: string, first: RuleId): void => {
    out.block(`function ${name}(${parameters})`, () => {
      out.line('const yyresult = this, yytop = yyvalues.length - 1')
      emitShared(out, file, file.code.sharedByActions)
      out.block('switch (yystate)', () => {
        const group = productions.slice(first, first + RULES_PER_FUNCTION)
        for (const [index, production] of group.entries()) {
          if (production) emitCase(out, file, first + index, production)
        }
      })
    })
  }
  out.comment("The grammar's actions, by the number that each rule has in the report. $$ is yyresult.$, the value of")
  out.comment("a rule's last symbol is yyvalues[yytop], and the locations are yyresult._$ and _$[yytop].")
  const count = Math.ceil(productions.length / RULES_PER_FUNCTION)
  if (count === 1) return emitFunction('yyjisonActions', 0)
  const names = Array.from({ length: count }, (_, index) => `yyjisonActions${index}`)
  for (const [index, name] of names.entries()) emitFunction(name, index * RULES_PER_FUNCTION)
  out.line(`const yyjisonActionGroups = [${names.join(', ')}]`)
  out.block(`function yyjisonActions(${parameters})`, () => {
    const group = `yyjisonActionGroups[(yystate / ${RULES_PER_FUNCTION}) | 0]`
    out.line(`return ${group}.call(this, ${parameters})`)
  })
}

/** Of two with one name the last counts, as in a script: `%parse-param yy` hides Jison's `yy`. */
function parametersOf({ parameters, code }: CheckedFile): string[] {
  const names = [...PARAMETERS, ...parameters.map(({ text }) => code.renaming.of(text))]
  const last = new Map(names.map((name, index) => [name, index]))
  return names.map((name, index) => (last.get(name) === index ? name : `yyjisonHidden${index}`))
}

function emitCase(out: Writer, file: CheckedFile, rule: RuleId, { lhs, rhs, action }: PlainProduction): void {
  if (!action) return
  const symbols = rhs.map(({ text }) => spellSymbol(text, file.numbers))
  out.comment(`${lhs.text}: ${symbols.join(' ') || '%empty'}`)
  // An engine may place what an expression throws at the start of its statement.
  const assignment = action.goal === 'value' ? blame('yyresult.$ =', action.span) : ''
  out.line(`case ${rule}: { `, assignment, adapted(file, action), ' } break')
}
