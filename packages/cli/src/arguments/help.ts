import { COLOR_MODES, FEATURES, type Keywords, REPORT_PARTS, WARNINGS } from './keywords.js'
import { type Option, OPTION_GROUPS } from './options.js'

const USAGE = `Usage: gaur [OPTION]... FILE              write a parser for the grammar in FILE
       gaur [OPTION]... FILE.jison LEXER  the same, with a Jison lexer in its own file
       gaur run [OPTION]... FILE [INPUT]  parse INPUT or standard input, and print the value
       gaur types [OPTION]... FILE...     write type declarations beside each grammar
       gaur check [OPTION]... FILE...     type-check the actions
       gaur lsp --stdio                   serve an editor, by the Language Server Protocol

The options are GNU Bison's. A long option may be shortened while it stays unique.`

const OPTION_WIDTH = 33
const WORDS_PER_LINE = 5

export function helpText(): string {
  const groups = OPTION_GROUPS.map(({ title, options }) => [`${title}:`, ...options.map(describeOption)].join('\n'))
  const lists = [
    describeKeywords('CATEGORIES', [...WARNINGS, ['error[=CATEGORY]']]),
    describeKeywords('FEATURES', [...FEATURES, ['all'], ['none']]),
    describeKeywords('PARTS', [...REPORT_PARTS, ['all'], ['none']]),
    describeKeywords('WHEN', COLOR_MODES),
  ]
  const footer = "CATEGORIES, FEATURES and PARTS are lists with commas, in which 'no-' turns a word off."
  return `${[USAGE, ...groups, lists.join('\n'), footer].join('\n\n')}\n`
}

function describeOption({ short, long, argument, help }: Option): string {
  const names = long.map((name) => `--${name}`)
  if (short) names.unshift(`-${short}`)
  // Long names stand in one column, with or without a short one before them.
  const indent = short ? '' : '    '
  const usage = indent + names.join(', ') + describeArgument(argument)
  return `  ${usage.padEnd(OPTION_WIDTH)}${help}`
}

function describeArgument(argument: Option['argument']): string {
  if (!argument) return ''
  return argument.optional ? `[=${argument.name}]` : `=${argument.name}`
}

function describeKeywords(title: string, keywords: Keywords<string>): string {
  const words = keywords.map(([word], index) => {
    const startsLine = index > 0 && index % WORDS_PER_LINE === 0
    return startsLine ? `\n${' '.repeat(12)}${word}` : ` ${word}`
  })
  return `${title}:`.padEnd(11) + words.join(',')
}
