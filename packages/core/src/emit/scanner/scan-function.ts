import { declaredNames } from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import type { Writer } from '../writer.js'
import type { ScannerForm } from './forms/choose.js'
import { describeRule } from './legend.js'
import { writeLiteralFinder } from './literal-actions.js'
import type { Outcomes } from './outcomes.js'
import { writeDfa } from './pack-dfa.js'
import { writePerParseActions } from './per-parse.js'
import { findPlaceVariables } from './places.js'
import type { Plan } from './plan.js'
import { writeChoiceTable, writeRejectionVariables, writeTakeChoice } from './rejection.js'
import { stateVariables, writeVariableAccess, type StateVariable } from './state.js'

/** The function that is an input's `read`. */
export const READER = 'yyscanToken'

/** Writes `yyscan`, which makes one match, and the functions that start it on an input. */
export class ScanFunction {
  readonly #plan: Plan
  readonly #outcomes: Outcomes
  readonly #form: ScannerForm
  readonly #state: readonly StateVariable[]
  readonly #places: ReadonlySet<string> | undefined

  constructor(plan: Plan, outcomes: Outcomes, form: ScannerForm) {
    this.#plan = plan
    this.#outcomes = outcomes
    this.#form = form
    this.#state = plan.rewinds ? stateVariables(plan) : []
    this.#places = plan.grammar.settings.syntaxTree ? findPlaceVariables(plan) : new Set()
  }

  /** Whether a syntax tree's tokens may depend on where they are. */
  get locates(): boolean {
    return this.#places === undefined
  }

  /** Whether the scanner keeps something for each input. */
  get opensText(): boolean {
    const { keeper, search } = this.#form
    const hasOpening = keeper.opening.length > 0 || search.opening.length > 0
    return hasOpening || this.#plan.parseCode.size > 0 || this.#state.length > 0
  }

  write(out: Writer): void {
    const { shortcuts, keeper } = this.#form
    this.#writeScan(out)
    shortcuts.write(out)
    out.line(`const ${READER} = /* @__PURE__ */ ${keeper.reader}(yyshortcuts, yyscan)`).line()
    if (this.opensText) this.#writeOpeners(out)
    this.#writeTables(out.paragraph())
  }

  /** Writes `yyopenText`, and for a push parser `yyopenStream`. */
  #writeOpeners(out: Writer): void {
    const { opening, streamOpening } = this.#form.keeper
    const attach = 'yyattachScanner(yyinput, yylexeme)'
    out.block('function yyopenText(yyinput: YYScanInput): void', () => {
      for (const statement of opening) out.line(statement)
      if (streamOpening) out.line(attach)
      else this.#writeAttachment(out)
    })
    if (!streamOpening) return
    out.line().block('function yyopenStream(yyinput: YYScanInput): YYStream', () => {
      out.line(`const yylexeme = ${streamOpening.create}`).line(attach).line('return yylexeme')
    })
    const head = `function yyattachScanner(yyinput: YYScanInput, yylexeme: ${streamOpening.type}): void`
    out.line().block(head, () => this.#writeAttachment(out))
  }

  /** The tables come last, so that the actions are nearer the top. */
  #writeTables(out: Writer): void {
    const { scanner, grammar, looksUpLiterals } = this.#plan
    this.#form.search.writeTables(out)
    if (scanner.choices) writeChoiceTable(out, scanner.choices, this.#form.search)
    if (looksUpLiterals) writeLiteralFinder(out, scanner, grammar)
    for (const label of this.#outcomes.byLabel.keys()) {
      const { rule, cut } = scanner.matchers[label]
      if (cut?.kind !== 'search') continue
      out.comment(describeRule(rule, scanner.syntax))
      out.comment('Finds where its trailing context begins. One start reads the head, and one the trail backwards.')
      writeDfa(out, `yycut${label}`, cut.dfa, () => 1)
    }
  }

  /** Gives the input its lexeme and its search, and runs the per-parse code. */
  #writeAttachment(out: Writer): void {
    const { scanner, grammar } = this.#plan
    const { keeper, search } = this.#form
    const { parseCode } = scanner.syntax
    if (keeper.features.lexeme) out.line('yyinput.lexeme = yylexeme')
    for (const statement of search.opening) out.line(statement)
    // Users may compile with noUnusedParameters.
    if (parseCode.length > 0 && this.#outcomes.perParse.size === 0) out.line('void yyinput')
    const locals = new Set(parseCode.flatMap((piece) => [...declaredNames(piece)]))
    const parameters = grammar.code.parameters.filter(({ name, forScanner }) => {
      return forScanner && !locals.has(name)
    })
    const { actions, perParse } = this.#outcomes
    const places = this.#state.filter(({ name }) => this.#places?.has(name))
    const others = this.#state.filter((variable) => !places.includes(variable))
    withParameters(out, parameters, parseCode, () => {
      for (const piece of parseCode) actions.get(piece)!.writeDeclarations(out, keeper)
      writePerParseActions(out, perParse, keeper)
      writeVariableAccess(out, 'variables', others)
      writeVariableAccess(out, 'places', places)
    })
  }

  #writeScan(out: Writer): void {
    const { scanner } = this.#plan
    const { keeper, search } = this.#form
    out.prose(
      "The scanner. It makes one match, and returns a token's symbol, which is its index in `yynames`, or " +
        '`YY_SKIPPED`. The text is `yysource`, and the match starts at `yystart` and ends before `yycursor`.',
    )
    out.block(`function yyscan(${keeper.parameters.join(', ')}): number`, () => {
      for (const statement of [...keeper.declarations, ...search.declarations]) out.line(statement)
      if (scanner.choices) {
        writeRejectionVariables(out, keeper)
        writeTakeChoice(out)
      }
      search.write(out)
    })
    out.line()
  }
}
