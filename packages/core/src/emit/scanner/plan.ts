import { ERROR_TOKEN } from '../../grammar/grammar.js'
import { isAssigned, type Code } from '../../syntax/code/index.js'
import { addsLocationMembers } from '../../scanner/location-members.js'
import type { Scanner } from '../../scanner/scanner.js'
import { flexUsesIn, NUMBERING, ownNamesOf } from '../../scanner/vocabulary.js'
import type { EmitContext } from '../scanner-contract.js'
import { needsLookUp } from './literal-actions.js'

/** What a scanner's code asks for. */
export interface Plan extends EmitContext {
  readonly scanner: Scanner
  readonly ownNames: ReadonlySet<string>
  readonly conditionIds: ReadonlyMap<string, number>
  /** The code before the first rule. */
  readonly parseCode: ReadonlySet<Code>
  /** The code that runs while scanning, less the actions of rules that never match. */
  readonly liveCode: readonly Code[]
  /** The names of flex's that this code uses. */
  readonly uses: ReadonlySet<string>
  /** The code before the first rule uses `yylval`, so any action may set it. */
  readonly helpersSetValue: boolean
  /** Some code gives `yylloc` more than its two ends, though it is not of the user's type. */
  readonly addsLocationMembers: boolean
  /** Something other than a match's own action looks at the match, or some code changes it. */
  readonly sharesMatch: boolean
  /** The matched text, as a token's type, has to be looked up among the literals. */
  readonly looksUpLiterals: boolean
  readonly includes: boolean
  /** A position's line and file may be other than the parsed text's own. */
  readonly renumbers: boolean
  readonly streams: boolean
  /** Whether scanning can go on after text that no rule matches. */
  readonly recovers: boolean
  /** The parser may take the scanner back to an earlier token; see runtime/scanner/rewind.ts. */
  readonly rewinds: boolean
}

const CHANGES_MATCH = ['yyless', 'yymore', 'input', 'yy_set_bol', 'YY_AT_BOL']
const PARTS_OF_MATCH = new Set(['yytext', 'yyleng', 'yylval'])

export function planScanner(scanner: Scanner, context: EmitContext): Plan {
  const { syntax, matchers, winners, endRules } = scanner
  const { grammar } = context
  const ownNames = ownNamesOf(syntax, grammar)
  const conditionIds = new Map(syntax.conditions.map(({ name }, id) => [name, id]))
  const parseCode = new Set(syntax.parseCode)
  const running = matchers.filter(({ token }, label) => winners.has(label) && token === undefined)
  const liveRules = [...running.map(({ rule }) => rule), ...endRules]
  const liveActions = new Set(liveRules.flatMap((rule) => rule?.action ?? []))
  const liveCode = [...syntax.parseCode, ...liveActions]
  const found = liveCode.flatMap((code) => {
    return flexUsesIn(code, ownNames).map((use) => ({ ...use, code }))
  })
  const uses = new Set(found.map(({ name }) => name))
  // A token that an action makes may bring its own location.
  if (grammar.settings.tokenConstructor) uses.add('yylloc')
  const helpersSetValue = found.some(({ name, code }) => name === 'yylval' && parseCode.has(code))

  const streams = grammar.settings.pushPull !== 'pull'
  const { locationType, actions, tokenConstructor } = grammar.settings
  const addsMembers = uses.has('yylloc') && !locationType && addsLocationMembers(liveCode)
  // A tree's leaf has a value only if its match was given one.
  const leavesAskForValues = actions === 'tree' && (uses.has('yylval') || tokenConstructor)
  const looksUpLiterals = needsLookUp(scanner, grammar)
  const includes = uses.has('yyinclude')
  const setsNumbering = found.some(({ name, node }) => NUMBERING.has(name) && isAssigned(node))
  const renumbers = includes || setsNumbering
  const sharesMatch =
    renumbers ||
    looksUpLiterals ||
    leavesAskForValues ||
    CHANGES_MATCH.some((name) => uses.has(name)) ||
    found.some(({ name, node, code }) =>
      parseCode.has(code) ? PARTS_OF_MATCH.has(name) : name === 'yytext' && isAssigned(node),
    )
  const rewinds = grammar.settings.repair || grammar.settings.syntaxTree !== undefined
  const recovers = rewinds || grammar.rules.some(({ rhs }) => rhs.includes(ERROR_TOKEN))
  return {
    ...context,
    scanner,
    ownNames,
    conditionIds,
    parseCode,
    liveCode,
    uses,
    helpersSetValue,
    customLocations: context.customLocations || addsMembers,
    addsLocationMembers: addsMembers,
    looksUpLiterals,
    includes,
    renumbers,
    sharesMatch,
    streams,
    recovers,
    rewinds,
  }
}
