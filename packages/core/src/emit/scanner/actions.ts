import { END_TOKEN, type GrammarSymbol, type SymbolId } from '../../grammar/grammar.js'
import { flexUsesIn, type FlexUse } from '../../scanner/vocabulary.js'
import { declaredNames, spanIn, type Code } from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import { blame, type Edit, type Piece, type Writer } from '../writer.js'
import type { ActionNeeds, MatchAccess } from './forms/form.js'
import type { Plan } from './plan.js'
import { isUnconditional, type TokenReturn } from './returns.js'
import { matchEdits, replace, scannerEdits } from './rewrite.js'
import { conversionAround, endOfValue, mayRejectText, setsValueFirst, typesOfValue } from './values.js'

/** A piece of the code that runs while scanning, and how it is to be rewritten. */
export class ScannerAction {
  readonly code: Code
  readonly returns: readonly TokenReturn[]
  readonly #plan: Plan
  readonly #uses: readonly FlexUse[]
  readonly #commonEdits: Edit[]
  /** The uses of `yylval` that have a type, each of which is seen through its own name. */
  readonly #slots = new Map<FlexUse, { name: string; types: readonly Code[] }>()

  constructor(code: Code, returns: readonly TokenReturn[], plan: Plan) {
    this.code = code
    this.returns = returns
    this.#plan = plan
    this.#uses = flexUsesIn(code, plan.ownNames)
    this.#commonEdits = scannerEdits(code, this.#uses, plan)
    for (const use of plan.parseCode.has(code) ? [] : this.#uses) {
      const types = use.name === 'yylval' ? typesOfValue(use, code, returns, plan) : []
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
    return this.#reachesEnd || this.returns.some(({ result }) => typeof result !== 'number')
  }

  get setsValue(): boolean {
    return this.#has('yylval')
  }

  /** As the code before the first rule. */
  writeDeclarations(out: Writer, match: MatchAccess): void {
    out.line({ code: this.code, edits: this.#edits(match) }).line(';')
  }

  /** As a rule's action. `leave` is the statement that ends it without a token. */
  write(out: Writer, match: MatchAccess, leave: string, valueIsSeen: (token: SymbolId) => boolean): void {
    const { code } = this
    match.writePrelude(out, this.#needs(match, valueIsSeen))
    for (const check of this.#typesForText()) out.line(...check)
    for (const { name, types } of this.#slots.values()) {
      const union = types.flatMap((type, index): Piece[] => [index === 0 ? '(' : ' | (', type, ')'])
      out.line(`const ${name}: { value: `, ...union, ` } = ${match.valueHolder}`)
    }
    const locals = declaredNames(code)
    const parameters = this.#plan.grammar.code.parameters.filter(
      ({ name, forScanner }) => forScanner && !locals.has(name),
    )
    withParameters(out, parameters, code, () => {
      if (!code.tokens.some(({ text, role }) => text === 'var' && role === 'plain'))
        return this.#writeBody(out, match, leave)
      // A `var` would otherwise belong to all the actions.
      out.block('const yysymbol = ((): number =>', () => this.#writeBody(out, match, 'return -1'), '})()')
      out.line(this.maySkip ? `if (yysymbol < 0) ${leave}; else return yysymbol` : 'return yysymbol')
    })
  }

  #writeBody(out: Writer, match: MatchAccess, leave: string): void {
    const { code } = this
    const edits = [...this.#edits(match), ...this.returns.flatMap((one) => this.#returnEdits(one, leave))]
    // As in flex, `break` ends the action.
    if (this.#jumps) out.line('do {', { code, edits }, '} while (false)')
    else out.line('{', { code, edits }, '}')
    if (this.#reachesEnd) out.line(leave)
  }

  #needs(match: MatchAccess, valueIsSeen: (token: SymbolId) => boolean): ActionNeeds {
    const conversions = new Set(
      this.#uses.filter((use) => match.number && conversionAround(use, this.code, this.#plan)),
    )
    const isSeen = ({ result }: TokenReturn) => result === 'computed' || (result !== 'nothing' && valueIsSeen(result))
    const seesValue = this.setsValue || this.returns.some(isSeen)
    return {
      text: this.#uses.some((use) => use.name === 'yytext' && !conversions.has(use)),
      length: this.#has('yyleng'),
      number: conversions.size > 0,
      defaultValue: seesValue && !setsValueFirst(this.code, this.#uses, this.returns, this.#plan),
    }
  }

  /** Statements that only make it a type error to leave text as the value of a token of another type. */
  #typesForText(): Piece[][] {
    const { grammar, helpersSetValue } = this.#plan
    if (this.setsValue || helpersSetValue) return []
    return this.returns.flatMap(({ result, keyword }) => {
      const token = typeof result === 'number' ? grammar.symbols[result] : undefined
      if (!token || !mayRejectText(token, this.#plan)) return []
      return [[blame('yyinput.text satisfies ', spanIn(this.code, keyword)), token.type!]]
    })
  }

  #edits(match: MatchAccess): Edit[] {
    return [
      ...this.#commonEdits,
      ...matchEdits(this.code, this.#uses, match, this.#plan),
      ...this.#uses.flatMap((use) => this.#editsFor(use, match)),
    ]
  }

  #editsFor(use: FlexUse, match: MatchAccess): Edit[] {
    const { name, token, index } = use
    const { tokens } = this.code
    if (name === 'yyterminate' && !token.nested) return [replace(token, `return ${END_TOKEN}`, tokens[index + 2])]
    const conversion = match.number && conversionAround(use, this.code, this.#plan)
    if (conversion) return [replace(conversion[0], ` ${match.number} `, conversion[1])]
    if (name !== 'yylval') return []
    const slot = this.#slots.get(use)?.name ?? match.valueHolder
    return [replace(token, `${slot}.value`, tokens[endOfValue(use, this.code, this.#plan)])]
  }

  #returnEdits({ keyword, index, value, result }: TokenReturn, leave: string): Edit[] {
    const last = value.at(-1) ?? keyword
    if (result === 'nothing') return [replace(keyword, leave, last)]
    if (result !== 'computed') return [replace(keyword, returnOf(this.#plan.grammar.symbols[result]), last)]
    const after = this.code.tokens[index + value.length + 1]
    const text = `); if (yytype == null) ${leave}; return yyscannedSymbol(yytype) }`
    return [
      replace(keyword, '{ const yytype: number | string | null | void = ('),
      { start: last.end, end: after?.text === ';' ? after.end : last.end, text },
    ]
  }

  get #onlyToken(): SymbolId | undefined {
    const [only] = this.returns
    const isAll = only?.index === 0 && !this.#reachesEnd && this.returns.length === 1
    return isAll && typeof only.result === 'number' ? only.result : undefined
  }

  get #jumps(): boolean {
    return this.code.tokens.some(({ text, nested }) => !nested && (text === 'break' || text === 'continue'))
  }

  get #reachesEnd(): boolean {
    const exits = [...this.returns, ...this.#uses.filter(({ name, token }) => name === 'yyterminate' && !token.nested)]
    return (
      this.#jumps ||
      !exits.some(({ index }) => this.code.tokens[index].depth === 0 && isUnconditional(this.code, index))
    )
  }

  #has(name: string): boolean {
    return this.#uses.some((use) => use.name === name)
  }
}

/** The statement that gives the parser this token. */
export function returnOf({ id, name, identifier = name }: GrammarSymbol): string {
  return /^[ -~]+$/.test(identifier) && !/\*\/|<[/!]/.test(identifier)
    ? `return ${id} /* ${identifier} */`
    : `return ${id}`
}
