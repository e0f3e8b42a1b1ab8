import { quote, type Writer } from '../../emit/writer.js'
import type { CompiledRule, Lexer } from '../lexer/compile-lexer.js'
import { adapted, emitShared, type CheckedFile } from './checked-file.js'

/** Writes `yyjisonMakeLexer`. The lexer's code has a scope of its own, inside the grammar's. */
export function emitLexer(out: Writer, file: CheckedFile, lexer: Lexer): void {
  out.block('function yyjisonMakeLexer()', () => {
    emitActions(out, file, lexer)
    out.line().comment('By rule: its pattern, and the characters that a match can start with.')
    out.line('const yyjisonPatterns = [')
    out.indented(() => {
      for (const [index, rule] of lexer.rules.entries()) {
        out.line(`/* ${index} */ yyjisonRule(${argumentsOf(rule)}),`)
      }
    })
    out.line(']')
    out.comment('By start condition: the rules that are tried, in order.')
    out.block('const yyjisonConditions =', () => {
      for (const [name, { rules, inclusive }] of lexer.conditions) {
        out.line(`[${quote(name)}]: { rules: [${rules.join(', ')}], inclusive: ${inclusive} },`)
      }
    })
    const options = [...lexer.options].map((option) => `[${quote(option)}]: true`).join(', ')
    const parts = 'yyjisonPatterns, yyjisonConditions, yyjisonLexerActions'
    out.line(`var lexer = new YYJisonLexer({ ${options} }, ${parts});`)
    if (lexer.epilogue) out.line(adapted(file, lexer.epilogue)).line(';')
    out.line('return lexer')
  })
}

function argumentsOf({ pattern, first, single, looksBack }: CompiledRule): string {
  const start = first ? literal(first) : 'undefined'
  if (single) return `${literal(pattern)}, ${start}, 'single'`
  if (looksBack) return `${literal(pattern)}, ${start}, 'looks back'`
  return first ? `${literal(pattern)}, ${start}` : literal(pattern)
}

/** A regular expression as a literal that is safe in an HTML script element too. */
function literal(pattern: RegExp): string {
  const escapeOrTag = /\\[^]|<(?=\/script|!--)/gi
  return String(pattern).replace(escapeOrTag, (match) => (match === '<' ? '\\x3c' : match))
}

function emitActions(out: Writer, file: CheckedFile, lexer: Lexer): void {
  out.comment("The lexer's actions. yy_ is the lexer, and a token is returned by its number in yyjisonPrototype.")
  out.block('function yyjisonLexerActions(yy, yy_, yyrule, YY_START)', () => {
    for (const code of lexer.actionPrologue) out.line(adapted(file, code)).line(';')
    out.line('var YYSTATE = YY_START')
    emitShared(out, file, file.code.sharedByLexerActions)
    out.block('switch (yyrule)', () => {
      for (const [index, { action, written }] of lexer.rules.entries()) {
        if (action.tokens.length === 0) continue
        out.comment(written).line(`case ${index}: { `, adapted(file, action), ' } break')
      }
    })
  })
}
