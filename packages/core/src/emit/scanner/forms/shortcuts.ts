import { addToGroup } from '../../../common/groups.js'
import type { CharacterSet } from '../../../syntax/scanner/character-set.js'
import { quote, type Writer } from '../../writer.js'
import type { Outcomes } from '../outcomes.js'
import type { Plan } from '../plan.js'
import type { Keeper, Stop } from './form.js'
import { labelsWithLineBreaks } from './line-breaks.js'
import { LocalsKeeper } from './locals.js'
import { charactersOf, SKIPPED, type Shortcuts } from './shortcut-table.js'

/**
 * The match is in local variables, and `yyscan` makes only one. It stands behind the runtime's
 * `yywithShortcuts`, which deals with blanks and tokens of one character, and goes on to the next
 * match. In a grammar with locations the two also count the lines; see runtime/scanner/lines.ts.
 */
export class ShortcutsKeeper extends LocalsKeeper {
  override readonly reader = 'yyscanQuickly'
  protected override readonly opening: readonly string[]
  override readonly parameters = ['yyinput: YYScanInput', 'yycode: number', 'yystart: number']
  override readonly declarations = ['const yysource = yyinput.text', 'let yycursor = yystart']
  override readonly start = []
  override readonly atEnd = 'yycode < 0'
  override readonly hasFirstCode = true
  override readonly skip = 'yyinput.cursor = yycursor'
  readonly #plan: Plan
  override readonly nextMatch = 'return YY_SKIPPED'
  override readonly features: Keeper['features']
  readonly #shortcuts: Shortcuts
  /** The stops after which there may be lines to count. */
  readonly #counted: ReadonlySet<Stop>

  constructor(plan: Plan, outcomes: Outcomes, shortcuts: Shortcuts) {
    super(outcomes)
    const { grammar, scanner } = plan
    const countsLines = grammar.locations
    this.#plan = plan
    this.#shortcuts = shortcuts
    this.#counted = new Set<Stop>(countsLines ? [...labelsWithLineBreaks(scanner.dfa), 'no match'] : [])
    this.features = { lineCounting: countsLines, shortcutsByCondition: shortcuts.length > 1 }
    this.opening = countsLines ? ['yystartCounting(yyinput)'] : []
  }

  override writeHelpers(out: Writer): void {
    const table = this.#shortcuts.length > 1 ? 'yyshortcutsByCondition' : 'yyshortcuts'
    out.comment('Characters that are dealt with before `yyscan`: each is skipped, or is a token by itself.')
    out.line(`const ${table} = /* @__PURE__ */ yyshortcutTable([`)
    out.indented(() => this.#shortcuts.forEach((row, condition) => this.#writeRow(out, row, condition)))
    out.line('])')
    out.line(`const yyscanQuickly = /* @__PURE__ */ yywithShortcuts(${table}, yyscan)`).line()
  }

  #writeRow(out: Writer, row: readonly number[], condition: number): void {
    const { grammar, scanner } = this.#plan
    const codesOf = new Map<number, number[]>()
    for (const [code, shortcut] of row.entries()) if (shortcut) addToGroup(codesOf, shortcut, code)
    const writeMembers = () => {
      if (this.#shortcuts.length > 1) out.comment(`<${scanner.syntax.conditions[condition].name}>`)
      for (const [shortcut, codes] of codesOf) {
        out.comment(shortcut === SKIPPED ? 'Skipped' : grammar.symbols[shortcut].name)
        out.line(`${quote(String.fromCharCode(...codes))}: ${shortcut},`)
      }
    }
    out.block('', writeMembers, '},')
  }

  override writeLoop(_out: Writer, writeMatch: () => void): void {
    writeMatch()
  }

  override neverFirst(condition: number): CharacterSet {
    return charactersOf(this.#shortcuts[condition])
  }

  override bookkeeping(stop: Stop): string[] {
    return this.#counted.has(stop) ? ['yycountLinesIn(yyinput, yystart, yycursor)'] : []
  }
}
