import { words } from '../../common/words.js'
import type { Cursor } from './cursor.js'
import type { ScannerOptions } from './tree.js'

export const DEFAULT_OPTIONS: ScannerOptions = { caseInsensitive: false, debug: false, warn: true }

/** The options that do something: the field that each sets, and to what. A `no` inverts it. */
const SWITCHES = new Map<string, [keyof ScannerOptions, boolean]>([
  ['case-insensitive', ['caseInsensitive', true]],
  ['caseless', ['caseInsensitive', true]],
  ['case-sensitive', ['caseInsensitive', false]],
  ['caseful', ['caseInsensitive', false]],
  ['debug', ['debug', true]],
  ['warn', ['warn', true]],
])

/** These shape the C code, its tables or its buffers, or ask for what any action may use anyway. */
const HARMLESS = words(`
  7bit 8bit align always-interactive ansi-definitions ansi-prototypes array batch bison-bridge
  bison-locations c++ ecs extra-type fast full header header-file input interactive line meta-ecs
  never-interactive outfile pointer prefix read reentrant reject stack stdinit stdout unistd unput
  yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string yy_top_state yyalloc
  yyclass yyfree yyget_column yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc
  yyget_lval yyget_out yyget_text yylineno yymore yyrealloc yyset_column yyset_debug yyset_extra
  yyset_in yyset_lineno yyset_lloc yyset_lval yyset_out`)

/** Only the `no` form of these is accepted. */
const REFUSED = new Map(
  Object.entries({
    backup: 'scanning takes linear time even where it backs up',
    default: 'text that no rule matches is a syntax error',
    'lex-compat': "patterns have flex's meaning",
    main: 'use the command gaur run',
    'perf-report': 'there is no report on the scanner',
    'posix-compat': "patterns have flex's meaning",
    'tables-file': 'the tables are part of the module',
    'tables-verify': 'the tables are part of the module',
    verbose: 'there is no report on the scanner',
    yywrap: 'call yyinclude from an <<EOF>> rule',
  }),
)

/** A name, perhaps with a value, which no option here has a use for. */
const OPTION = /([\w+-]+)(?:[ \t]*=[ \t]*(?:"[^"\r\n]*"|\S+))?/y

/** Reads what follows `%option`. */
export function readOptions(cursor: Cursor, options: ScannerOptions): ScannerOptions {
  for (cursor.skipBlanks(); !cursor.atLineEnd; cursor.skipBlanks()) {
    const start = cursor.offset
    const [, word] = cursor.take(OPTION) ?? cursor.failHere('in %option')
    const span = cursor.spanFrom(start)
    const lower = word.toLowerCase()
    const name = lower.replace(/^no/, '')
    const on = name === lower
    const [field, value] = SWITCHES.get(name) ?? []
    if (field) {
      options = { ...options, [field]: value === on }
    } else if (REFUSED.has(lower)) {
      cursor.diagnostics.error(span, `%option ${word} is not supported: ${REFUSED.get(lower)}`)
    } else if (!HARMLESS.has(name) && !REFUSED.has(name)) {
      cursor.diagnostics.error(span, `unrecognized %option: ${word}`)
    }
  }
  return options
}
