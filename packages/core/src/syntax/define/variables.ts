import type { Limits } from '../settings.js'

/** The variables whose value is one of a few words. */
export const KEYWORD_VARIABLES = {
  'api.actions': ['code', 'none', 'tree'],
  'api.pure': ['', 'true', 'false', 'full'],
  'api.push-pull': ['pull', 'push', 'both'],
  'lr.default-reduction': ['most', 'consistent', 'accepting'],
  'lr.type': ['lalr', 'ielr', 'canonical-lr'],
  'parse.error': ['simple', 'detailed', 'verbose', 'custom'],
  'parse.lac': ['none', 'full'],
} as const

export const LIMIT_VARIABLES: Readonly<Record<keyof Limits, string>> = {
  fileSize: 'limit.file-size',
  lrStates: 'limit.lr-states',
  dfaStates: 'limit.dfa-states',
  nesting: 'limit.nesting',
  glrStacks: 'limit.glr-stacks',
  counterexampleSteps: 'limit.cex-steps',
}

const BOOLEANS = [
  'api.syntax-tree',
  'api.token.constructor',
  'api.token.raw',
  'lr.keep-unreachable-state',
  'parse.assert',
  'parse.repair',
  'parse.trace',
]

/** These shape C, C++, D or Java output and mean nothing in a TypeScript module. */
export const OTHER_LANGUAGES = `api.filename.type api.header.include api.location.file
  api.location.include api.package api.parser.abstract api.parser.annotations api.parser.class
  api.parser.extends api.parser.final api.parser.implements api.parser.public api.parser.strictfp
  api.position.type api.symbol.prefix api.value.automove api.value.union.name init_throws lex_throws
  throws parse.lac.es-capacity-initial parse.lac.memory-trace`.split(/\s+/)

export type ValueKind = readonly string[] | 'boolean' | 'count' | 'code' | 'string' | 'anything'

export const VARIABLES: ReadonlyMap<string, ValueKind> = new Map<string, ValueKind>([
  ...Object.entries(KEYWORD_VARIABLES),
  ...Object.values(LIMIT_VARIABLES).map((name) => [name, 'count'] as const),
  ...[...BOOLEANS, 'locations'].map((name) => [name, 'boolean'] as const),
  ...OTHER_LANGUAGES.map((name) => [name, 'anything'] as const),
  ['api.location.type', 'code'],
  ['api.namespace', 'code'],
  ['api.prefix', 'code'],
  ['api.scanner', 'string'],
  ['api.token.prefix', 'code'],
  ['api.value.type', 'anything'],
])

export const RENAMED_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['api.push_pull', 'api.push-pull'],
  ['api.tokens.prefix', 'api.token.prefix'],
  ['filename_type', 'api.filename.type'],
  ['lex_symbol', 'api.token.constructor'],
  ['location_type', 'api.location.type'],
  ['lr.default-reductions', 'lr.default-reduction'],
  ['lr.keep-unreachable-states', 'lr.keep-unreachable-state'],
  ['lr.keep_unreachable_states', 'lr.keep-unreachable-state'],
  ['namespace', 'api.namespace'],
  ['package', 'api.package'],
  ['parser_class_name', 'api.parser.class'],
  ['position_type', 'api.position.type'],
  ['stype', 'api.value.type'],
  ...['abstract', 'annotations', 'extends', 'final', 'implements', 'public', 'strictfp'].map(
    (name) => [name, `api.parser.${name}`] as const,
  ),
])
