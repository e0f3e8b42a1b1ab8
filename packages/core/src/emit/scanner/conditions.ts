// The names of start conditions are constants. One that a token or a declaration has taken still works where only a
// start condition makes sense: as the argument of `BEGIN` or `yy_push_state`, and compared with `YY_START`.
import { closest, didYouMean } from '../../diagnostics/suggest.js'
import type { Grammar } from '../../grammar/grammar.js'
import type { FlexUse } from '../../scanner/vocabulary.js'
import { spanIn, variablesIn, type Code, type CodeToken } from '../../syntax/code/index.js'
import { GLOBAL_VALUES, RESERVED_WORDS } from '../../syntax/reserved-names.js'
import type { Edit, Writer } from '../writer.js'
import type { Plan } from './plan.js'

export function writeConditionConstants(out: Writer, plan: Plan): void {
  const { conditions, moduleCode } = plan.scanner.syntax
  const code = [...moduleCode, ...plan.liveCode, ...codeOfGrammar(plan.grammar)]
  const mentioned = new Set(code.flatMap(variablesIn).map(({ text }) => text))
  for (const [id, { name }] of conditions.entries()) {
    if (mentioned.has(name) && !isTaken(name, plan)) out.line(`const ${name}: number = ${id}`)
  }
}

function codeOfGrammar({ code, rules, symbols }: Grammar): Code[] {
  const actions = [
    ...code.initialActions,
    ...rules.map(({ action }) => action),
    ...symbols.flatMap(({ destructor, printer }) => [destructor, printer]),
  ]
  return [...code.prologue, ...(code.epilogue ? [code.epilogue] : []), ...actions.flatMap((one) => one?.code ?? [])]
}

function isTaken(name: string, { constants, ownNames }: Plan): boolean {
  return constants.has(name) || ownNames.has(name) || RESERVED_WORDS.has(name) || GLOBAL_VALUES.has(name)
}

/** Puts the number for a taken name beside this use, and reports a name that means nothing. */
export function conditionEdits(use: FlexUse, code: Code, plan: Plan): Edit[] {
  const names = plan.scanner.syntax.conditions.map(({ name }) => name)
  return operandsOf(use, code).flatMap((token) => {
    const { text, start, end } = token
    if (names.includes(text)) return isTaken(text, plan) ? [{ start, end, text: `${names.indexOf(text)}` }] : []
    const isLocal = code.tokens.some((other) => other !== token && other.text === text)
    if (!isLocal && !plan.ownNames.has(text) && /^(?!yy|YY)/.test(text) && !RESERVED_WORDS.has(text)) {
      const message = `undeclared start condition ${text}${didYouMean(closest(text, names))}`
      plan.diagnostics.error(spanIn(code, token), message)
    }
    return []
  })
}

function operandsOf({ name, index }: FlexUse, { tokens }: Code): CodeToken[] {
  const text = (offset: number) => tokens[index + offset]?.text ?? ''
  const offsets: number[] = []
  if (name === 'BEGIN' || name === 'yy_push_state') {
    if (text(1) !== '(') offsets.push(1)
    else if (text(3) === ')') offsets.push(2)
  } else if (name === 'YY_START' || name === 'YYSTATE') {
    if (/^[!=]==?$/.test(text(1))) offsets.push(2)
    if (/^[!=]==?$/.test(text(-1))) offsets.push(-2)
  }
  return offsets
    .filter((offset) => !/^(?:[.([]|\?\.)$/.test(text(offset + 1)))
    .map((offset) => tokens[index + offset])
    .filter((token) => token?.kind === 'name' && token.role === 'plain')
}
