// Writes one action of the parser. Its `$1`, `$$` and `@1` become local variables, which are loaded
// from the stack before its code and stored after it.
import type { Action } from '../../grammar/grammar.js'
import { declaresVar, exitsIn, mentions, replace, returnsIn, type Code } from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import { typeOrAny, type Edit, type Piece, type Writer } from '../writer.js'
import { macroEdits } from './macros.js'
import { hasCustomLocations, type ParserPlan } from './plan.js'
import { bindReferences, type Local } from './references.js'
import { ruleLocation } from './rule-location.js'
import { overwritesResult } from './value-flow.js'

/**
 * Where an action is written. `yyp`, `yyinput`, `yyvalues`, `yystarts` and `yyends` are in scope
 * there, and `yytop` is the slot of `$$`.
 */
export interface ActionSite {
  /** How many slots the rule's symbols take, from `yytop` up. */
  readonly length: number
  /** The slot of `@$`, counted from `yytop`. */
  readonly locationSlot: number
  /** A variable that stands in for `yyends` at the last of those slots, and for `@$`. */
  readonly lastEnd?: string
  /** A `hook` is a destructor or an initial action; a `printer` is one that returns its text. */
  readonly role: 'rule' | 'predicate' | 'hook' | 'printer'
}

/**
 * Writes an action between the loads and the stores of the values and locations that it mentions.
 */
export function writeAction(out: Writer, plan: ParserPlan, action: Action, site: ActionSite): void {
  const { locals, edits } = bindReferences(action, plan.grammar)
  const { parameters } = plan.grammar.code
  const slotOf = ({ kind, position }: Local): number => {
    if (position !== 'result') return site.length - 1 - action.depth + position
    return kind === 'value' ? 0 : site.locationSlot
  }
  const placeOf = (local: Local): Place => {
    const offset = slotOf(local)
    if (isResultLocation(local)) {
      const isWrittenOut = site.lastEnd !== undefined && plan.writesOutLocations
      return { ...placeAt(site, offset, true), isWrittenOut }
    }
    const isLastSymbol = offset >= 0 && offset === site.length - 1
    return placeAt(site, offset, isLastSymbol)
  }
  const load = (local: Local): void => writeLoad(out, plan, action, local, placeOf(local))

  for (const local of locals) if (!isResultLocation(local)) load(local)
  if (mentions(action.code, 'yyerror') && !parameters.some(({ name }) => name === 'yyerror')) {
    writeReporter(out, plan, placeAt(site, site.locationSlot, true))
  }
  // `@$` comes last, since working it out may turn `yyend` into a position, which the others must
  // not share.
  for (const local of locals.filter(isResultLocation)) load(local)

  const resultLocal = locals.find(({ kind, position }) => kind === 'value' && position === 'result')
  const result = resultLocal?.name ?? 'yyvalues[yytop]'
  const canJump = site.role === 'rule' || site.role === 'predicate'
  edits.push(
    ...macroEdits(action.code, plan.grammar, canJump ? result : undefined, plan.diagnostics),
    ...(plan.scanner?.parserActionEdits(action.code) ?? []),
  )
  withParameters(out, parameters, [action.code], () => writeBody(out, action, site, edits))

  if (site.role === 'printer') return
  // A change to a symbol that outlives the reduction, as in a mid-rule action, has to reach the
  // stack too.
  for (const local of locals) {
    const isChanged = local.isAssigned || local.isMutated
    const outlives = local.position === 'result' || slotOf(local) < 0
    const isStored = isResultLocation(local) || (isChanged && outlives)
    if (isStored) writeStore(out, plan, local, placeOf(local))
  }
}

function isResultLocation({ kind, position }: Local): boolean {
  return kind === 'location' && position === 'result'
}

/** Where a symbol is: the index of its slot, and the variable or element that holds its end. */
interface Place {
  readonly slot: string
  readonly end: string
  /** Its location is made by `ruleLocation`. */
  readonly isWrittenOut?: boolean
}

function placeAt({ lastEnd }: ActionSite, offset: number, endsLast: boolean): Place {
  const slot = slotAt(offset)
  return { slot, end: endsLast && lastEnd ? lastEnd : `yyends[${slot}]!` }
}

function writeLoad(
  out: Writer,
  plan: ParserPlan,
  action: Action,
  local: Local,
  { slot, end, isWrittenOut }: Place,
): void {
  const declaration = `${local.isAssigned ? 'let' : 'const'} ${local.name}: `
  if (local.kind === 'value') {
    const isOverwritten = local.position === 'result' && overwritesResult(action)
    out.line(declaration, typeOrAny(local.type), isOverwritten ? '' : ` = yyvalues[${slot}]`)
    return
  }
  let location = `yylocator.at(yyp, ${slot})`
  if (!plan.features.customLocations) {
    const call = `yylocate(yyinput, yystarts[${slot}]!, ${end})`
    location = isWrittenOut ? ruleLocation(out) : call
  }
  const needsCopy = local.isMutated && !hasCustomLocations(plan.grammar)
  out.line(`${declaration}YYLTYPE = ${needsCopy ? `yycopyLocation(${location})` : location}`)
}

/**
 * `@$` is stored even if unchanged: the rules above then share its positions, instead of working
 * them out again.
 */
function writeStore(out: Writer, plan: ParserPlan, { kind, name }: Local, { slot, end }: Place): void {
  if (kind === 'value') out.line(`yyvalues[${slot}] = ${name}`)
  else if (plan.features.customLocations) out.line(`yystarts[${slot}] = ${name} as YYValue`)
  else out.line(`yystarts[${slot}] = ${name}.start`).line(`${end} = ${name}.end`)
}

function writeReporter(out: Writer, plan: ParserPlan, { slot, end }: Place): void {
  const whole = `yylocator.at(yyp, ${slot})`
  const points = plan.features.customLocations ? `, ${whole}.start, ${whole}.end` : `, yystarts[${slot}], ${end}`
  const hasPoints = plan.features.locations && !hasCustomLocations(plan.grammar)
  out.line(`const yyerror = yyreporter(yyinput${hasPoints ? points : ''})`)
}

function writeBody(out: Writer, { code }: Action, { role }: ActionSite, edits: Edit[]): void {
  if (role === 'predicate') {
    out.line('if (!(', { code, edits }, ')) return yyleave(yyp, yytop, YY_RAISED)')
  } else if (role === 'printer') {
    out.line('{', { code, edits }, '}')
  } else if (!declaresVar(code)) {
    out.line(...asBlock(code, edits))
  } else {
    // Actions share a function, so a `var` needs one of its own. A macro that jumps returns from
    // both.
    out.line('const yystop = ((): number => { ', ...asBlock(code, edits), '; return 0 })()')
    out.line(role === 'rule' ? 'if (yystop) return yystop' : 'void yystop')
  }
}

/**
 * A `return`, `break` or `continue` of the action's own ends it, and must not take the parse loop
 * for its target.
 */
function asBlock(code: Code, edits: readonly Edit[]): Piece[] {
  const returns = returnsIn(code).map((statement) => replace(statement, 'break yyaction;'))
  if (returns.length === 0 && exitsIn(code).length === 0) return ['{', { code, edits }, '}']
  const head = returns.length > 0 ? 'yyaction: do {' : 'do {'
  return [head, { code, edits: [...edits, ...returns] }, '} while (false)']
}

function slotAt(offset: number): string {
  return offset === 0 ? 'yytop' : `yytop ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`
}
