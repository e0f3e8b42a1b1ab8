import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import { namesIn, topLevelBindings, type Code, type Edit } from '../../syntax/code/index.js'
import { checkPiece } from './check-code.js'
import { COMMONJS_NAMES, CommonJs, type CommonJsExports, type RequiredModule } from './commonjs.js'
import { comparisonEdits } from './comparisons.js'
import { blockFunctionEdits, findShared, namesSought, settleRedeclarations, type Shared } from './functions.js'
import { listPieces, Surroundings, type CodePiece, type Place, type Sources } from './pieces.js'
import { lexerFieldEdits, parserActionEdits, returnedTokenEdits, usesLocations } from './references.js'
import { Renaming } from './renaming.js'
import {
  checkStrictMode,
  deletionEdits,
  globalThisEdits,
  htmlCommentEdits,
  needsVariable,
  octalEdits,
  repeatedParameterEdits,
} from './strict-mode.js'

/** All the user's code, made fit for an ES module. Names are as written; see `renaming`. */
export interface AdaptedCode {
  readonly edits: ReadonlyMap<Code, readonly Edit[]>
  readonly renaming: Renaming
  /** The names that the module-level code declares. */
  readonly declared: ReadonlySet<string>
  /** Those of them that it declares otherwise than by `var`, which cannot be declared again. */
  readonly owned: ReadonlySet<string>
  /** For each of the module's variables that starts as a function: that function's name. */
  readonly initial: ReadonlyMap<string, string>
  /** The names that sloppy mode would have made global variables. */
  readonly undeclared: readonly string[]
  readonly sharedByActions: Shared
  readonly sharedByLexerActions: Shared
  readonly required: readonly RequiredModule[]
  readonly exports: CommonJsExports
  /** Whether an action may look at a location. */
  readonly locations: boolean
}

interface Context {
  readonly tokenNumbers: ReadonlyMap<string, number>
  readonly staysEsModule: boolean
  readonly nesting: number
  readonly diagnostics: Diagnostics
}

/** Returns nothing if some code does not parse. */
export function adaptCode(sources: Sources, context: Context): AdaptedCode | undefined {
  const { moduleCode, parameters } = sources
  const { diagnostics } = context
  const pieces = listPieces(sources)
  const unsound = pieces.filter((piece) => !checkPiece(piece, context.nesting, diagnostics))
  if (unsound.length > 0) return undefined

  const sought = namesSought(pieces.map(({ code }) => code))
  const surroundings = new Surroundings(pieces, parameters)
  const renaming = new Renaming(pieces, parameters)
  const redeclarations = settleRedeclarations(moduleCode, renaming)
  const commonJs = new CommonJs(!context.staysEsModule, diagnostics)
  const undeclared = new Set<string>()

  const editsOf = (piece: CodePiece): Edit[] => {
    const { code, place } = piece
    const references = referenceEdits(piece, surroundings, context)
    const replaced = new Set(references.map(({ start }) => start))
    const variables = namesIn(code).uses.filter(({ start }) => !replaced.has(start))
    const globals = surroundings.globalsIn(piece).filter(({ start }) => !replaced.has(start))
    checkStrictMode(code, globals, diagnostics)
    for (const { name } of globals.filter(needsVariable)) undeclared.add(name)
    // Where two edits start at one place, the earlier in this list counts.
    return withoutOverlaps([
      ...references,
      ...commonJs.edits(code, globals),
      ...topLevelBindings(code).flatMap(({ node }) => redeclarations.edits.get(node) ?? []),
      ...blockFunctionEdits(code, sought, renaming),
      ...repeatedParameterEdits(code, renaming),
      ...renaming.edits(piece, surroundings),
      ...deletionEdits(variables, new Set(globals), renaming),
      ...globalThisEdits(code, place === 'module' || place === 'lexer epilogue'),
      ...octalEdits(code),
      ...htmlCommentEdits(code),
      ...comparisonEdits(code),
    ])
  }
  const edits = new Map(pieces.map((piece) => [piece.code, editsOf(piece)]))
  const codeIn = (place: Place): Code[] => {
    return pieces.filter((piece) => piece.place === place).map(({ code }) => code)
  }
  const owned = moduleCode.flatMap(topLevelBindings).filter(({ kind }) => kind !== 'var')
  return {
    edits,
    renaming,
    declared: surroundings.declaredIn('module'),
    owned: new Set(owned.map(({ name }) => name)),
    initial: redeclarations.initial,
    undeclared: [...undeclared].filter((name) => !COMMONJS_NAMES.has(name)),
    sharedByActions: findShared(codeIn('action')),
    sharedByLexerActions: findShared(codeIn('lexer action')),
    required: [...commonJs.required.values()],
    exports: commonJs.exports,
    locations: codeIn('action').some(usesLocations),
  }
}

/** The edits that Jison makes too. */
function referenceEdits({ code, place, rhs }: CodePiece, surroundings: Surroundings, context: Context): Edit[] {
  if (rhs) return parserActionEdits(code, rhs, context.diagnostics)
  if (place !== 'lexer prologue' && place !== 'lexer action') return []
  const fields = lexerFieldEdits(code, surroundings.declaredIn('lexer prologue'))
  if (place === 'lexer prologue') return fields
  return [...fields, ...returnedTokenEdits(code, context.tokenNumbers)]
}

/** An insertion comes before a replacement that starts at the same place. */
function withoutOverlaps(edits: readonly Edit[]): Edit[] {
  const replaces = ({ start, end }: Edit): number => Number(end > start)
  const kept: Edit[] = []
  for (const edit of edits.toSorted((a, b) => a.start - b.start || replaces(a) - replaces(b))) {
    if (edit.start >= (kept.at(-1)?.end ?? 0)) kept.push(edit)
  }
  return kept
}
