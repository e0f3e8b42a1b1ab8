import type { Diagnostics } from '../../diagnostics/diagnostics.js'
import type { Edit } from '../../emit/writer.js'
import { declaredNames, exportedNames, spanIn, variablesIn, type Code } from '../../syntax/code/index.js'
import type { PlainProduction } from '../grammar/expand-ebnf.js'
import type { Lexer } from '../lexer/compile-lexer.js'
import { CommonJs, type RequiredModule } from './commonjs.js'
import { comparisonEdits } from './comparisons.js'
import { LEXER_FIELDS, lexerActionEdits, parserActionEdits } from './references.js'
import { checkBlockFunctions, globalThisEdits } from './scopes.js'
import { assignedNames, checkStrictMode, octalEdits, repeatedFunctionEdits } from './strict-mode.js'

/** All the user's code, made fit for an ES module. */
export interface AdaptedCode {
  readonly edits: ReadonlyMap<Code, readonly Edit[]>
  /** The names that the module-level code declares. */
  readonly declared: ReadonlySet<string>
  /** The names that sloppy mode would have made global variables. */
  readonly undeclared: readonly string[]
  readonly required: readonly RequiredModule[]
  /** Whether an action may look at a location. */
  readonly locations: boolean
}

interface Sources {
  readonly moduleCode: readonly Code[]
  readonly productions: readonly PlainProduction[]
  readonly lexer: Lexer | undefined
  readonly tokenNumbers: ReadonlyMap<string, number>
}

const EXPORTED = ['default', 'parser', 'Parser', 'parse']

export function adaptCode(sources: Sources, diagnostics: Diagnostics): AdaptedCode {
  const { moduleCode, productions, lexer } = sources
  const declared = new Set(moduleCode.flatMap((code) => [...declaredNames(code)]))
  const commonJs = new CommonJs(declared, diagnostics)
  const edits = new Map<Code, Edit[]>()
  for (const [code, own] of ownEdits(sources, diagnostics)) {
    checkStrictMode(code, diagnostics)
    edits.set(code, withoutOverlaps([own, commonJs.edits(code), octalEdits(code), comparisonEdits(code)].flat()))
  }
  for (const code of moduleCode) checkExports(code, diagnostics)
  // The lexer's own blocks of code surround its actions.
  const aroundLexer = [...(lexer?.actionPrologue ?? []), ...(lexer?.epilogue ? [lexer.epilogue] : [])]
  const shared = new Set([...declared, ...aroundLexer.flatMap((code) => [...declaredNames(code)])])
  checkBlockFunctions([...edits.keys()], shared, diagnostics)
  const assigned = new Set([...edits.keys()].flatMap(assignedNames))
  return {
    edits,
    declared,
    undeclared: [...assigned].filter((name) => !declared.has(name) && !LEXER_FIELDS.has(name) && name !== 'undefined'),
    required: [...commonJs.required.values()],
    locations: productions.some(({ action }) => action && usesLocations(action.code)),
  }
}

/** Each piece of code, with the edits that its place in the file calls for. */
function* ownEdits(sources: Sources, diagnostics: Diagnostics): Generator<[Code, Edit[]]> {
  const { moduleCode, productions, lexer, tokenNumbers } = sources
  for (const [index, edits] of repeatedFunctionEdits(moduleCode).entries()) {
    yield [moduleCode[index], [...edits, ...globalThisEdits(moduleCode[index])]]
  }
  for (const code of lexer?.actionPrologue ?? []) yield [code, lexerActionEdits(code, tokenNumbers)]
  for (const { action } of lexer?.rules ?? []) yield [action, lexerActionEdits(action, tokenNumbers)]
  if (lexer?.epilogue) yield [lexer.epilogue, globalThisEdits(lexer.epilogue)]
  for (const { action, rhs } of productions) {
    if (action) yield [action.code, parserActionEdits(action.code, rhs, diagnostics)]
  }
}

function withoutOverlaps(edits: readonly Edit[]): Edit[] {
  const kept: Edit[] = []
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start >= (kept.at(-1)?.end ?? 0)) kept.push(edit)
  }
  return kept
}

function checkExports(code: Code, diagnostics: Diagnostics): void {
  for (const [name, token] of exportedNames(code)) {
    if (EXPORTED.includes(name)) diagnostics.error(spanIn(code, token), `the module already exports '${name}'`)
  }
}

/** `this` and `arguments` are ways to the locations too. */
function usesLocations(code: Code): boolean {
  const isLocation = code.tokens.some(({ kind, text }) => kind === 'reference' && text[0] === '@')
  return isLocation || variablesIn(code).some(({ text }) => text === '_$' || text === 'this' || text === 'arguments')
}
