import { declaredNames } from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import type { Writer } from '../writer.js'
import { directShape, type DirectShape } from './direct/direct-shape.js'
import type { Outcomes } from './outcomes.js'
import { writeDfa } from './pack-dfa.js'
import type { Plan } from './plan.js'
import { TableShape } from './table-shape.js'

/** Writes `yyscan`, which returns the next token's symbol, and the functions that start it on an input. */
export class ScanFunction {
  readonly #plan: Plan
  readonly #outcomes: Outcomes
  readonly #shape: DirectShape | TableShape

  constructor(plan: Plan, outcomes: Outcomes) {
    this.#plan = plan
    this.#outcomes = outcomes
    // Only a search of the tables remembers where a long trail ends, and so need not read it for each head.
    const readsFar = plan.scanner.matchers.some(({ trailIsUnbounded }) => trailIsUnbounded)
    this.#shape = (readsFar ? undefined : directShape(plan, outcomes)) ?? new TableShape(plan, outcomes)
  }

  /** The `read` of every input, if the scanner keeps nothing of its own for each. */
  get sharedReader(): string | undefined {
    const { keeper, parseCode } = this.#plan
    const keepsNothing = keeper === 'locals' && parseCode.size === 0 && !(this.#shape instanceof TableShape)
    return keepsNothing && !this.#outcomes.countsLines ? this.#reader : undefined
  }

  write(out: Writer): void {
    const { scanner, streams } = this.#plan
    if (this.#shape instanceof TableShape) this.#shape.writeTable(out)
    for (const label of this.#outcomes.endings.keys()) {
      const { cut } = scanner.matchers[label]
      if (cut?.kind === 'search') writeDfa(out, `yycut${label}`, cut.dfa, () => 1)
    }
    // A closure for each parse costs about a tenth of the speed, so only per-parse code gets one.
    if (scanner.syntax.parseCode.length === 0) this.#writeScan(out)
    const { shortcuts } = this.#outcomes
    if (shortcuts) {
      const table = shortcuts.length > 1 ? 'yyshortcutsByCondition' : 'yyshortcuts'
      out.line(`const ${table} = /* @__PURE__ */ yyshorts([${shortcuts.flat().join(', ')}])`)
      out.line(`const yyscanQuickly = /* @__PURE__ */ yywithShortcuts(${table}, yyscan)`).line()
    }
    if (streams) this.#writeOpenStream(out)
    if (!this.sharedReader) this.#writeOpenText(out)
  }

  get #reader(): string {
    if (this.#plan.keeper !== 'locals') return '() => yylexeme.give(yyscan(yyinput, yylexeme))'
    return this.#outcomes.shortcuts ? 'yyscanQuickly' : 'yyscan'
  }

  #writeOpenText(out: Writer): void {
    const { keeper, streams } = this.#plan
    out.block('function yyopenText(yyinput: YYInput): void', () => {
      if (this.#outcomes.countsLines) out.line('yystartCounting(yyinput)')
      if (keeper === 'buffer') out.line('const yylexeme = new YYBuffer(yyinput, yydfa)')
      else if (this.#shape instanceof TableShape) out.line('yyinput.scanner = yycreateSearch(yydfa)')
      if (keeper === 'lexeme') out.line('const yylexeme = new YYLexeme(yyinput)')
      if (streams) out.line('yyattachScanner(yyinput, yylexeme)')
      else this.#writeAttachment(out)
    })
  }

  #writeOpenStream(out: Writer): void {
    out
      .block('function yyattachScanner(yyinput: YYInput, yylexeme: YYBuffer): void', () => this.#writeAttachment(out))
      .line()
    out.block('function yyopenStream(yyinput: YYInput): YYStream', () => {
      out.line('const yylexeme = new YYStreamBuffer(yyinput, yydfa)')
      out.line('yyattachScanner(yyinput, yylexeme)')
      out.line('return yylexeme')
    })
    out.line()
  }

  /** Runs the per-parse code and sets `yyinput.read`. */
  #writeAttachment(out: Writer): void {
    const { scanner, grammar } = this.#plan
    const { parseCode } = scanner.syntax
    if (parseCode.length === 0) return void out.line(`yyinput.read = ${this.#reader}`)
    const code = { ...parseCode[0], tokens: parseCode.flatMap(({ tokens }) => tokens) }
    const locals = new Set(parseCode.flatMap((piece) => [...declaredNames(piece)]))
    const parameters = grammar.code.parameters.filter(({ name, forScanner }) => forScanner && !locals.has(name))
    withParameters(out, parameters, code, () => {
      for (const piece of parseCode) this.#outcomes.actions.get(piece)!.writeDeclarations(out)
      this.#writeScan(out)
      out.line(`yyinput.read = ${this.#reader}`)
    })
  }

  #writeScan(out: Writer): void {
    const { keeper } = this.#plan
    const { shortcuts, maySkip } = this.#outcomes
    const parameters = {
      locals: shortcuts ? ', yycode: number, yystart: number' : '',
      lexeme: ', yylexeme: YYLexeme',
      buffer: ', yylexeme: YYBuffer',
    }[keeper]
    out.block(`function yyscan(yyinput: YYScanInput${parameters}): number`, () => {
      if (keeper !== 'buffer') out.line('const yysource = yyinput.text')
      out.line(
        keeper === 'locals' ? `let yycursor = ${shortcuts ? 'yystart' : 'yyinput.cursor'}` : 'let yycursor: number',
      )
      if (!(this.#shape instanceof TableShape)) for (const statement of this.#shape.declarations) out.line(statement)
      else if (keeper !== 'buffer') out.line('const yysearch: YYSearch = yyinput.scanner')
      if (maySkip && !shortcuts) out.block('yynext: for (;;)', () => this.#writeMatch(out))
      else this.#writeMatch(out)
    })
    out.line()
  }

  #writeMatch(out: Writer): void {
    const { keeper, customLocations, uses } = this.#plan
    if (customLocations && uses.has('yylloc')) out.line('yyinput.location = undefined')
    if (keeper === 'buffer') this.#writeBufferedSearch(out)
    else {
      const { shortcuts } = this.#outcomes
      const start = keeper === 'locals' ? '(yyinput.start = yycursor)' : '(yycursor = yyinput.cursor)'
      if (!shortcuts) out.line(`const yystart: number = ${start}`)
      out.block(`if (${shortcuts ? 'yycode < 0' : 'yystart >= yysource.length'})`, () => this.#outcomes.writeEnd(out))
      if (!(this.#shape instanceof TableShape)) return this.#shape.write(out)
      out.line(`const yylabel = yymatch(yysearch, ${this.#startIndex()}, yysource, yystart)`)
      out.line('yycursor = yysearch.end')
    }
    if (this.#shape instanceof TableShape) this.#shape.writeDispatch(out)
  }

  #writeBufferedSearch(out: Writer): void {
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
