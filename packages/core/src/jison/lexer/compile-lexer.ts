import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { textOf } from '../../diagnostics/source-file.js'
import { syntheticCode, type Code } from '../../syntax/code/index.js'
import { reasonOf } from '../../syntax/code/regexps.js'
import type { Limits } from '../../syntax/settings.js'
import type { LexerFile, LexerRule } from '../syntax/tree.js'
import { Macros } from './macros.js'
import { analyzeStart } from './pattern-start.js'

/**
 * Jison's patterns are JavaScript's regular expressions, with lazy quantifiers, lookahead and
 * ordered choice. No DFA means the same, so they stay regular expressions, and the speed comes from
 * trying few of them.
 */
export interface Lexer extends Pick<LexerFile, 'options' | 'actionPrologue' | 'epilogue'> {
  readonly rules: readonly CompiledRule[]
  readonly conditions: ReadonlyMap<string, Condition>
}

interface Condition {
  /** Indexes into `Lexer.rules`. */
  readonly rules: readonly number[]
  readonly inclusive: boolean
}

export interface CompiledRule {
  /** Sticky. */
  readonly pattern: RegExp
  /** Matches the characters that can start a match. Absent if a match may be empty. */
  readonly first: RegExp | undefined
  /** pattern-start.ts explains these two. */
  readonly single: boolean
  readonly looksBack: boolean
  readonly action: Code
  /** The rule's start conditions and pattern, as the user wrote them. */
  readonly written: string
}

/** With its macros pasted in. JavaScript engines give up on a regular expression long before this. */
const LONGEST_PATTERN = 1_000_000

export function compileLexer(file: LexerFile, limits: Limits, diagnostics: Diagnostics): Lexer {
  const { options, actionPrologue, epilogue } = file
  const written = [...file.rules]
  if (options.has('flex') && written.length > 0) written.push(echoRule(written[0]))
  const macros = new Macros(file.macros, limits, diagnostics)
  const flags = options.has('case-insensitive') ? 'i' : ''
  const rules = written.flatMap((rule) => {
    return compileRule(rule, macros.expand(rule.pattern), flags, diagnostics) ?? []
  })
  const conditions = assignRules(file, written, limits, diagnostics)
  return { options, actionPrologue, epilogue, rules, conditions }
}

/** With `%options flex`, Jison prints and skips a character that no rule matches. */
function echoRule({ pattern: { span } }: LexerRule): LexerRule {
  return { pattern: { source: '.', span }, action: syntheticCode('console.log(yytext)', span) }
}

function compileRule(
  rule: LexerRule,
  source: string,
  flags: string,
  diagnostics: Diagnostics,
): CompiledRule | undefined {
  if (source.length > LONGEST_PATTERN) {
    diagnostics.error(rule.pattern.span, `the pattern is longer than ${LONGEST_PATTERN} characters`)
    return undefined
  }
  try {
    const pattern = new RegExp(source, `${flags}y`)
    const { first, single, looksBack } = analyzeStart(source)
    const start = first && new RegExp(first.join('|'), flags)
    const written = describeRule(rule)
    return { pattern, first: start, single, looksBack, action: rule.action, written }
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    diagnostics.error(rule.pattern.span, `invalid pattern: ${reasonOf(error)}`)
    return undefined
  }
}

function describeRule({ conditions, pattern, action }: LexerRule): string {
  const prefix = conditions ? `<${conditions.map(({ text }) => text).join()}>` : ''
  return action.verbatim ? prefix + textOf(pattern.span) : 'any other character'
}

function assignRules(
  file: LexerFile,
  rules: readonly LexerRule[],
  { fileSize }: Limits,
  diagnostics: Diagnostics,
): Lexer['conditions'] {
  const conditions = new Map(
    [...file.conditions].map(([name, inclusive]) => [name, { rules: [] as number[], inclusive }]),
  )
  const all = [...conditions.values()]
  const inclusive = all.filter((condition) => condition.inclusive)
  // Each condition lists its rules, so the lists grow as the product of two counts.
  let room = fileSize
  for (const [index, rule] of rules.entries()) {
    const named = rule.conditions?.flatMap(({ text, span }) => {
      if (text !== '*' && !conditions.has(text)) {
        diagnostics.error(span, `undeclared start condition ${text}`)
      }
      return conditions.get(text) ?? []
    })
    const isEverywhere = rule.conditions?.some(({ text }) => text === '*')
    const active = isEverywhere ? all : [...new Set(named ?? inclusive)]
    room -= active.length
    if (room < 0) {
      const message = `the start conditions list more than ${fileSize} rules (limit.file-size)`
      diagnostics.error(rule.pattern.span, message)
      break
    }
    for (const condition of active) condition.rules.push(index)
  }
  return conditions
}
