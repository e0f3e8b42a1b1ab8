import { END_TOKEN, type GrammarSymbol, type SymbolId } from '../../grammar/grammar.js'
import { flexUsesIn, type FlexUse } from '../../scanner/vocabulary.js'
import { declaredNames, spanIn, type Code } from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import { blame, type Edit, type Piece, type Writer } from '../writer.js'
import type { Plan } from './plan.js'
import { isUnconditional, type TokenReturn } from './returns.js'
import { replace, scannerEdits } from './rewrite.js'
import { conversionAround, endOfValue, mayRejectText, setsValueFirst, typesOfValue } from './values.js'

/** The text of the match, where the match is kept in local variables. */
export const MATCHED_TEXT = 'yysource.slice(yystart, yycursor)'

/** A piece of the code that runs while scanning, and how it is to be rewritten. */
export class ScannerAction {
  readonly code: Code
  readonly returns: readonly TokenReturn[]
  readonly #plan: Plan
  readonly #uses: readonly FlexUse[]
  readonly #edits: Edit[]
  /** The types under which the code sees `yylval`, each through its own name. */
  readonly #slots = new Map<string, readonly Code[]>()

  constructor(code: Code, returns: readonly TokenReturn[], plan: Plan) {
    this.code = code
    this.returns = returns
    this.#plan = plan
    this.#uses = flexUsesIn(code, plan.ownNames)
    this.#edits = [...scannerEdits(code, this.#uses, plan), ...this.#uses.flatMap((use) => this.#editsFor(use))]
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
  writeDeclarations(out: Writer): void {
    out.line({ code: this.code, edits: this.#edits }).line(';')
  }

  /** As a rule's action. `leave` is the statement that ends it without a token. */
  write(out: Writer, leave: string, valueIsSeen: (token: SymbolId) => boolean): void {
    const { code } = this
    if (this.#plan.keeper === 'locals') this.#writeLocals(out, valueIsSeen)
    for (const check of this.#typesForText()) out.line(...check)
    for (const [name, types] of this.#slots) {
      const union = types.flatMap((type, index): Piece[] => [index === 0 ? '(' : ' | (', type, ')'])
      out.line(`const ${name}: { value: `, ...union, ` } = ${this.#holder}`)
    }
    const locals = declaredNames(code)
    const parameters = this.#plan.grammar.code.parameters.filter(
      ({ name, forScanner }) => forScanner && !locals.has(name),
    )
    withParameters(out, parameters, code, () => {
      if (!code.tokens.some(({ text, role }) => text === 'var' && role === 'plain')) return this.#writeBody(out, leave)
      // A `var` would otherwise belong to all the actions.
      out.block('const yysymbol = ((): number =>', () => this.#writeBody(out, 'return -1'), '})()')
      out.line(this.maySkip ? `if (yysymbol < 0) ${leave}; else return yysymbol` : 'return yysymbol')
    })
  }

  #writeBody(out: Writer, leave: string): void {
    const { code } = this
    const edits = [...this.#edits, ...this.returns.flatMap((one) => this.#returnEdits(one, leave))]
    // As in flex, `break` ends the action.
    if (this.#jumps) out.line('do {', { code, edits }, '} while (false)')
    else out.line('{', { code, edits }, '}')
    if (this.#reachesEnd) out.line(leave)
  }

  #writeLocals(out: Writer, valueIsSeen: (token: SymbolId) => boolean): void {
    const conversions = new Set(this.#uses.filter((use) => conversionAround(use, this.code, this.#plan)))
    const hasText = this.#uses.some((use) => use.name === 'yytext' && !conversions.has(use))
    if (hasText) out.line(`const yytext = ${MATCHED_TEXT}`)
    if (conversions.size > 0) out.line('const yynumber = yytoNumber(yysource, yystart, yycursor)')
    if (this.#has('yyleng')) out.line('const yyleng = yycursor - yystart')
    if (setsValueFirst(this.code, this.#uses, this.returns, this.#plan)) return
    const isSeen = ({ result }: TokenReturn) => result === 'computed' || (result !== 'nothing' && valueIsSeen(result))
    if (this.setsValue || this.returns.some(isSeen)) {
      out.line(`yyinput.value = ${hasText ? 'yytext' : MATCHED_TEXT}`)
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

  #editsFor(use: FlexUse): Edit[] {
    const { name, token, index } = use
    const { tokens } = this.code
    if (name === 'yyterminate' && !token.nested) return [replace(token, `return ${END_TOKEN}`, tokens[index + 2])]
    const conversion = conversionAround(use, this.code, this.#plan)
    if (conversion) return [replace(conversion[0], ' yynumber ', conversion[1])]
    if (name !== 'yylval') return []
    const isDeclarations = this.#plan.parseCode.has(this.code)
    const types = isDeclarations ? [] : typesOfValue(use, this.code, this.returns, this.#plan)
    const slot = types.length > 0 ? `yyslot${this.#slots.size}` : this.#holder
    if (types.length > 0) this.#slots.set(slot, types)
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

  get #holder(): string {
    return this.#plan.keeper === 'locals' ? 'yyinput' : 'yylexeme'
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
