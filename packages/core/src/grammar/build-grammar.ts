// From a syntax tree to a grammar, in three steps:
//
//   1. Resolve every name, and check the result. That gives a draft (draft-grammar.ts).
//   2. Set aside the rules and symbols that no sentence needs (useless.ts).
//   3. Number the rest as Bison does (number-grammar.ts).
import type { Diagnostics } from '../diagnostics/diagnostics.js'
import { CodeCheck, syntheticType, type Code } from '../syntax/code/index.js'
import type { Settings } from '../syntax/settings.js'
import type { GrammarFile } from '../syntax/tree.js'
import { checkOuterCode, checkReturns } from './check-code.js'
import { expectedConflicts } from './collect-rules.js'
import { draftGrammar, type DraftGrammar } from './draft-grammar.js'
import { actionsIn, type Action, type Grammar, type GrammarCode, type Rule, type Start } from './grammar.js'
import { collectModuleCode } from './module-code.js'
import { numberGrammar, type Numbering } from './number-grammar.js'
import { collectParameters } from './parameters.js'
import { resolveSharedCode, type ReferenceContext } from './references.js'
import { symbolValues } from './symbol-values.js'
import { tokenCodes } from './token-codes.js'
import { Types } from './types.js'
import { findUseful, reportUseless } from './useless.js'

/** `scannerCode` is the module-level code of the grammar's scanner. Returns nothing after an error. */
export function buildGrammar(
  syntax: GrammarFile,
  scannerCode: readonly Code[],
  diagnostics: Diagnostics,
): Grammar | undefined {
  const { file, settings, declarations } = syntax
  const check = new CodeCheck(settings.limits.nesting, diagnostics)
  if (!checkOuterCode(syntax, check, diagnostics)) return undefined
  const moduleCode = collectModuleCode(syntax, scannerCode)
  const types = new Types(syntax, moduleCode.moduleLevel, check, diagnostics)
  const parameters = settings.foreign ? [] : collectParameters(declarations, check, diagnostics)
  const declaredNames = new Set([...moduleCode.declaredNames, ...parameters.map(({ name }) => name)])
  const context: ReferenceContext = { types, declaredNames, check, diagnostics }

  const draft = draftGrammar(syntax, context)
  if (!draft) return undefined
  const initialActions = settings.foreign ? [] : initialActionsOf(syntax, context)
  const keepsActions = settings.actions === 'code'
  const values = keepsActions ? symbolValues(draft, context, settings.repair) : undefined
  const codes = tokenCodes(draft.tokens, settings.tokenRaw, diagnostics)
  if (diagnostics.errorCount > 0) return undefined

  const lastDefaultPrec = declarations.findLast((declaration) => declaration.kind === 'default-prec')
  const defaultPrec = lastDefaultPrec?.enabled ?? true
  const parts = numberUsefulFirst(draft, { codes, defaultPrec, keepsActions, values }, diagnostics)
  if (!parts) return undefined
  const code: GrammarCode = {
    ...moduleCode,
    union: types.union,
    valueMembers: types.members.size > 0 ? types.members : tokenMembers(draft, settings, types),
    valueType: types.fallback,
    parameters,
    initialActions,
  }
  return {
    file,
    settings,
    ...parts,
    tokenCount: draft.tokens.length,
    starts: parts.rules.slice(0, draft.starts.length).map(startOf),
    expected: expectedConflicts(declarations.filter((declaration) => 'count' in declaration)),
    locations: settings.locations || mentionsLocations(parts, code),
    code,
  }
}

type Parts = Pick<Grammar, 'symbols' | 'rules' | 'useless'>

/** What is useless is numbered too, after the rest, since the reports list it. */
function numberUsefulFirst(
  draft: DraftGrammar,
  details: Omit<Numbering, 'symbols' | 'rules'>,
  diagnostics: Diagnostics,
): Parts | undefined {
  const useful = findUseful(draft.rules)
  const [nonterminals, uselessNonterminals] = partition(draft.nonterminals, useful.nonterminals)
  const [usefulRules, uselessRules] = partition(draft.rules, useful.rules)
  reportUseless(uselessNonterminals, uselessRules, draft.starts, diagnostics)
  if (diagnostics.errorCount > 0) return undefined

  const { symbols, rules } = numberGrammar({
    symbols: [...draft.tokens, ...nonterminals, ...uselessNonterminals],
    rules: [...usefulRules, ...uselessRules],
    ...details,
  })
  const symbolCount = draft.tokens.length + nonterminals.length
  return {
    symbols: symbols.slice(0, symbolCount),
    rules: rules.slice(0, usefulRules.length),
    useless: { symbols: symbols.slice(symbolCount), rules: rules.slice(usefulRules.length) },
  }
}

/** From `$accept: start $end`, or `$accept: selector start $end`. */
function startOf({ rhs }: Rule): Start {
  return rhs.length === 2 ? { symbol: rhs[0] } : { symbol: rhs[1], selector: rhs[0] }
}

/** Where tags are types, Bison's union has a member for each token with a tag: `yylval.NUM`. */
function tokenMembers({ tokens }: DraftGrammar, { tokenPrefix }: Settings, types: Types): Map<string, Code> {
  const members = new Map<string, Code>()
  for (const { identifier, tag } of tokens) {
    // Where types are dropped with the actions, the members are still there.
    const type = tag && (types.of(tag) ?? syntheticType('any', tag.span))
    if (!identifier || !type) continue
    members.set(identifier, type)
    members.set(tokenPrefix + identifier, type)
  }
  return members
}

function initialActionsOf({ declarations }: GrammarFile, context: ReferenceContext): Action[] {
  return declarations.flatMap((declaration) => {
    if (declaration.kind !== 'initial-action') return []
    const action = resolveSharedCode(declaration.code, context)
    checkReturns(action.code, context.diagnostics)
    return action
  })
}

/** Any `@` switches locations on, even one in a useless rule. */
function mentionsLocations(parts: Parts, code: GrammarCode): boolean {
  const uselessActions = parts.useless.rules.flatMap(({ action }) => action ?? [])
  const actions = [...actionsIn({ ...parts, code }), ...uselessActions]
  return actions.some(({ references }) => references.some(({ kind }) => kind === 'location'))
}

function partition<Item>(items: readonly Item[], chosen: ReadonlySet<Item>): [Item[], Item[]] {
  return [items.filter((item) => chosen.has(item)), items.filter((item) => !chosen.has(item))]
}
