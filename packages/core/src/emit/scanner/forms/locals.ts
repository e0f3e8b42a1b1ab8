import type { Writer } from '../../writer.js'
import { BaseKeeper } from './base-keeper.js'
import type { ActionNeeds, Stop, TextKeeper } from './form.js'

const MATCHED_TEXT = 'yysource.slice(yystart, yycursor)'

/** The match is two offsets in local variables. Its text is cut out only where something reads it. */
export class LocalsKeeper extends BaseKeeper implements TextKeeper {
  readonly names = {}
  readonly valueHolder = 'yyinput'
  readonly number = 'yynumber'
  readonly undo = { declarations: [], save: [], restore: 'yyinput.cursor = yycursor = yystart' }

  readonly reader: string = 'yyscan'
  protected readonly opening: readonly string[] = []
  readonly parameters = ['yyinput: YYScanInput']
  readonly declarations = ['const yysource = yyinput.text', 'let yycursor = yyinput.cursor']
  readonly start = ['const yystart: number = (yyinput.start = yycursor)']
  readonly atLineStart = 'yyatLineStart(yysource, yystart)'
  readonly offset = 'yystart'

  readonly take = 'yyinput.cursor = yyinput.end = yycursor'
  readonly storeText = `yyinput.value = ${MATCHED_TEXT}`
  readonly skip: string | undefined = undefined
  readonly hasMoreText = undefined

  writePrelude(out: Writer, needs: ActionNeeds): void {
    if (needs.text) out.line(`const yytext = ${MATCHED_TEXT}`)
    if (needs.number) out.line('const yynumber = yytoNumber(yysource, yystart, yycursor)')
    if (needs.length) out.line('const yyleng = yycursor - yystart')
    if (needs.defaultValue) out.line(needs.text ? 'yyinput.value = yytext' : this.storeText)
  }

  bookkeeping(_stop: Stop): string[] {
    return []
  }
}
