import { classOf } from '../../../scanner/alphabet.js'
import { NONE, type Dfa, type DfaStateId } from '../../../scanner/dfa.js'
import type { CharacterSet } from '../../../syntax/scanner/character-set.js'
import type { Writer } from '../../writer.js'
import type { Plan } from '../plan.js'
import type { ActionNeeds, Keeper, Stop, TextKeeper } from './form.js'
import { LINE_FEED, type Shortcuts } from './shortcuts.js'

const MATCHED_TEXT = 'yysource.slice(yystart, yycursor)'

/**
 * The match is two offsets in local variables, and its text is cut out only where something reads
 * it. In a grammar with locations the scanner also counts the lines; see runtime/scanner/lines.ts.
 */
export class OffsetKeeper implements TextKeeper {
  readonly features: Keeper['features']
  readonly names = {}
  readonly valueHolder = 'yyinput'
  readonly number = 'yynumber'
  readonly undo = { declarations: [], save: [], restore: 'yyinput.cursor = yystart' }

  readonly reader = 'yyoffsetReader'
  readonly opening: readonly string[]
  readonly parameters = ['yyinput: YYScanInput', 'yycode: number', 'yystart: number']
  /** Without `| 0`, V8 cannot tell that a parameter is an integer, and checks so in each loop. */
  readonly declarations = ['const yysource = yyinput.text', 'let yycursor = yystart | 0']
  readonly atEnd = 'yycode < 0'
  readonly hasFirstCode = true
  readonly atLineStart = 'yyatLineStart(yysource, yystart)'
  readonly offset = 'yystart'

  readonly take = 'yyinput.cursor = yyinput.end = yycursor'
  readonly skip = 'yyinput.cursor = yycursor'
  readonly #shortcuts: Shortcuts
  /** The stops after which there may be lines to count. */
  readonly #counted: ReadonlySet<Stop>

  constructor({ grammar, scanner }: Plan, shortcuts: Shortcuts) {
    const labels = grammar.locations ? [...labelsWithLineBreaks(scanner.dfa)] : []
    // A line in a match that is rejected would be counted twice.
    const mayReject = (label: number): boolean =>
      label !== NONE && scanner.rejections.has(scanner.matchers[label].rule.action!)
    const countsLines = grammar.locations && !labels.some(mayReject)
    this.#shortcuts = shortcuts
    this.#counted = new Set<Stop>(countsLines ? [...labels, 'no match'] : [])
    this.features = { lineCounting: countsLines }
    this.opening = countsLines ? ['yystartCounting(yyinput)'] : []
  }

  neverFirst(start: DfaStateId): CharacterSet {
    return this.#shortcuts.before(start)
  }

  bookkeeping(stop: Stop): string[] {
    return this.#counted.has(stop) ? ['yycountLinesIn(yyinput, yystart, yycursor)'] : []
  }

  takeToken(withText: boolean): string[] {
    return withText ? [this.take, `yyinput.value = ${MATCHED_TEXT}`] : [this.take]
  }

  writePrelude(out: Writer, needs: ActionNeeds): void {
    if (needs.text) out.line(`const yytext = ${MATCHED_TEXT}`)
    if (needs.number) out.line('const yynumber = yytoNumber(yysource, yystart, yycursor)')
    if (needs.length) out.line('const yyleng = yycursor - yystart')
    if (needs.defaultValue) out.line(`yyinput.value = ${needs.text ? 'yytext' : MATCHED_TEXT}`)
  }
}

/**
 * The labels of the matches that may hold a `\n`: those of all states that come after reading one.
 */
function labelsWithLineBreaks({ alphabet, transitions, accepts }: Dfa): Set<number> {
  const column = classOf(alphabet, LINE_FEED)
  const reached = new Set(transitions.map((row) => row[column]))
  for (const state of reached) {
    if (state !== NONE) transitions[state].forEach((next) => reached.add(next))
  }
  reached.delete(NONE)
  return new Set([...reached].map((state) => accepts[state]))
}
