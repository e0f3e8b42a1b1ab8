import { declaredNames } from '../../syntax/code/index.js'
import { withParameters } from '../parameters.js'
import type { Writer } from '../writer.js'
import type { ScannerForm } from './forms/form.js'
import { describeRule } from './legend.js'
import { writeLiteralFinder } from './literal-actions.js'
import type { Outcomes } from './outcomes.js'
import { writeDfa } from './pack-dfa.js'
import type { Plan } from './plan.js'
import { writeChoiceTable, writeRejectionVariables, writeTakeChoice } from './rejection.js'

/** Writes `yyscan`, which returns the next token's symbol, and the functions that start it on an input. */
export class ScanFunction {
  readonly #plan: Plan
  readonly #outcomes: Outcomes
  readonly #form: ScannerForm

  constructor(plan: Plan, outcomes: Outcomes, form: ScannerForm) {
    this.#plan = plan
    this.#outcomes = outcomes
    this.#form = form
  }

  /** The `read` of every input, if the scanner keeps nothing of its own for each. */
  get sharedReader(): string | undefined {
    const { keeper, search } = this.#form
    const keepsNothing = keeper.isStateless && search.opening.length === 0 && this.#plan.parseCode.size === 0
    return keepsNothing ? keeper.reader : undefined
  }

  write(out: Writer): void {
    const { parseCode } = this.#plan
    const { keeper } = this.#form
    // A closure for each parse costs about a tenth of the speed, so only per-parse code gets one.
    if (parseCode.size === 0) this.#writeScan(out)
    keeper.writeHelpers(out)
    if (!this.sharedReader) keeper.writeOpeners(out, () => this.#writeAttachment(out))
    this.#writeTables(out.paragraph())
  }

  /** They come last, so that the actions are nearer the top. */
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

  /** Readies the search, runs the per-parse code and sets `yyinput.read`. */
  #writeAttachment(out: Writer): void {
    const { scanner, grammar } = this.#plan
    const { keeper, search } = this.#form
    const { parseCode } = scanner.syntax
    for (const statement of search.opening) out.line(statement)
    if (parseCode.length === 0) return void out.line(`yyinput.read = ${keeper.reader}`)
    const locals = new Set(parseCode.flatMap((piece) => [...declaredNames(piece)]))
    const parameters = grammar.code.parameters.filter(({ name, forScanner }) => forScanner && !locals.has(name))
    withParameters(out, parameters, parseCode, () => {
      for (const piece of parseCode) this.#outcomes.actions.get(piece)!.writeDeclarations(out, keeper)
      this.#writeScan(out)
      out.line(`yyinput.read = ${keeper.reader}`)
    })
  }

  #writeScan(out: Writer): void {
    const { customLocations, uses, scanner } = this.#plan
    const { keeper, search } = this.#form
    out.prose(
      "The scanner. It returns a token's symbol, which is its index in `yynames`. The text is " +
        '`yysource`, and a match starts at `yystart` and ends before `yycursor`.',
    )
    out.block(`function yyscan(${keeper.parameters.join(', ')}): number`, () => {
      for (const statement of [...keeper.declarations, ...search.declarations]) out.line(statement)
      if (scanner.choices) writeRejectionVariables(out, keeper)
      keeper.writeLoop(out, () => {
        if (customLocations && uses.has('yylloc')) out.line('yyinput.location = undefined')
        if (scanner.choices) writeTakeChoice(out)
        search.write(out)
      })
    })
    out.line()
  }
}
