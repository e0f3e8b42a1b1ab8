import { UsageError } from '../failure.js'
import { matchPrefix } from './getopt.js'

/** The words that an option takes. Each entry is a word, then its other spellings. */
export type Keywords<Word extends string> = readonly (readonly [Word, ...string[]])[]

export type ReportPart = 'states' | 'itemsets' | 'lookaheads' | 'solved' | 'counterexamples'
export type Feature = 'caret' | 'fixit' | 'syntax-only'
export type ModuleType = 'es' | 'commonjs' | 'js'
export type ColorMode = 'always' | 'never' | 'auto' | 'debug'

export const REPORT_PARTS: Keywords<ReportPart> = [
  ['states'],
  ['itemsets'],
  ['lookaheads'],
  ['solved'],
  ['counterexamples', 'cex'],
]

export const FEATURES: Keywords<Feature> = [
  ['caret', 'diagnostics-show-caret'],
  ['fixit', 'diagnostics-parseable-fixits'],
  ['syntax-only'],
]

export const COLOR_MODES: Keywords<ColorMode> = [['always', 'yes'], ['never', 'no'], ['auto', 'tty'], ['debug']]

export const DIALECTS: Keywords<'bison' | 'jison'> = [['bison'], ['jison']]

export const MODULE_TYPES: Keywords<ModuleType> = [['es'], ['commonjs'], ['js']]

export const WARNINGS: Keywords<string> = [
  ['conflicts-sr'],
  ['conflicts-rr'],
  ['counterexamples', 'cex'],
  ['dangling-alias'],
  ['deprecated'],
  ['empty-rule'],
  ['fallback'],
  ['midrule-values'],
  ['precedence'],
  ['stray'],
  ['yacc'],
  ['other'],
  ['all'],
  ['everything'],
  ['none'],
]

/** The word that `text` spells or abbreviates. */
export function readKeyword<Word extends string>(option: string, text: string, keywords: Keywords<Word>): Word {
  const matches = matchPrefix(text, keywords, (spellings) => spellings)
  if (matches.length === 1) return matches[0].item[0]
  const fault = matches.length === 0 ? 'invalid' : 'ambiguous'
  throw new UsageError(
    `${fault} argument '${text}' for '${option}'\nValid arguments are: ${keywords.flat().join(', ')}`,
  )
}

/** Changes `chosen` as a list such as `all,no-solved` says. */
export function applyKeywords<Word extends string>(
  option: string,
  list: string,
  keywords: Keywords<Word>,
  chosen: Set<Word>,
): void {
  const accepted: Keywords<Word | 'all' | 'none'> = [...keywords, ['all'], ['none']]
  for (const text of wordsOf(list)) {
    const negated = text.startsWith('no-')
    const word = readKeyword(option, text.slice(negated ? 'no-'.length : 0), accepted)
    const meant = word === 'all' || word === 'none' ? keywords.map(([each]) => each) : [word]
    // `no-none` is `all`.
    const turnsOn = word === 'none' ? negated : !negated
    for (const each of meant) {
      if (turnsOn) chosen.add(each)
      else chosen.delete(each)
    }
  }
}

/** The words of a `-W` list in full, which is how the core takes them. */
export function expandWarnings(list: string): string[] {
  return wordsOf(list).map((text) => {
    if (text === 'error' || text === 'no-error') return text
    const [prefix] = /^(no-)?(error=)?/.exec(text)!
    return prefix + readKeyword('--warnings', text.slice(prefix.length), WARNINGS)
  })
}

function wordsOf(list: string): string[] {
  return list.split(',').filter((word) => word !== '')
}
