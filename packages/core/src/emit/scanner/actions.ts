import type { Node, Statement } from '@babel/types'
import { END_TOKEN, type GrammarSymbol, type SymbolId } from '../../grammar/grammar.js'
import { flexUsesIn } from '../../scanner/vocabulary.js'
import {
  declaresVar,
  exitsIn,
  mayReachEnd,
  rangeOf,
  replace,
  replaceKeyword,
  spanIn,
  statementOf,
  treeOf,
  type Code,
  type Edit,
  type Use,
} from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import { blame, type Piece, type Writer } from '../writer.js'
import type { ActionNeeds, MatchAccess } from './forms/form.js'
import type { Plan } from './plan.js'
import type { TokenReturn } from './returns.js'
import { matchEdits, scannerEdits, wholeLocation } from './rewrite.js'
import { conversionAround, mayRejectText, ValueUses } from './values.js'

/** The statement with which `yyscan` gives no token, and is called again. */
export const SKIP = 'return YY_SKIPPED'

/** The statements that end an action without a token. */
export interface Exits {
  readonly leave: string
  /** For `REJECT`. There may be several. */
  readonly reject: string
}

/** A piece of the code that runs while scanning, and how it is to be rewritten. */
export class ScannerAction {
  readonly code: Code
  readonly returns: readonly TokenReturn[]
  readonly #plan: Plan
  readonly #uses: readonly Use[]
  readonly #rejections: readonly Statement[]
  readonly #values: ValueUses
  readonly #commonEdits: Edit[]
  /** The uses of `yylval` that have a type, each of which is seen through its own name. */
  readonly #slots = new Map<Use, { name: string; types: readonly Code[] }>()

  constructor(code: Code, returns: readonly TokenReturn[], plan: Plan) {
    this.code = code
    this.returns = returns
    this.#plan = plan
    this.#uses = flexUsesIn(code, plan.ownNames)
    this.#rejections = plan.scanner.rejections.get(code) ?? []
    this.#values = new ValueUses(code, this.#uses, returns, plan)
    this.#commonEdits = scannerEdits(code, this.#uses, plan)
    for (const use of plan.parseCode.has(code) ? [] : this.#uses) {
      const types = use.name === 'yylval' ? this.#values.typesOf(use) : []
      if (types.length > 0) this.#slots.set(use, { name: `yyslot${this.#slots.size}`, types })
    }
  }

  /** The token, if all that the action does is to return it. */
  get constant(): SymbolId | undefined {
    return this.#typesForText().length === 0 ? this.#onlyToken : undefined
  }

  /** Whether, as an `<<EOF>>` action, it would give the same token for ever. */
  get repeatsItself(): boolean {
    return this.#onlyToken !== undefined && this.#onlyToken !== END_TOKEN
  }

