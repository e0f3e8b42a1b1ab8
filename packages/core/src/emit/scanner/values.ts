// `yylval` has no one type: at each use it has that of the token that the action goes on to return.
import type { Node } from '@babel/types'
import type { GrammarSymbol } from '../../grammar/grammar.js'
import { valueMemberOf } from '../../grammar/members.js'
import {
  childrenOf,
  exitsIn,
  isAssigned,
  isCall,
  isFree,
  isMutated,
  neverEnds,
  parentOf,
  type Code,
  type Use,
} from '../../syntax/code/index.js'
import type { Plan } from './plan.js'
import type { TokenReturn } from './returns.js'

/**
 * Beyond this many returns or uses, `yylval` is left untyped, so that a huge action does not take
 * quadratic time.
 */
const MOST_TO_FOLLOW = 100

/** The uses of `yylval` in one action. */
export class ValueUses {
  readonly #code: Code
  readonly #uses: readonly Use[]
  readonly #returns: readonly TokenReturn[]
  readonly #plan: Plan

  constructor(code: Code, uses: readonly Use[], returns: readonly TokenReturn[], plan: Plan) {
    this.#code = code
    this.#uses = uses.filter(({ name }) => name === 'yylval')
    this.#returns = returns
    this.#plan = plan
  }

  /** `yylval`, or the `yylval.member` that stands for it. */
  expressionOf({ node }: Use): Node {
    return valueMemberOf(node, this.#code, this.#plan.grammar)?.node ?? node
  }

  /** The types that a use may have. None means any. */
  typesOf(use: Use): Code[] {
    const { grammar } = this.#plan
    const member = valueMemberOf(use.node, this.#code, grammar)
    const types = new Set<Code | undefined>()
    for (const { result } of this.#returnsAfter(use.node)) {
      if (result === 'nothing') continue
      types.add(result === 'computed' ? undefined : grammar.symbols[result].type)
    }
    const isCertain = types.size === 1 || (types.size > 1 && isAssigned(member?.node ?? use.node))
    if (isCertain && !types.has(undefined)) return [...types] as Code[]
    return member ? [member.type] : []
  }

  /**
   * Whether the action assigns `yylval` before it can read it or leave, so that it needs no
   * default.
   */
  get isSetFirst(): boolean {
    if (this.#uses.length !== 1) return false
    const value = this.expressionOf(this.#uses[0])
    const assignment = parentOf(value)!
    const statement = parentOf(assignment)!
    if (assignment.type !== 'AssignmentExpression') return false
    if (assignment.operator !== '=' || assignment.left !== value) return false
    if (statement.type !== 'ExpressionStatement') return false
    if (parentOf(statement)!.type !== 'Program') return false
    return this.#returns.every((each) => each.statement.start! > statement.start!)
  }

  /**
   * Whether it fills in members of `yylval`, as C does those of a struct. Then there has to be an
   * object to start with.
   */
  get needsObject(): boolean {
    const values = this.#uses.map((use) => this.expressionOf(use))
    return !this.#plan.helpersSetValue && !values.some(isAssigned) && values.some(isMutated)
  }

  /** The returns that control may come to from a node. This errs towards too many. */
  #returnsAfter(node: Node): readonly TokenReturn[] {
    const returns = this.#returns
    if (Math.max(returns.length, this.#uses.length) > MOST_TO_FOLLOW) return []
    const limit = exitsIn(this.#code).length > 0 ? Infinity : furthestFrom(node)
    const follows = (statement: Node) => statement.end! > node.start! && statement.start! < limit
    return returns.filter(({ statement }) => follows(statement))
  }
}

const STATEMENT_LISTS = new Set(['Program', 'BlockStatement', 'SwitchCase'])

/** The end of the first statement after a node that control cannot get past. */
function furthestFrom(node: Node): number {
  let limit = Infinity
  for (let inner = node, outer = parentOf(node); outer; inner = outer, outer = parentOf(outer)) {
    if (!STATEMENT_LISTS.has(outer.type)) continue
    const following = childrenOf(outer).filter(({ start }) => start! >= inner.start!)
    const last = following.find((statement) => neverEnds(statement))
    if (last) limit = Math.min(limit, last.end!)
  }
  return limit
}

/** The `+yytext` or `Number(yytext)` of which this use is a part, if it is. */
export function conversionAround({ name, node }: Use, code: Code, plan: Plan): Node | undefined {
  const outer = parentOf(node)!
  if (name !== 'yytext') return undefined
  if (outer.type === 'UnaryExpression') return outer.operator === '+' ? outer : undefined
  if (!isCall(outer) || outer.arguments.length !== 1) return undefined
  const { callee } = outer
  const isNumber = callee.type === 'Identifier' && callee.name === 'Number'
  return isNumber && isFree(code, callee) && !plan.ownNames.has('Number') ? outer : undefined
}

/** Whether text, the value that an action leaves by default, may be wrong for this token. */
export function mayRejectText({ id, type, identifier }: GrammarSymbol, plan: Plan): boolean {
  if (!type || !identifier || type === plan.grammar.code.valueType) return false
  return plan.valueIsRead(id) && !/^(?:string|any|unknown)$/.test(type.text.trim())
}
