// The names of start conditions are constants. One that a token or a declaration has taken still works where only a
// start condition makes sense: in the argument of `BEGIN` or `yy_push_state`, and compared with `YY_START` or
// `yy_top_state()`, also by a `switch`.
import { closest, didYouMean } from '../../diagnostics/suggest.js'
import type { Grammar } from '../../grammar/grammar.js'
import { isLocal } from '../../scanner/locals.js'
import type { FlexUse } from '../../scanner/vocabulary.js'
import { spanIn, variablesIn, type Code, type CodeToken } from '../../syntax/code/index.js'
import { closerOf } from '../../syntax/code/token-lists.js'
import { GLOBAL_VALUES, RESERVED_WORDS } from '../../syntax/reserved-names.js'
import type { Edit, Writer } from '../writer.js'
import type { Plan } from './plan.js'

const EQUALITY = /^[!=]==?$/

/** Each looks through all the names. */
const MOST_SUGGESTIONS = 20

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
  const { conditionIds, ownNames, diagnostics } = plan
  return operandsOf(use, code).flatMap((token) => {
    const { text, start, end } = token
    if (isLocal(code, token)) return []
    if (conditionIds.has(text)) return isTaken(text, plan) ? [{ start, end, text: `${conditionIds.get(text)}` }] : []
    if (!ownNames.has(text) && /^(?!yy|YY)/.test(text) && !RESERVED_WORDS.has(text) && !GLOBAL_VALUES.has(text)) {
      const suggestion = diagnostics.errorCount < MOST_SUGGESTIONS ? closest(text, conditionIds.keys()) : undefined
      diagnostics.error(spanIn(code, token), `undeclared start condition ${text}${didYouMean(suggestion)}`)
    }
    return []
  })
}

function operandsOf({ name, index }: FlexUse, { tokens }: Code): CodeToken[] {
  let indices: number[] = []
  if (name === 'BEGIN' || name === 'yy_push_state') indices = argumentsAfter(index, tokens)
  else if (name === 'YY_START' || name === 'YYSTATE') indices = comparedWith(index, index, tokens)
  else if (name === 'yy_top_state') indices = comparedWith(index, index + 2, tokens)
  return indices
    .filter((operand) => !/^(?:[.([]|\?\.)$/.test(tokens[operand + 1]?.text))
    .map((operand) => tokens[operand])
    .filter((token) => token?.kind === 'name' && token.role === 'plain')
}

/** The argument itself, or the branches of its `?:` and `??`. */
function argumentsAfter(callee: number, tokens: readonly CodeToken[]): number[] {
  if (tokens[callee + 1].text !== '(') return tokens[callee + 2]?.text === '?' ? [] : [callee + 1]
  return inside(callee + 1, tokens).filter(
    (index) => /^(?:[(?:]|\?\?)$/.test(tokens[index - 1].text) && /^[):]$/.test(tokens[index + 1]?.text),
  )
}

/** What the expression from `first` to `last` is tested for being equal to. */
function comparedWith(first: number, last: number, tokens: readonly CodeToken[]): number[] {
  const text = (index: number) => tokens[index]?.text ?? ''
  if (text(first - 2) === 'switch' && text(last + 1) === ')' && text(last + 2) === '{') {
    return inside(last + 2, tokens).filter((index) => text(index - 1) === 'case' && text(index + 1) === ':')
  }
  return [...(EQUALITY.test(text(last + 1)) ? [last + 2] : []), ...(EQUALITY.test(text(first - 1)) ? [first - 2] : [])]
}

/** The indices of the tokens directly inside a bracket. */
function inside(open: number, tokens: readonly CodeToken[]): number[] {
  const indices = Array.from({ length: closerOf(tokens, open) - open - 1 }, (_, offset) => open + 1 + offset)
  return indices.filter((index) => tokens[index].depth === tokens[open].depth + 1)
}
