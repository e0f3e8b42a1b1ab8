// The form for text in pieces: those of a stream, those that `unput` puts back, and included texts.
import type { Endings } from '../endings.js'
import type { Plan } from '../plan.js'
import { startIndex, type Keeper, type Search, type Stop } from './form.js'
import { LEXEME_NAMES, LexemeKeeper } from './lexeme.js'
import { Table } from './table.js'

const HAS_ASKED = 'yyincludes.asked.length > 0'

/** The match is in a `YYBuffer`, a lexeme that also holds the pieces. */
export class BufferKeeper extends LexemeKeeper {
  override readonly names = {
    ...LEXEME_NAMES,
    yyless: 'yykeepBuffered(yylexeme)',
    input: 'yyreadBuffered(yylexeme)',
    unput: 'yyputBack(yylexeme)',
    yyinclude: 'yyaskToInclude(yylexeme)',
  }
  override readonly opening = ['const yylexeme = new YYBuffer(yyinput, yydfa)']
  override readonly parameters = ['yyinput: YYScanInput', 'yylexeme: YYBuffer']
  override readonly declarations = ['let yycursor: number']
  readonly hasMoreText: string | undefined
  readonly outerText: Keeper['outerText']
  readonly streamOpening: Keeper['streamOpening']

  constructor(plan: Plan) {
    super(plan)
    if (plan.streams) {
      this.streamOpening = { type: 'YYBuffer', create: 'new YYStreamBuffer(yyinput, yydfa)' }
    }
    const tests = plan.uses.has('unput') ? ['yyinput.cursor < yylexeme.source.length'] : []
    if (plan.includes) {
      tests.push(HAS_ASKED)
      this.declarations.push('const yyincludes = yyincludesOf(yylexeme)')
      this.outerText = { waits: 'yyincludes.waiting.length > 0', resume: 'yyresumeText(yyincludes)' }
    }
    this.hasMoreText = tests.join(' || ') || undefined
  }

  override bookkeeping(stop: Stop): string[] {
    const statements = super.bookkeeping(stop)
    if (this.outerText && stop === 'end') statements.push('yyincludes.hasEnded = true')
    return statements
  }
}

/** The buffer runs the table itself, since a search may have to wait for the next piece. */
export function bufferSearch(plan: Plan, keeper: Keeper, endings: Endings): Search {
  const table = new Table(plan, endings)
  return {
    writeTables: (out) => table.write(out),
    numberOf: (label) => table.numberOf(label),
    keepsNotes: false,
    opening: [],
    declarations: [],
    write(out) {
      if (plan.includes) {
        // A match that was rejected is not over.
        const isDue = plan.scanner.choices ? `!yychoice && ${HAS_ASKED}` : HAS_ASKED
        const fails = `${isDue} && !yyenterIncludes(yyincludes)`
        out.line(`if (${fails}) return yygiveUpIncluding(yyincludes)`)
      }
      const search = `yylexeme.match(${startIndex(plan.scanner.dfa, keeper)})`
      out.line(`const yylabel: number = ${table.unlessChosen('label', search)}`)
      out.comment('The match may go on in text that is yet to come')
      out.line('if (yylabel === YY_STARVED) return YY_STARVED')
      out.line('const yysource = yylexeme.source')
      out.line('const yystart = yyinput.cursor')
      const end = 'yylabel > 0 ? yylexeme.search.end - yylexeme.shift : yystart'
      out.line(`yycursor = ${table.unlessChosen('end', end)}`)
      endings.writeEndIf(out, 'yylabel === YY_DRAINED')
      table.writeDispatch(out)
    },
  }
}
