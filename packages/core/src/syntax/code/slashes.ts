// Does a `/` divide, or start a regular expression? Where code ends can depend on it: `void /}/`.
import { words } from '../../common/words.js'
import type { CodeToken } from './code.js'
import { parseCode } from './parse.js'

const BEFORE_OPERAND = words(`
  await break case continue default delete do else extends in instanceof new return
  throw typeof void yield`)

/**
 * After these only the syntax can tell: `if (a) /b/` or `f(a) / b`, `{} /a/` or `x = {} / a`,
 * `!/a/` or `a! / b`.
 */
const DOUBTFUL = words(') } > ! ++ -- of')

/** How many characters may be parsed for one piece of code. Each question parses all before it. */
const QUESTION_BUDGET = 1_000_000

export class SlashJudge {
  #budget = QUESTION_BUDGET

  /** `before` is the code up to the slash, and `tokens` are its tokens. */
  startsRegexp(before: string, tokens: readonly CodeToken[]): boolean {
    const last = tokens.at(-1)
    if (!last) return true
    const guess = expectsOperand(last, tokens.at(-2))
    // A line break may have ended a declaration, as after `let a: A`.
    const mayStartStatement = !guess && /[\r\n]/.test(before.slice(last.end))
    if (!DOUBTFUL.has(last.text) && !mayStartStatement) return guess
    this.#budget -= before.length
    if (this.#budget < 0) return guess
    return askParser(before, tokens) ?? guess
  }
}

function expectsOperand({ kind, text, start }: CodeToken, previous: CodeToken | undefined): boolean {
  const followsDot = previous?.text === '.' || previous?.text === '?.'
  if (kind === 'name') return BEFORE_OPERAND.has(text) && !followsDot
  if (kind === 'template') return !text.endsWith('`')
  if (kind !== 'punctuation') return false
  const isAssertion = text === '!' && previous?.end === start && previous.text !== '('
  const isPostfix = text === '++' || text === '--' || isAssertion
  return !isPostfix && text !== ')' && text !== ']'
}

/** Gives Babel the code up to and with the slash. Its complaint shows what it took the slash for. */
function askParser(before: string, tokens: readonly CodeToken[]): boolean | undefined {
  const masked = tokens.filter(({ kind }) => kind === 'reference')
  const { program, faults } = parseCode({ text: `${before}/`, tokens, masked })
  if (program || faults[0].start <= before.length) return undefined
  return faults[0].reason === 'UnterminatedRegExp'
}
