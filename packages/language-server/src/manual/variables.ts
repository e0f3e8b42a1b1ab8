// What each `%define` variable means, in Markdown. A test fails if the core has one that is not here.
import { OTHER_LANGUAGES, VARIABLES } from '#tools'

const NO_EFFECT = "Shapes Bison's output in C, C++, D or Java. It changes nothing in a TypeScript module."

const MEANINGS: Readonly<Record<string, string>> = {
  'api.actions': '`code` runs the actions. `none` drops them and gives a recogniser, and `tree` gives the parse tree.',
  'api.location.type': 'Your own type for locations.',
  'api.namespace': NO_EFFECT,
  'api.prefix': NO_EFFECT,
  'api.pure': "Makes Bison's C parsers reentrant. Gaur's always are.",
  'api.push-pull': '`push` or `both` adds a parser that is given its input piece by piece.',
  'api.scanner': "The scanner's file, relative to the grammar.",
  'api.syntax-tree': 'Adds `parseTree`, which gives a lossless tree for any text and updates it after an edit.',
  'api.token.constructor': 'Adds a function `make_NAME` for each token.',
  'api.token.prefix': "Goes before each token's name in code.",
  'api.token.raw': "Makes each token's code its number in the tables.",
  'api.value.type': 'The type of symbols that have no tag, as `{Type}`. Tags may name its members.',
  'limit.cex-steps': 'How many steps the search for a counterexample may take, for each conflict.',
  'limit.dfa-states': 'How many states the scanner may have.',
  'limit.file-size': 'How many characters a grammar or scanner file may have.',
  'limit.glr-stacks': 'How many stacks a GLR parse may have at once.',
  'limit.lr-states': 'How many states the parser may have.',
  'limit.nesting': 'How deep patterns, groups, parameterised rules and code may nest.',
  locations: 'The same as `%locations`.',
  'lr.default-reduction': 'Which states may reduce on a token that is not among their lookaheads.',
  'lr.keep-unreachable-state': 'Keeps the states that no input can reach once precedence has settled conflicts.',
  'lr.type': 'The kind of tables. `ielr` has none of the conflicts that `lalr` makes by merging states.',
  'parse.assert': 'Has the parser check the tokens that it is given.',
  'parse.error': "How much a syntax error's message says. `custom` leaves it to `yyreport_syntax_error`.",
  'parse.lac': '`full` tries each token before any action runs on account of it.',
  'parse.repair': 'At a syntax error, the parser inserts, deletes or replaces tokens, and goes on.',
  'parse.trace': 'Adds the code that the `trace` option of a parse switches on.',
}

export function meaningOfVariable(name: string): string | undefined {
  if (!VARIABLES.has(name)) return undefined
  return OTHER_LANGUAGES.includes(name) ? NO_EFFECT : MEANINGS[name]
}

/** The words that the variable may be set to, if there is a choice of words. */
export function valuesOfVariable(name: string): readonly string[] {
  if (name === 'api.value.type') return ['union', 'variant']
  const kind = VARIABLES.get(name) ?? 'anything'
  if (kind === 'boolean') return ['true', 'false']
  return typeof kind === 'string' ? [] : kind.filter(Boolean)
}
