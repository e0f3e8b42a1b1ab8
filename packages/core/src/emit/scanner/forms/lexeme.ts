import type { CharacterSet } from '../../../syntax/scanner/character-set.js'
import { lineOf } from '../legend.js'
import type { Plan } from '../plan.js'
import type { Replacements, Stop, TextKeeper } from './form.js'

export const LEXEME_NAMES: Replacements = {
  yytext: 'yylexeme.text',
  yyleng: 'yylexeme.text.length',
  'yylineno =': 'yynumbering(yylexeme).line',
  'yyfilename =': 'yynumbering(yylexeme).filename',
  yyless: 'yykeep(yylexeme)',
  yymore: 'yykeepGoing(yylexeme)',
  input: 'yyreadCharacter(yylexeme)',
  yy_set_bol: 'yysetAtLineStart(yylexeme)',
  YY_AT_BOL: 'yyisAtLineStart(yylexeme)',
}

/** The match is in a `YYLexeme`, where any of the scanner's code can see it and change it. */
export class LexemeKeeper implements TextKeeper {
  readonly features = { lexeme: true }
  readonly names = LEXEME_NAMES
  readonly valueHolder = 'yylexeme'
  readonly number = 'yylexemeNumber(yylexeme)'
  readonly undo = {
    declarations: ['let yysaved: object | undefined'],
    save: ['yysaved = yysaveLexeme(yylexeme)'],
    restore: 'yyrestoreLexeme(yylexeme, yysaved, yystart)',
  }

  readonly reader = 'yylexemeReader'
  readonly opening = ['const yylexeme = new YYLexeme(yyinput)']
  readonly parameters = ['yyinput: YYScanInput', 'yylexeme: YYLexeme']
  readonly declarations = ['const yysource = yyinput.text', 'const yystart = yyinput.cursor', 'let yycursor = yystart']
  readonly atEnd = 'yystart >= yysource.length'
  readonly hasFirstCode = false
  readonly atLineStart = 'yyisAtLineStart(yylexeme)'
  readonly offset = 'yylexeme.shift + yystart'

  readonly take = 'yylexeme.take(yystart, yycursor, true)'
  readonly skip = 'yylexeme.skip(yycursor)'
  readonly #plan: Plan

  constructor(plan: Plan) {
    this.#plan = plan
  }

  /** After `yymore`, the search is shown any character. */
  neverFirst(): CharacterSet {
    return []
  }

  takeToken(withText: boolean): string[] {
    return [`yylexeme.take(yystart, yycursor, ${withText})`]
  }

  /** The lexeme has all that an action can ask for. */
  writePrelude(): void {}

  bookkeeping(stop: Stop): string[] {
    const { uses, scanner } = this.#plan
    const statements: string[] = []
    // Only a rule's match can continue what `yymore` kept.
    if (uses.has('yymore') && typeof stop !== 'number') {
      statements.push('yylexeme.continues = false')
    }
    if (scanner.syntax.options.debug) statements.push(this.#trace(stop))
    return statements
  }

  #trace(stop: Stop): string {
    if (stop === 'end') return 'yytraceEnd(yyinput)'
    const line = stop === 'no match' ? 0 : lineOf(this.#plan.scanner.matchers[stop].rule)
    return `yytraceMatch(yylexeme, ${line}, yystart, yycursor)`
  }
}
