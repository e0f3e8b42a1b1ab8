import { declaredNames } from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import type { Writer } from '../writer.js'
import { directShape, type DirectShape } from './direct/direct-shape.js'
import type { Outcomes } from './outcomes.js'
import { writeDfa } from './pack-dfa.js'
import type { Plan } from './plan.js'
import { findShortcuts } from './shortcuts.js'
import { TableShape } from './table-shape.js'

/** Writes `yyscan`, which returns the next token's symbol, and the functions that start it on an input. */
export class ScanFunction {
  readonly #out: Writer
  readonly #plan: Plan
  readonly #outcomes: Outcomes
  readonly #shape: DirectShape | TableShape
  readonly #shortcuts: readonly number[] | undefined

  constructor(out: Writer, plan: Plan, outcomes: Outcomes) {
    this.#out = out
    this.#plan = plan
    this.#outcomes = outcomes
    // Only a search of the tables remembers where a long trail ends, and so need not read it for each head.
    const readsFar = plan.scanner.matchers.some(({ trailIsUnbounded }) => trailIsUnbounded)
    this.#shape = (readsFar ? undefined : directShape(plan, outcomes)) ?? new TableShape(plan, outcomes)
    this.#shortcuts = findShortcuts(plan, outcomes)
  }

  write(): void {
    const out = this.#out
    const { scanner, streams } = this.#plan
    if (this.#shape instanceof TableShape) this.#shape.writeTable(out)
    for (const label of this.#outcomes.endings.keys()) {
      const { cut } = scanner.matchers[label]
      if (cut?.kind === 'search') writeDfa(out, `yycut${label}`, cut.dfa, () => 1)
    }
    // A closure for each parse costs about a tenth of the speed, so only per-parse code gets one.
    if (scanner.syntax.parseCode.length === 0) this.#writeScan()
    if (this.#shortcuts) {
      const table = `/* @__PURE__ */ yyshorts([${this.#shortcuts.join(', ')}])`
      out.line(`const yyscanQuickly = /* @__PURE__ */ yywithShortcuts(${table}, yyscan)`).line()
    }
    if (streams) this.#writeOpenStream()
    this.#writeOpenText()
  }

  #writeOpenText(): void {
    const out = this.#out
    const { keeper, streams } = this.#plan
    out.block('function yyopenText(yyinput: YYInput): void', () => {
      out.line('yyinput.cursor = yyfirstOffset(yyinput.text)')
      if (keeper === 'buffer') out.line('const yylexeme = new YYBuffer(yyinput, yydfa)')
      else if (this.#shape instanceof TableShape) out.line('yyinput.scanner = yycreateSearch(yydfa)')
      if (keeper === 'lexeme') out.line('const yylexeme = new YYLexeme(yyinput)')
      if (streams) out.line('yyattachScanner(yyinput, yylexeme)')
      else this.#writeAttachment()
    })
  }

  #writeOpenStream(): void {
    const out = this.#out
    out
      .block('function yyattachScanner(yyinput: YYInput, yylexeme: YYBuffer): void', () => this.#writeAttachment())
      .line()
    out.block('function yyopenStream(yyinput: YYInput): YYStream', () => {
      out.line('const yylexeme = new YYStreamBuffer(yyinput, yydfa)')
      out.line('yyattachScanner(yyinput, yylexeme)')
      out.line('return yylexeme')
    })
    out.line()
  }

  /** Runs the per-parse code and sets `yyinput.read`. */
  #writeAttachment(): void {
    const out = this.#out
    const { scanner, keeper, grammar } = this.#plan
    const { parseCode } = scanner.syntax
    const read = keeper === 'locals' ? 'yyscan' : '() => yylexeme.give(yyscan(yyinput, yylexeme))'
    if (parseCode.length === 0) return void out.line(`yyinput.read = ${this.#shortcuts ? 'yyscanQuickly' : read}`)
    const code = { ...parseCode[0], tokens: parseCode.flatMap(({ tokens }) => tokens) }
    const locals = new Set(parseCode.flatMap((piece) => [...declaredNames(piece)]))
    const parameters = grammar.code.parameters.filter(({ name, forScanner }) => forScanner && !locals.has(name))
    withParameters(out, parameters, code, () => {
      for (const piece of parseCode) this.#outcomes.actions.get(piece)!.writeDeclarations(out)
      this.#writeScan()
      out.line(`yyinput.read = ${read}`)
    })
  }

  #writeScan(): void {
    const out = this.#out
    const { keeper } = this.#plan
    const lexeme = { locals: '', lexeme: ', yylexeme: YYLexeme', buffer: ', yylexeme: YYBuffer' }[keeper]
    out.block(`function yyscan(yyinput: YYScanInput${lexeme}): number`, () => {
      if (keeper !== 'buffer') out.line('const yysource = yyinput.text').line('const yylength = yysource.length')
      out.line(keeper === 'locals' ? 'let yycursor = yyinput.cursor' : 'let yycursor: number')
      if (!(this.#shape instanceof TableShape)) for (const statement of this.#shape.declarations) out.line(statement)
      else if (keeper !== 'buffer') out.line('const yysearch: YYSearch = yyinput.scanner')
      if (this.#outcomes.maySkip) out.block('yynext: for (;;)', () => this.#writeMatch())
      else this.#writeMatch()
    })
    out.line()
  }

  #writeMatch(): void {
    const out = this.#out
    const { keeper, customLocations, uses } = this.#plan
    if (customLocations && uses.has('yylloc')) out.line('yyinput.location = undefined')
    if (keeper === 'buffer') this.#writeBufferedSearch()
    else {
      out.line(
        `const yystart: number = ${keeper === 'locals' ? '(yyinput.start = yycursor)' : '(yycursor = yyinput.cursor)'}`,
      )
      out.block('if (yystart >= yylength)', () => this.#outcomes.writeEnd(out))
      if (!(this.#shape instanceof TableShape)) return this.#shape.write(out)
      out.line(`const yylabel = yymatch(yysearch, ${this.#startIndex()}, yysource, yystart)`)
      out.line('yycursor = yysearch.end')
    }
    if (this.#shape instanceof TableShape) this.#shape.writeDispatch(out)
  }

  #writeBufferedSearch(): void {
    const out = this.#out
    out.line(`const yylabel = yylexeme.match(${this.#startIndex()})`)
    out.line('if (yylabel === YY_STARVED) return YY_STARVED')
    out.line('const yysource = yylexeme.source')
    out.line('const yystart = yyinput.cursor')
    out.line('yycursor = yylabel > 0 ? yylexeme.search.end - yylexeme.shift : yystart')
    out.block('if (yylabel === YY_DRAINED)', () => this.#outcomes.writeEnd(out))
  }

  #startIndex(): string {
    const { keeper, scanner } = this.#plan
    const { starts } = scanner.dfa
    const byCondition = starts.length > 2 ? '2 * yyinput.condition' : '0'
    if (starts.every((state, index) => state === starts[index ^ 1])) return byCondition
    return `${byCondition} + (${keeper === 'locals' ? 'yyatLineStart(yysource, yystart)' : 'yylexeme.atLineStart'} ? 1 : 0)`
  }
}
