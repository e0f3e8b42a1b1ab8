import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { SourceFile, Span } from '../../diagnostics/source-file.js'
import { closest, didYouMean } from '../../diagnostics/suggest.js'
import { matchAt, type Token } from './token.js'

const POSIX = ['%left', '%nonassoc', '%prec', '%right', '%start', '%token', '%type', '%union']
const EXTENSIONS = `%code %debug %default-prec %define %defines %destructor %dprec %empty %expect %expect-rr %fallback
  %file-prefix %glr-parser %header %initial-action %inline %language %lex %lex-param %locations %merge %missing
  %no-default-prec %no-lines %nondeterministic-parser %nterm %output %param %parse-param %precedence %printer
  %require %rule %skeleton %token-table %verbose %yacc`.split(/\s+/)
/** Those that are worth suggesting. */
export const DIRECTIVES: readonly string[] = [...POSIX, ...EXTENSIONS]
/** The reader gives these their replacements, which depend on what follows them. */
const RETIRED = ['%error-verbose', '%fixed-output-files', '%name-prefix', '%pure-parser']
const SYNONYMS = new Map([
  ['%term', '%token'],
  ['%binary', '%nonassoc'],
  ['%defines', '%header'],
])
const KNOWN = new Set([...DIRECTIVES, ...RETIRED, ...SYNONYMS.keys()])
/** Bison lets five of its own pass too. */
const SILENT_UNDER_YACC = new Set([...POSIX, '%debug', '%locations', '%param', '%lex-param', '%parse-param'])
const ONCE_WITH_UNDERSCORES = new Set([
  ...RETIRED,
  '%default-prec',
  '%expect-rr',
  '%no-default-prec',
  '%no-lines',
  '%token-table',
])
const ONCE_WITH_EQUALS = new Set(['%file-prefix', '%name-prefix', '%output'])

/** Makes the token for the directive `written` at `start`. Its value is the current spelling. */
export function readDirective(file: SourceFile, start: number, written: string, diagnostics: Diagnostics): Token {
  const dashed = written.replaceAll('_', '-')
  const name = ONCE_WITH_UNDERSCORES.has(dashed) ? dashed : written
  const equals = (ONCE_WITH_EQUALS.has(name) && matchAt(/\s*=/y, file.text, start + written.length)) || ''
  const span = file.span(start, start + written.length + equals.length)
  if (!KNOWN.has(name)) {
    diagnostics.error(span, `unknown directive ${name}${didYouMean(closest(name, DIRECTIVES))}`)
    return { kind: 'invalid', span }
  }
  if (!SILENT_UNDER_YACC.has(name)) diagnostics.warn('yacc', span, `${name} is not in POSIX Yacc`)
  if (!RETIRED.includes(name) && (name !== written || equals)) deprecate(span, name, diagnostics)
  return { kind: 'directive', value: SYNONYMS.get(name) ?? name, span }
}

export function deprecate(span: Span, replacement: string, diagnostics: Diagnostics): void {
  diagnostics.warn('deprecated', span, `this form is deprecated; write ${replacement}`, { fix: { span, replacement } })
}
