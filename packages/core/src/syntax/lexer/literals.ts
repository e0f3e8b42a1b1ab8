import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { SourceFile, Span } from '../../diagnostics/source-file.js'
import { isLineBreak } from '../code/lexemes.js'
import { matchAt, type Token } from './token.js'

const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|U[\da-fA-F]{8}|[^\r\n])?/uy
/** The escapes of the control characters, in order from `FIRST_CONTROL`. */
const CONTROL_LETTERS = 'abtnvfr'
const FIRST_CONTROL = 7
const LAST_BYTE = 0xff
const LAST_CODE_POINT = 0x10ffff

/** Reads the character or string literal whose opening quote is at `start`. */
export function readLiteral(file: SourceFile, start: number, diagnostics: Diagnostics): Token {
  const { text } = file
  const quote = text[start]
  const errors = diagnostics.errorCount
  let value = ''
  let offset = start + 1
  while (text[offset] !== quote) {
    if (offset >= text.length || isLineBreak(text[offset])) {
      const span = file.span(start, offset)
      diagnostics.error(span, `this literal has no closing ${quote} on its line`)
      return { kind: 'invalid', span }
    }
    const piece = text[offset] === '\\' ? matchAt(ESCAPE, text, offset)! : text[offset]
    const span = file.span(offset, offset + piece.length)
    offset = span.end
    if (piece === '\0') diagnostics.error(span, 'a literal cannot hold the null character')
    value += piece[0] === '\\' ? unescape(piece, span, diagnostics) : piece
  }
  const span = file.span(start, offset + 1)
  const written = text.slice(start, offset + 1)
  if (diagnostics.errorCount > errors) return { kind: 'invalid', span }
  if (quote === '"') {
    diagnostics.warn('yacc', span, 'string literals are not in POSIX Yacc')
    return { kind: 'string', value, spelling: written, span }
  }
  if (!/^.$/su.test(value)) {
    const hint = value && `; write a longer token as ${JSON.stringify(value)}`
    diagnostics.error(span, `a character literal holds exactly one character${hint}`)
    return { kind: 'invalid', span }
  }
  return { kind: 'character', value, spelling: spellCharacter(value), span }
}

/** One spelling for each character, so that `'A'` and `'\x41'` are the same token. */
function spellCharacter(character: string): string {
  const code = character.codePointAt(0)!
  const letter = /['\\]/.test(character) ? character : CONTROL_LETTERS[code - FIRST_CONTROL]
  if (letter) return `'\\${letter}'`
  if (character === ' ' || !/[\p{C}\p{Z}]/u.test(character)) return `'${character}'`
  if (code <= LAST_BYTE) return `'\\${code.toString(8).padStart(3, '0')}'`
  return `'\\u{${code.toString(16).toUpperCase()}}'`
}

function unescape(escape: string, span: Span, diagnostics: Diagnostics): string {
  const body = escape.slice(1)
  if (/^["'?\\]$/.test(body)) return body
  const control = body ? CONTROL_LETTERS.indexOf(body) : -1
  if (control >= 0) return String.fromCharCode(FIRST_CONTROL + control)
  if (!/^(?:[0-7]|[xuU].)/.test(body)) {
    diagnostics.error(span, `unknown escape ${escape}`)
    return ''
  }
  const code = /^\d/.test(body) ? parseInt(body, 8) : parseInt(body.slice(1).replace('{', ''), 16)
  const last = /^[uU]/.test(body) ? LAST_CODE_POINT : LAST_BYTE
  if (code > 0 && code <= last) return String.fromCodePoint(code)
  diagnostics.error(span, `the escape ${escape} is out of range`)
  return ''
}
