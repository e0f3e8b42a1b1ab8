// Does a `/` divide, or start a regular expression? The end of a piece of code can hang on it, as in `void /}/`.
import { words } from '../../common/words.js'
import type { CodeToken } from './code.js'
import { parseCode } from './parse.js'

const BEFORE_OPERAND = words(`
  await break case continue default delete do else extends in instanceof new return throw typeof void yield`)

/** After these only the syntax can tell: `if (a) /b/` and `f(a) / b`, `{} /a/` and `x = {} / a`, `a! / b` and `!/a/`. */
const DOUBTFUL = words(') } > ! ++ -- of')

/** In characters, for one piece of code. Each question costs a parse of all that comes before it. */
const QUESTION_BUDGET = 1_000_000

export class SlashJudge {
  #budget = QUESTION_BUDGET

  /** `before` is the code up to the slash, and `tokens` are its tokens. */
  startsRegexp(before: string, tokens: readonly CodeToken[]): boolean {
    const last = tokens.at(-1)
    if (!last) return true
    const guess = expectsOperand(last, tokens.at(-2))
    // A line break may have ended a declaration, as after `let a: A`.
    const isDoubtful = DOUBTFUL.has(last.text) || (!guess && /[\r\n]/.test(before.slice(last.end)))
    if (!isDoubtful || (this.#budget -= before.length) < 0) return guess
    return askParser(before, tokens) ?? guess
  }
}

function expectsOperand({ kind, text, start }: CodeToken, previous: CodeToken | undefined): boolean {
  if (kind === 'name') return BEFORE_OPERAND.has(text) && previous?.text !== '.' && previous?.text !== '?.'
  if (kind === 'template') return !text.endsWith('`')
  if (kind !== 'punctuation') return false
  const isPostfix = text === '++' || text === '--' || (text === '!' && previous?.end === start && previous.text !== '(')
  return !isPostfix && text !== ')' && text !== ']'
}

/** Babel is given the code with the slash as its last character, and what it then misses shows what it took it for. */
function askParser(before: string, tokens: readonly CodeToken[]): boolean | undefined {
  const masked = tokens.filter(({ kind }) => kind === 'reference')
  const { program, faults } = parseCode({ text: `${before}/`, tokens, masked })
  if (program || faults[0].start <= before.length) return undefined
  return faults[0].reason === 'UnterminatedRegExp'
}
