// Gaur's own names begin with `yy` or `YY`. Where the user's code declares one of them, Gaur takes
// another, so that neither hides the other, and a name that is new in Gaur breaks no grammar.
import { words } from '../common/words.js'
import type { Parameter } from '../grammar/grammar.js'
import { freeNames, namesIn, topLevelBindings, type Code, type CodeToken, type Edit } from '../syntax/code/index.js'
import { tokenize } from '../syntax/code/tokenize.js'
import type { Piece } from './render.js'
import { RUNTIME } from './runtime.generated.js'

/** These are never renamed: generated text uses them to call the user's code, or to serve it. */
const SHARED = words('yylex yyerror yyreport_syntax_error yytext yyleng yytname')

/**
 * The pieces of a module, with a `$` added to each name of Gaur's that the user's code among them
 * declares.
 */
export function giveWay(pieces: readonly Piece[], parameters: readonly Parameter[]): readonly Piece[] {
  const clashes = clashesIn(pieces.flatMap(statementsIn))
  // A parameter hides nothing from module-level code, which may call Gaur's `yyparse`.
  for (const { name } of parameters) {
    if (isGaurs(name) && name !== 'yyparse') clashes.add(name)
  }
  if (clashes.size === 0) return pieces

  const clashing = (tokens: readonly CodeToken[]): CodeToken[] =>
    tokens.filter(({ text }, index) => clashes.has(text) && tokens[index - 1]?.text !== '.')
  const rename = (text: string): string => {
    const ends = clashing(tokenize(text, 0, 'text').tokens).map(({ end }) => end)
    return [0, ...ends].map((start, index) => text.slice(start, ends[index])).join('$')
  }
  return pieces.map((piece): Piece => {
    if (typeof piece === 'string') return rename(piece)
    if ('tokens' in piece) return piece
    if (!('edits' in piece)) return { ...piece, text: rename(piece.text) }
    const { code } = piece
    // Sugar's actions call the runtime too.
    const madeUp = code.verbatim || code.parts ? [] : clashing(code.tokens)
    const edits: Edit[] = [...piece.edits, ...madeUp].map(({ start, end, text }) => ({
      start,
      end,
      text: rename(text),
    }))
    return { code, edits }
  })
}

function statementsIn(piece: Piece): Code[] {
  if (typeof piece === 'string' || !('edits' in piece || 'tokens' in piece)) return []
  const code = 'edits' in piece ? piece.code : (piece as Code)
  return !code.goal && /yy|YY/.test(code.text) ? [code] : []
}

function isGaurs(name: string): boolean {
  return name.startsWith('yy') ? !SHARED.has(name) : RUNTIME.has(name)
}

function clashesIn(pieces: readonly Code[]): Set<string> {
  const declared = pieces.flatMap((code) => namesIn(code).bindings.map(({ name }) => name))
  const clashes = new Set(declared.filter(isGaurs))
  // One function may have a local `yyparse` while another calls Gaur's. Neither hides the other, so
  // the name stays.
  const outer = new Set(pieces.flatMap(topLevelBindings).map(({ name }) => name))
  for (const { name } of pieces.flatMap(freeNames)) if (!outer.has(name)) clashes.delete(name)
  return clashes
}