  /** Whether the action can end without giving a token. */
  get maySkip(): boolean {
    if (this.#reachesEnd || this.rejects) return true
    return this.returns.some(({ result }) => typeof result !== 'number')
  }

  get rejects(): boolean {
    return this.#rejections.length > 0
  }

  get setsValue(): boolean {
    return this.#has('yylval')
  }

  /** Writes it as the code before the first rule, whose declarations the actions can see. */
  writeDeclarations(out: Writer, match: MatchAccess): void {
    out.line({ code: this.code, edits: this.#edits(match) }).line(';')
  }

  /** Writes it as a rule's action. */
  write(out: Writer, match: MatchAccess, exits: Exits): void {
    const { code } = this
    match.writePrelude(out, this.#needs())
    if (this.#values.needsObject) out.line(`${match.valueHolder}.value = {}`)
    for (const check of this.#typesForText()) out.line(...check)
    for (const { name, types } of this.#slots.values()) {
      const union = types.flatMap((type, index): Piece[] => [index === 0 ? '(' : ' | (', type, ')'])
      out.line(`const ${name}: { value: `, ...union, ` } = ${match.valueHolder}`)
    }
    const parameters = this.#plan.grammar.code.parameters.filter(({ forScanner }) => forScanner)
    withParameters(out, parameters, [code], () => {
      if (!declaresVar(code)) return this.#writeBody(out, match, exits)
      // A `var` would otherwise belong to all the actions.
      const writeBody = () => this.#writeBody(out, match, { ...exits, leave: SKIP })
      out.block('const yysymbol = ((): number =>', writeBody, '})()')
      if (this.maySkip && exits.leave !== SKIP) {
        out.line(`if (yysymbol === YY_SKIPPED) ${exits.leave}`)
      }
      out.line('return yysymbol')
    })
  }

  #writeBody(out: Writer, match: MatchAccess, { leave, reject }: Exits): void {
    const { code } = this
    const edits = [
      ...this.#edits(match),
      ...this.returns.flatMap((one) => this.#returnEdits(one, match, leave)),
      ...this.#rejections.map((statement) => replace(statement, `{ ${reject} }`)),
    ]
    // As in flex, `break` ends the action.
    if (exitsIn(code).length > 0) out.line('do {', { code, edits }, '} while (false)')
    else out.line('{', { code, edits }, '}')
    if (this.#reachesEnd) out.line(leave)
  }

  #needs(): ActionNeeds {
    const { valueIsRead } = this.#plan
    const conversions = new Set(this.#uses.filter((use) => this.#conversionAround(use)))
    const isSeen = ({ result }: TokenReturn): boolean => {
      if (result === 'nothing') return false
      return result === 'computed' || valueIsRead(result)
    }
    const seesValue = this.setsValue || this.returns.some(isSeen)
    return {
      text: this.#uses.some((use) => use.name === 'yytext' && !conversions.has(use)),
      length: this.#has('yyleng'),
      number: conversions.size > 0,
      defaultValue: seesValue && !this.#values.isSetFirst,
    }
  }

  /**
   * A token's value is its text, unless the action sets `yylval`. These statements do nothing when
   * run, but make that a type error for a token whose type does not allow a string.
   */
  #typesForText(): Piece[][] {
    const { grammar, helpersSetValue } = this.#plan
    if (this.setsValue || helpersSetValue) return []
    return this.returns.flatMap(({ result, statement }) => {
      const token = typeof result === 'number' ? grammar.symbols[result] : undefined
      if (!token || !mayRejectText(token, this.#plan)) return []
      const span = spanIn(this.code, rangeOf(statement))
      return [[blame('yyinput.text satisfies ', span), token.type!]]
    })
  }

  #edits(match: MatchAccess): Edit[] {
    const unconverted = this.#uses.filter((use) => !this.#conversionAround(use))
    return [
      ...this.#commonEdits,
      ...matchEdits(this.code, unconverted, match, this.#plan),
      ...this.#uses.flatMap((use) => this.#editsFor(use, match)),
    ]
  }

  #editsFor(use: Use, match: MatchAccess): Edit[] {
    const { name, node } = use
    const termination = name === 'yyterminate' && statementOf(node)
    if (termination) return [replace(termination, `return ${END_TOKEN};`)]
    const conversion = this.#conversionAround(use)
    if (conversion) {
      // Without its `+`, it could run into a word before it.
      const space = conversion.type === 'UnaryExpression' ? ' ' : ''
      return [replace(conversion, space + match.number)]
    }
    if (name !== 'yylval') return []
    const slot = this.#slots.get(use)?.name ?? match.valueHolder
    return [replace(this.#values.expressionOf(use), `${slot}.value`)]
  }

  #returnEdits({ statement, result }: TokenReturn, match: MatchAccess, leave: string): Edit[] {
    if (result === 'nothing') return [replace(statement, `${leave};`)]
    const { grammar, looksUpLiterals } = this.#plan
    if (result !== 'computed') return [replace(statement, `${returnOf(grammar.symbols[result])};`)]

    // The token is not known until the action runs, so its symbol is looked up then.
    const makesTokens = grammar.settings.tokenConstructor
    const type = `number | string${makesTokens ? ' | YYInputToken' : ''} | null | void`
    const locate = `(yyplace) => (${wholeLocation(this.#plan)} = yyplace)`
    const given = looksUpLiterals ? `yyfindLiteral(${match.names.yytext}, yytype)` : 'yytype'
    const symbol = makesTokens
      ? `yyscannedToken(${given}, ${match.valueHolder}, ${locate})`
      : `yyscannedSymbol(${given})`
    return [
      replaceKeyword(statement, 'return', `{ const yytype: ${type} = (`),
      {
        start: statement.argument!.end!,
        end: statement.end!,
        text: `); if (yytype == null) ${leave}; return ${symbol} }`,
      },
    ]
  }

  get #onlyToken(): SymbolId | undefined {
    const [only] = this.returns
    const isAll = this.returns.length === 1 && only.statement === treeOf(this.code).statements[0]
    return isAll && typeof only.result === 'number' ? only.result : undefined
  }

  get #reachesEnd(): boolean {
    const terminations = this.#uses.filter(({ name }) => name === 'yyterminate')
    const exits = [...terminations.map(({ node }) => statementOf(node)), ...this.#rejections]
    return mayReachEnd(this.code, new Set(exits))
  }

  #conversionAround(use: Use): Node | undefined {
    return conversionAround(use, this.code, this.#plan)
  }

  #has(name: string): boolean {
    return this.#uses.some((use) => use.name === name)
  }
}

/** The statement that gives the parser this token. */
export function returnOf({ id, name, identifier = name }: GrammarSymbol): string {
  const fitsInComment = /^[ -~]+$/.test(identifier) && !/\*\/|<[/!]/.test(identifier)
  return fitsInComment ? `return ${id} /* ${identifier} */` : `return ${id}`
}

/** What a match comes to: it is skipped, or it is always this token, or an action has to run. */
export type Outcome = 'skip' | SymbolId | ScannerAction
